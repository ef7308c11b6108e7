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

    private const double FarthestCopy = 1.0 / 3;

    // A value that this share of a probe's class has too is taken for a category.
    private const double CommonShare = 0.1;

    private Matrix _rows;
    private Buffer<int> _others;
    private Buffer<double> _squares;
    private Buffer<(double Nearest, int Others)> _probes;
    private Buffer<double> _dimensions;

    private Span<double> Own => _rows[0];

    private Span<double> Away => _rows[1];

    /// <summary>1 for the features that count in a distance, and 0 for the rest.</summary>
    private Span<double> Counted => _rows[2];

    public void Layout(Workspace workspace)
    {
        _rows = workspace.TakeMatrix(3, problem.FeatureCount);
        _others = workspace.Take<int>(MostOthers + 1);
        _squares = workspace.Take<double>(MostOthers + 1);
        _probes = workspace.Take<(double, int)>(Probes);
        _dimensions = workspace.Take<double>(Probes);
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
            problem.Algebra.Cancellation.ThrowIfCancellationRequested();
            if (Probe(scaler, (int)((long)k * problem.SampleCount / probes)) is { } found)
                (_probes[measured], _dimensions[measured++]) = ((found.Nearest, found.Others), found.Dimensions);
        }

        if (measured == 0)
            return 0;
        _dimensions.Span[..measured].Sort();
        double dimensions = _dimensions[measured / 2];
        int copied = 0;
        foreach ((double nearest, int others) in _probes.Span[..measured])
        {
            if (nearest < Math.Min(FarthestCopy, 0.5 * Math.Pow(others / 2.0, -1 / dimensions)))
                copied++;
        }

        return (double)copied / probes;
    }

    /// <summary>In D dimensions, squared distances have a standard deviation of √(2 / D) times their mean.</summary>
    private static Finding Summarise(Span<double> squares, double nearest, int features)
    {
        const double QuartilesApart = 1.35;
        squares.Sort();
        double usual = squares[squares.Length / 2];
        double deviation = (squares[3 * squares.Length / 4] - squares[squares.Length / 4]) / usual / QuartilesApart;
        return new(Math.Sqrt(nearest / usual), squares.Length, Math.Min(features, 2 / (deviation * deviation)));
    }

    /// <summary>Independent rows often share their categories, so a close pair is measured again without those.</summary>
    private Finding? Probe(Scaler scaler, int probe)
    {
        ReadOnlySpan<int> others = OthersOfClass(probe);
        scaler.Apply(probe, Own);
        int count = Measure(scaler, others, allCount: true, out int nearest, out double least);
        if (count < LeastOthers)
            return null;
        Finding overAll = Summarise(_squares.Span[..count], least, problem.FeatureCount);
        if (overAll.Nearest >= FarthestCopy)
            return overAll;

        int features = LeaveOutSharedCategories(scaler, probe, others, nearest);
        scaler.Apply(probe, Own);
        count = Measure(scaler, others, allCount: false, out _, out _);
        return count < LeastOthers ? null : Summarise(_squares.Span[..count], least, features);
    }

    /// <summary>With the probe itself.</summary>
    private ReadOnlySpan<int> OthersOfClass(int probe)
    {
        ReadOnlySpan<int> classOf = problem.Classes.ClassOf;
        int row = probe, count = 0;
        for (int back = 0; back < MostOthers / 2 && classOf[..row].LastIndexOf(classOf[probe]) is >= 0 and int earlier; back++)
            row = earlier;
        _others[count++] = row;
        while (count <= MostOthers && classOf[(row + 1)..].IndexOf(classOf[probe]) is >= 0 and int gap)
            _others[count++] = row += gap + 1;
        return _others.Span[..count];
    }

    /// <summary>Writes the squared distances, and counts them. Exact copies, which are held out anyway, are skipped.</summary>
    [MethodImpl(Tuning.Hot)]
    private int Measure(Scaler scaler, ReadOnlySpan<int> others, bool allCount, out int nearest, out double least)
    {
        int count = 0;
        (nearest, least) = (-1, double.PositiveInfinity);
        Span<double> away = Away, counted = Counted;
        foreach (int row in others)
        {
            scaler.Apply(row, away);
            problem.Kernels.AddScaled(away, -1, Own);
            for (int j = 0; !allCount && j < away.Length; j++)
                away[j] *= counted[j];
            if (problem.Kernels.SumOfSquares(away) is not (> 0 and < double.PositiveInfinity and double square))
                continue;
            _squares[count++] = square;
            if (square < least)
                (nearest, least) = (row, square);
        }

        return count;
    }

    /// <summary>Returns how many features still count.</summary>
    [MethodImpl(Tuning.Hot)]
    private int LeaveOutSharedCategories(Scaler scaler, int probe, ReadOnlySpan<int> others, int nearest)
    {
        // Before scaling, since unit norm makes equal values differ.
        ReadOnlySpan<double> own = scaler.Values.Dense(probe, Own);
        Span<double> counted = Counted;
        counted.Clear();
        foreach (int row in others)
        {
            ReadOnlySpan<double> other = scaler.Values.Dense(row, Away);
            for (int j = 0; j < own.Length; j++)
                counted[j] += other[j] == own[j] ? 1 : 0;
        }

        // The probe and its nearest row are among those that share the value.
        double common = 2 + CommonShare * others.Length;
        ReadOnlySpan<double> near = scaler.Values.Dense(nearest, Away);
        for (int j = 0; j < own.Length; j++)
            counted[j] = near[j] == own[j] && counted[j] > common ? 0 : 1;
        return counted.Count(1);
    }

    /// <summary>The nearest row's distance is a share of the usual one.</summary>
    private readonly record struct Finding(double Nearest, int Others, double Dimensions);
}
