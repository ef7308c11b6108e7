using System.Numerics;

namespace RfddlFast.Simd;

/// <summary>
/// Cuts a source's rows into runs for <see cref="BandShrinker{TLanes}"/>. Band j holds the rows between the centres of target
/// rows j − 1 and j. It feeds targets j − 2 to j + 1, each by one cubic in the row's place, so a run's four moments say it all.
/// </summary>
internal sealed class BandPlan(int targets, int tallest)
{
    /// <summary>The target rows that are open at once. Target y is summed in slot y mod 4.</summary>
    public const int Slots = 4;

    /// <summary>The units of a sum that make one level.</summary>
    public const int UnitsPerLevel = 128;

    private const int FactorsOfRun = Slots * MomentBasis.Moments;

    private readonly Run[] _runs = new Run[MostRuns(targets, tallest)];
    private readonly int[] _factors = new int[MostRuns(targets, tallest) * FactorsOfRun];
    private readonly int[] _runsBefore = new int[targets + 2];

    // The sum of each target's weights, after two places for the targets above the first.
    private readonly float[] _totals = new float[targets + Slots];
    private int _sources;

    /// <summary>How many runs must be added before that target row is whole.</summary>
    public int RunsFor(int target) => _runsBefore[Math.Min(target + 3, targets + 1)];

    public (int First, int Count) RowsOf(int run) => (_runs[run].FirstRow, _runs[run].Rows);

    /// <summary>For each slot, each moment's factor in 2⁻¹⁵, as an int16 twice over.</summary>
    public ReadOnlySpan<int> FactorsOf(int run) => _factors.AsSpan(run * FactorsOfRun, FactorsOfRun);

    /// <summary>Works the runs out for a source of that height, unless they are already for it.</summary>
    [MethodImpl(Tuning.Leaf)]
    public void Plan(int sources)
    {
        if (sources == _sources)
            return;
        _sources = sources;
        Array.Clear(_totals);
        double step = (double)sources / targets;
        int count = 0, row = 0;
        for (int band = 0; band <= targets; band++)
        {
            int end = Math.Min((int)((band + 0.5) * step + 0.5), sources);
            int pieces = (end - row + MomentBasis.MaxRows - 1) / MomentBasis.MaxRows;
            for (; pieces > 0; pieces--)
            {
                // Rows are taken in pairs, so only a band's last run may be odd.
                int rows = Math.Min(Aligned.RoundUp((end - row + pieces - 1) / pieces, 2), end - row);
                _runs[count++] = Describe(band, row, rows, step);
                row += rows;
            }

            _runsBefore[band + 1] = count;
        }

        for (int run = 0; run < count; run++)
            WriteFactors(_runs[run], _factors.AsSpan(run * FactorsOfRun, FactorsOfRun));
    }

    private static int MostRuns(int targets, int tallest) => targets + 1 + tallest / MomentBasis.MaxRows;

    private Run Describe(int band, int first, int rows, double step)
    {
        // The four weights are a + bt + ct² + dt³, where t goes from 0 to 1 over the band.
        Vector4 a = new(0, 1, 0, 0), b = new(-0.5f, 0, 0.5f, 0), c = new(1, -2.5f, 2, -0.5f), d = new(-0.5f, 1.5f, -1.5f, 0.5f);
        float t = (float)((first + rows / 2.0) / step - (band - 0.5)), perRow = (float)(1 / step);

        // The same cubics in a row's place, counted from the middle of the run.
        Vector4 constant = a + t * (b + t * (c + t * d));
        Vector4 slope = (b + t * (2 * c + 3 * t * d)) * perRow;
        Vector4 square = (c + 3 * t * d) * (perRow * perRow);
        Vector4 cube = d * (perRow * perRow * perRow);

        Span<float> totals = _totals.AsSpan(band, Slots);
        (new Vector4(totals) + rows * (constant + square * ((rows * rows - 1) / 12f))).CopyTo(totals);
        MomentBasis basis = MomentBasis.Of(rows);
        return new(
            band,
            first,
            rows,
            constant / basis.Flat + square * basis.Square.Lower,
            slope / basis.Slope + cube * basis.Cube.Lower,
            square * basis.Square.Own,
            cube * basis.Cube.Own);
    }

    private void WriteFactors(in Run run, Span<int> factors)
    {
        for (int i = 0; i < Slots; i++)
        {
            int target = run.Band - 2 + i;
            float scale = target < 0 || target >= targets ? 0 : UnitsPerLevel * 32768f / _totals[target + 2];
            Span<int> ofSlot = factors[((target & (Slots - 1)) * MomentBasis.Moments)..];
            ofSlot[0] = Factor(run.OfFlat[i] * scale);
            ofSlot[1] = Factor(run.OfSlope[i] * scale);
            ofSlot[2] = Factor(run.OfSquare[i] * scale);
            ofSlot[3] = Factor(run.OfCube[i] * scale);
        }
    }

    [MethodImpl(Tuning.Inline)]
    private static int Factor(float value) => RowWeights.Twice(float.ConvertToIntegerNative<int>(MathF.Round(value)));

    /// <summary>Rows of one band, and each moment's share in the four targets before their weights are normalised.</summary>
    private readonly record struct Run(
        int Band, int FirstRow, int Rows, Vector4 OfFlat, Vector4 OfSlope, Vector4 OfSquare, Vector4 OfCube);
}
