using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// What would mislead a model in the columns of a table: those that no row has, those that only rise, and wild cells.
/// Pictures and signals are left as they are.
/// </summary>
internal sealed class ColumnSurvey
{
    private const int LeastRows = 30, SampledRows = 1000;

    // A cell is wild if it lies so many times the range of the middle 99 % outside that range.
    private const double WildRanges = 10, TailShare = 0.005;

    private readonly Dictionary<int, (double Low, double High)> _usual = [];

    public ColumnSurvey(Samples samples, CancellationToken cancellation)
    {
        Count = samples.FeatureCount;
        Used = [.. Enumerable.Range(0, Count)];
        if (samples.Shape is not null)
            return;

        Extent[] extents = Measure(samples, cancellation);
        int[] used = Array.FindAll(Used, j => extents[j].Least != 0 || extents[j].Most != 0);
        Used = ColumnsView.Pays(used.Length, Count) ? used : Used;
        if (samples.IsSparse || samples.Count < LeastRows)
            return;

        double leastRises = 0.9 * samples.Count;
        Rising = Array.FindAll(Used, j => !extents[j].Falls && extents[j].Rises >= leastRises);
        foreach (int j in used)
            FindWildCells(samples, j, extents[j]);
    }

    public int Count { get; }

    /// <summary>All the columns, unless many are zero in every row.</summary>
    public int[] Used { get; }

    /// <summary>Those that rise from row to row, like a clock. Later rows will lie past all of their values.</summary>
    public int[] Rising { get; } = [];

    public bool HasWildCells => _usual.Count > 0;

    /// <summary>A wild value comes in to one range outside the usual one. It still stands apart, but sets no scale.</summary>
    public double Tame(int column, double value)
    {
        if (!_usual.TryGetValue(column, out (double Low, double High) usual) || !IsWild(value, usual.Low, usual.High))
            return value;
        return Math.Clamp(value, 2 * usual.Low - usual.High, 2 * usual.High - usual.Low);
    }

    private static bool IsWild(double value, double low, double high) =>
        value < low - WildRanges * (high - low) || value > high + WildRanges * (high - low);

    [MethodImpl(Tuning.Hot)]
    private static Extent[] Measure(Samples samples, CancellationToken cancellation)
    {
        var extents = new Extent[samples.FeatureCount];
        double[] buffer = new double[samples.FeatureCount];
        for (int row = 0; row < samples.Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            samples.CheckedNorm(row, buffer, Kernels.Best);
            ReadOnlySpan<double> values = samples.Stored(row, buffer, Kernels.Best);
            ReadOnlySpan<int> columns = samples.IsSparse ? samples.ColumnsOf(row) : [];
            for (int i = 0; i < values.Length; i++)
                extents[columns.IsEmpty ? i : columns[i]].Add(values[i], isFirst: row == 0);
        }

        return extents;
    }

    /// <summary>A column that mostly holds one value has no usual range to judge by.</summary>
    private void FindWildCells(Samples samples, int column, Extent extent)
    {
        double[] sorted = new double[Math.Min(SampledRows, samples.Count)];
        for (int k = 0; k < sorted.Length; k++)
            sorted[k] = samples.ValueAt((int)((long)k * samples.Count / sorted.Length), column);
        Array.Sort(sorted);
        int tail = Math.Max(1, (int)(TailShare * sorted.Length));
        double low = sorted[tail], high = sorted[^(tail + 1)];
        bool isSpread = sorted[sorted.Length / 4] < sorted[3 * sorted.Length / 4];
        if (isSpread && (IsWild(extent.Least, low, high) || IsWild(extent.Most, low, high)))
            _usual[column] = (low, high);
    }

    private struct Extent
    {
        private double _last;

        public double Least { get; private set; }

        public double Most { get; private set; }

        public int Rises { get; private set; }

        public bool Falls { get; private set; }

        [MethodImpl(Tuning.Inline)]
        public void Add(double value, bool isFirst)
        {
            if (isFirst)
                (Least, Most, _last) = (value, value, value);
            Least = double.MinNative(Least, value);
            Most = double.MaxNative(Most, value);
            Rises += value > _last ? 1 : 0;
            Falls |= value < _last;
            _last = value;
        }
    }
}
