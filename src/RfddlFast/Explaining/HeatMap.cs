using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Explaining;

/// <summary>
/// Carries the features' parts back to a picture's or a signal's values. A pooled code that is above its mean shares its part
/// among the patches by what each added to it, and a patch among its values by their contrast. What is lacking has no place, so
/// any other code goes by its cell alone, as a pooled channel does.
/// </summary>
internal sealed class HeatMap
{
    private readonly PatchView _view;
    private readonly SampleShape _shape;
    private readonly double[] _parts;
    private readonly double[] _excess;
    private readonly double[] _values;
    private readonly double[] _heat;

    private HeatMap(PatchView view, ReadOnlySpan<double> sample, double[] parts, double[] excess)
    {
        _view = view;
        _shape = view.Shape;
        _parts = parts;
        _excess = excess;
        _heat = new double[sample.Length];
        _values = sample.ToArray();
        for (int place = 0; place < _values.Length; place++)
        {
            int channel = IsPicture ? 0 : place / _shape.ChannelStride % _shape.Channels;
            _values[place] = Math.Clamp((_values[place] - view.Plan.Mean[channel]) * view.Plan.Scale[channel], -1e30, 1e30);
        }
    }

    private bool IsPicture => _shape.Kind == SampleKind.Picture;

    private int Codes => 2 * _view.AtomsPerBank;

    private int CellFeatures => _view.BankCount * Codes + _shape.Channels;

    /// <summary>The parts and the excess over the mean are the features'.</summary>
    public static double[] Of(PatchView view, ReadOnlySpan<double> sample, double[] parts, double[] excess)
    {
        var map = new HeatMap(view, sample, parts, excess);
        for (int bank = 0; bank < view.BankCount; bank++)
        {
            map.ShareCodes(bank);
            map.Smooth(1 << bank);
        }

        map.ShareChannels();
        return map._heat;
    }

    private void ShareCodes(int bank)
    {
        int margin = IsPicture ? PatchSizes.Side - 1 : 0;
        var grid = new Grid(_shape.Width - margin, _shape.Height - margin, _view.Cells, IsPicture);
        double[] pooled = new double[_parts.Length], patch = new double[_view.PatchShape.ValueCount];
        double[][] codes = new double[grid.Places][];
        for (int place = 0; place < grid.Places; place++)
        {
            codes[place] = Code(_view.Plan.Banks[bank], Read(Footprint(place, grid, bank), patch));
            foreach ((int cell, double weight) in grid.CellsOf(place))
                Kernels.Best.AddScaled(pooled.AsSpan(cell * CellFeatures + bank * Codes, Codes), weight, codes[place]);
        }

        for (int place = 0; place < grid.Places; place++)
        {
            double heat = 0;
            foreach ((int cell, double weight) in grid.CellsOf(place))
            {
                for (int k = 0, feature = cell * CellFeatures + bank * Codes; k < Codes; k++, feature++)
                {
                    bool hasPlace = _excess[feature] > 0 && pooled[feature] > 0;
                    heat += _parts[feature] * weight * (hasPlace ? codes[place][k] / pooled[feature] : 1);
                }
            }

            int[] footprint = Footprint(place, grid, bank);
            ShareAmongValues(heat, footprint, Read(footprint, patch));
        }
    }

    /// <summary>A tap beyond a signal's end repeats the last step, which counts once.</summary>
    private void ShareAmongValues(double heat, int[] footprint, double[] patch)
    {
        for (int k = patch.Length - 1; k >= 0; k--)
        {
            bool repeats = k >= _shape.Channels && footprint[k] == footprint[k - _shape.Channels];
            patch[k] = repeats ? 0 : Math.Abs(patch[k]) + 1e-9;
        }

        double total = patch.Sum();
        for (int k = 0; k < patch.Length; k++)
            _heat[footprint[k]] += heat * patch[k] / total;
    }

    private void ShareChannels()
    {
        var grid = new Grid(_shape.Width, _shape.Height, _view.Cells, IsPicture);
        for (int place = 0; place < grid.Places; place++)
        {
            foreach ((int cell, double weight) in grid.CellsOf(place))
            {
                for (int channel = 0, feature = (cell + 1) * CellFeatures - _shape.Channels; channel < _shape.Channels; channel++)
                    _heat[_shape.IndexOf(place, 0, channel)] += weight * _parts[feature + channel];
            }
        }
    }

    /// <summary>Where a patch's values lie, in the order of a filter's weights.</summary>
    private int[] Footprint(int place, Grid grid, int bank)
    {
        (int top, int left) = Math.DivRem(place, grid.Width);
        int[] footprint = new int[_view.PatchShape.ValueCount];
        for (int k = 0; k < footprint.Length; k++)
        {
            (int tap, int channel) = Math.DivRem(k, _shape.Channels);
            footprint[k] = IsPicture
                ? _shape.IndexOf(left + tap % PatchSizes.Side, top + tap / PatchSizes.Side, channel)
                : Step(left + (tap - PatchSizes.Taps / 2) * (1 << bank), channel);
        }

        return footprint;
    }

    private int Step(int step, int channel) => _shape.IndexOf(Math.Clamp(step, 0, _shape.Length - 1), 0, channel);

    /// <summary>A picture's patch loses its mean, and a signal's that of each channel.</summary>
    private double[] Read(int[] footprint, double[] patch)
    {
        double[] means = new double[IsPicture ? 1 : _shape.Channels];
        for (int k = 0; k < patch.Length; k++)
            means[k % means.Length] += _values[footprint[k]] * means.Length / patch.Length;
        for (int k = 0; k < patch.Length; k++)
            patch[k] = _values[footprint[k]] - means[k % means.Length];
        return patch;
    }

    [MethodImpl(Tuning.Hot)]
    private double[] Code(FilterBank bank, double[] patch)
    {
        double contrast = Math.Sqrt(Kernels.Best.SumOfSquares(patch) / patch.Length + bank.Floor);
        double[] codes = new double[Codes];
        for (int atom = 0; atom < _view.AtomsPerBank; atom++)
        {
            double response = 0;
            for (int k = 0; k < patch.Length; k++)
                response += bank.Filters[atom * patch.Length + k] * patch[k];
            codes[response > 0 ? atom : _view.AtomsPerBank + atom] = Math.Max(Math.Abs(response) / contrast - bank.Threshold, 0);
        }

        return codes;
    }

    /// <summary>A signal is smoothed between its scales.</summary>
    private void Smooth(int dilation)
    {
        for (int channel = 0; channel < _shape.Channels && !IsPicture; channel++)
        {
            for (int step = 0; step < _shape.Length; step++)
                _values[Step(step, channel)] = (_values[Step(step, channel)] + _values[Step(step + dilation, channel)]) / 2;
        }
    }

    /// <summary>Places in rows, pooled into cells by tents.</summary>
    private sealed unsafe class Grid(int width, int height, int cells, bool isSquare)
    {
        private readonly Tents _across = new(width, cells);
        private readonly Tents _down = new(height, isSquare ? cells : 1);

        public int Width => _across.Length;

        public int Places => _across.Length * _down.Length;

        public List<(int Cell, double Weight)> CellsOf(int place)
        {
            (int y, int x) = Math.DivRem(place, Width);
            List<(int, double)> touched = [];
            for (int cell = 0; cell < _down.Cells * _across.Cells; cell++)
            {
                double weight = (double)_down.Of(cell / _across.Cells)[y] * _across.Of(cell % _across.Cells)[x];
                if (weight > 0)
                    touched.Add((cell, weight));
            }

            GC.KeepAlive(this);
            return touched;
        }
    }
}
