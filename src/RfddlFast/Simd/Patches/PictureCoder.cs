namespace RfddlFast.Simd;

internal static class PictureCoder
{
    public static SampleCoder For(SimdPath path, PatchPlan plan) =>
        path.Specialise<Factory, SampleCoder>(new Factory(plan));

    private readonly struct Factory(PatchPlan plan) : ISimdFactory<SampleCoder>
    {
        public SampleCoder Create<TFloats, TDoubles>()
            where TFloats : struct, ILanes<TFloats, float>
            where TDoubles : struct, ILanes<TDoubles, double> => new PictureCoder<TFloats>(plan);
    }
}

/// <summary>
/// Codes and pools a picture in one pass, with five rows of it in a ring. The features come cell by cell: the roots of the
/// pooled codes, and then the pooled channels.
/// </summary>
internal sealed unsafe class PictureCoder<TLanes> : SampleCoder
    where TLanes : struct, ILanes<TLanes, float>
{
    private const int Side = PatchSizes.Side, Codes = 2 * PatchSizes.PictureAtoms;

    // A row is stored a step before it is read, because a read that spans two fresh stores waits for all earlier work.
    private const int RingRows = Side + 1;

    private readonly SampleShape _shape;
    private readonly int _cells;
    private readonly double _mean;
    private readonly double _scale;
    private readonly PatchRuns<TLanes> _patches;
    private readonly Tents _patchRows;
    private readonly Tents _pixelRows;
    private readonly Tents _pixelColumns;
    private readonly int[] _patchCells;
    private readonly int[] _pixelCells;

    // For each place of the top row in the ring, where a patch's values lie.
    private readonly int[] _offsets;

    // In floats: one channel of a row of pixels, all its channels, and a row of cells' codes.
    private readonly int _line;
    private readonly int _pixelRow;
    private readonly int _cellRow;

    public PictureCoder(PatchPlan plan)
    {
        (_shape, _cells, _mean, _scale) = (plan.Shape, plan.Cells, plan.Mean[0], plan.Scale[0]);
        var across = new Tents(_shape.Width - Side + 1, _cells);
        _patches = new(plan.Banks[0], PatchSizes.PictureAtoms, _shape.Channels, sharesMean: true, across);
        _patchRows = new(_shape.Height - Side + 1, _cells);
        _pixelRows = new(_shape.Height, _cells);
        _pixelColumns = new(_shape.Width, _cells);
        _patchCells = _patchRows.FirstCells();
        _pixelCells = _pixelRows.FirstCells();

        _line = Aligned.RoundUp(_shape.Width, Aligned.Slack);
        _pixelRow = _line * _shape.Channels;
        _cellRow = SummedCells * Codes;
        _offsets = new int[RingRows * _shape.Channels * Side * Side];
        for (int k = 0; k < _offsets.Length; k++)
        {
            (int top, int channel) = Math.DivRem(k / (Side * Side), _shape.Channels);
            (int y, int x) = Math.DivRem(k % (Side * Side), Side);
            _offsets[k] = (top + y) % RingRows * _pixelRow + channel * _line + x;
        }
    }

    public override int FeatureCount => _cells * _cells * (Codes + _shape.Channels);

    public override int ScratchFloats => PatchTerms.Floats + ClearedFloats;

    /// <summary>A place always adds to two cells, even where there is one.</summary>
    private int SummedCells => Math.Max(2, _cells);

    /// <summary>The ring, whose last patches read into what follows; a row of codes; and the pooled codes and pixels.</summary>
    private int ClearedFloats => RingRows * _pixelRow + Aligned.Slack + _cellRow + SummedCells * (_cellRow + _pixelRow);

    [MethodImpl(Tuning.Leaf)]
    public override bool Code(float* sample, float* scratch, float* features) => Code<float>(sample, scratch, features);

    [MethodImpl(Tuning.Leaf)]
    public override bool Code(double* sample, float* scratch, float* features) => Code<double>(sample, scratch, features);

    [MethodImpl(Tuning.Leaf)]
    private bool Code<T>(T* sample, float* terms, float* features)
        where T : unmanaged
    {
        float* ring = terms + PatchTerms.Floats;
        float* rowCodes = ring + RingRows * _pixelRow + Aligned.Slack;
        float* codes = rowCodes + _cellRow;
        float* pixels = codes + SummedCells * _cellRow;
        Lines<TLanes>.Fill(ring, ClearedFloats, 0);

        // Every filter adds up to zero, so any constant may come off. One of the picture's own keeps float32's digits.
        double origin = Lines<TLanes>.ValueAt(sample, _shape.IndexOf(_shape.Width / 2, _shape.Height / 2, 0));
        TLanes faults = default;
        fixed (int* offsets = _offsets)
        {
            for (int y = 0, top = -Side; y <= _shape.Height; y++, top++)
            {
                if (y < _shape.Height)
                    faults += LoadRow(sample, y, origin, ring + y % RingRows * _pixelRow, pixels);
                if (top < 0)
                    continue;
                _patches.Add(ring, offsets + top % RingRows * (_offsets.Length / RingRows), terms, rowCodes);
                PoolRow(top, rowCodes, codes);
            }
        }

        WriteFeatures(codes, pixels, Lines<TLanes>.Level(origin, _mean, _scale), features);
        return TLanes.Sum(faults) == 0;
    }

    /// <summary>Puts a row of pixels in the ring, and pools it down the picture.</summary>
    [MethodImpl(Tuning.Leaf)]
    private TLanes LoadRow<T>(T* sample, int y, double origin, float* row, float* pixels)
        where T : unmanaged
    {
        TLanes faults = default;
        for (int channel = 0; channel < _shape.Channels; channel++)
        {
            T* values = sample + _shape.IndexOf(0, y, channel);
            faults += Lines<TLanes>.Load(row + channel * _line, values, _shape.PlaceStride, _shape.Width, origin, _scale);
        }

        float* first = pixels + _pixelCells[y] * _pixelRow;
        Lines<TLanes>.Share(row, _pixelRow, first, _pixelRows.First[y], first + _pixelRow, _pixelRows.Second[y]);
        return faults;
    }

    [MethodImpl(Tuning.Leaf)]
    private void PoolRow(int top, float* rowCodes, float* codes)
    {
        float* first = codes + _patchCells[top] * _cellRow;
        Lines<TLanes>.Share(rowCodes, _cells * Codes, first, _patchRows.First[top], first + _cellRow, _patchRows.Second[top]);
        Lines<TLanes>.Fill(rowCodes, _cells * Codes, 0);
    }

    [MethodImpl(Tuning.Leaf)]
    private void WriteFeatures(float* codes, float* pixels, float level, float* features)
    {
        for (int down = 0; down < _cells; down++)
        {
            for (int across = 0; across < _cells; across++)
            {
                Lines<TLanes>.Roots(features, codes + down * _cellRow + across * Codes, Codes);
                features += Codes;
                for (int channel = 0; channel < _shape.Channels; channel++)
                {
                    float* line = pixels + down * _pixelRow + channel * _line;
                    *features++ = level + Lines<TLanes>.Dot(line, _pixelColumns.Of(across), _line);
                }
            }
        }
    }
}
