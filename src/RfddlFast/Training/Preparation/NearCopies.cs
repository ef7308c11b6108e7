using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// Estimates the share of the rows that have a near copy, from a few of them. Among k independent rows in D dimensions the
/// nearest lies at about k^(−1/D) of the usual distance. A near copy lies at under half of that, and under a third of it.
/// </summary>
internal sealed class NearCopies(Problem problem)
{
    private const int Probes = 48, LeastOthers = 4;

    // Among fewer rows, chance alone puts too many close together.
    private const int LeastRows = 30;

    // A probe meets the rows of its class that stand nearest to it in the file, where copies usually are.
    private const int MostOthers = 256;

    private Matrix _rows;
    private Buffer<double> _squares;
    private Buffer<(double Nearest, int Others)> _probes;
    private Buffer<double> _spreads;

    public void Layout(Workspace workspace)
    {
        _rows = workspace.TakeMatrix(2, problem.FeatureCount);
        _squares = workspace.Take<double>(MostOthers + 1);
        _probes = workspace.Take<(double, int)>(Probes);
        _spreads = workspace.Take<double>(Probes);
    }

    /// <summary>Null where it is not looked for: with groups, and in sparse rows too wide to spread out cheaply.</summary>
    public double? Share(Scaler scaler)
    {
        if (problem.HasGroups || (problem.IsSparse && problem.WouldBeText(problem.SparseEntries)))
            return null;
        if (problem.SampleCount < LeastRows)
            return 0;

        int probes = Math.Min(Probes, problem.SampleCount), measured = 0;
        for (int k = 0; k < probes; k++)
        {
            Span<double> squares = SquaredDistances(scaler, (int)((long)k * problem.SampleCount / probes));
            if (squares.Length < LeastOthers)
                continue;
            double usual = squares[squares.Length / 2];
            _probes[measured] = (Math.Sqrt(squares[0] / usual), squares.Length);
            _spreads[measured++] = (squares[3 * squares.Length / 4] - squares[squares.Length / 4]) / usual;
        }

        if (measured == 0)
            return 0;
        double dimensions = Dimensions(_spreads.Span[..measured]);
        int copied = 0;
        foreach ((double nearest, int others) in _probes.Span[..measured])
        {
            if (nearest < Math.Min(1.0 / 3, 0.5 * Math.Pow(others / 2.0, -1 / dimensions)))
                copied++;
        }

        return (double)copied / probes;
    }

    /// <summary>In D dimensions, squared distances have a standard deviation of √(2 / D) times their mean.</summary>
    private double Dimensions(Span<double> quartileSpreads)
    {
        const double QuartilesApart = 1.35;
        quartileSpreads.Sort();
        double deviation = quartileSpreads[quartileSpreads.Length / 2] / QuartilesApart;
        return Math.Min(problem.FeatureCount, 2 / (deviation * deviation));
    }

    /// <summary>From a row to others of its class, rising. Exact copies are held out with it already, and do not count.</summary>
    [MethodImpl(Tuning.Hot)]
    private Span<double> SquaredDistances(Scaler scaler, int probe)
    {
        problem.Algebra.Cancellation.ThrowIfCancellationRequested();
        ReadOnlySpan<int> classOf = problem.Classes.ClassOf;
        Span<double> own = _rows[0], other = _rows[1];
        scaler.Apply(probe, own);

        int row = probe, count = 0;
        for (int back = 0; back < MostOthers / 2 && classOf[..row].LastIndexOf(classOf[probe]) is >= 0 and int earlier; back++)
            row = earlier;
        for (int met = 0; met <= MostOthers; met++)
        {
            scaler.Apply(row, other);
            problem.Kernels.AddScaled(other, -1, own);
            if (problem.Kernels.SumOfSquares(other) is > 0 and < double.PositiveInfinity and double square)
                _squares[count++] = square;

            int gap = classOf[(row + 1)..].IndexOf(classOf[probe]);
            if (gap < 0)
                break;
            row += gap + 1;
        }

        Span<double> squares = _squares.Span[..count];
        squares.Sort();
        return squares;
    }
}
