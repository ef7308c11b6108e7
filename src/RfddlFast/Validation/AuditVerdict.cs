using System.Collections.Immutable;

namespace RfddlFast;

/// <summary>The rows that stand out in an <see cref="RfddlTrainer.Audit"/>, counted from 0.</summary>
public sealed class AuditVerdict
{
    // Robust standard deviations above the median, and the factor that makes a median deviation one.
    private const double Deviations = 6, MedianToStandard = 1.4826;

    // On very even data the deviation is tiny, and these keep a harmless row from standing out.
    private const double LeastFactor = 1.5, LeastDamage = 0.25;

    private AuditVerdict(double[] doubts, double[] corruptions)
    {
        MedianCorruption = Median(corruptions);
        double spread = MedianToStandard * Median(corruptions.Select(each => Math.Abs(each - MedianCorruption)));
        DamageLimit = Math.Max(MedianCorruption + Deviations * spread, Math.Max(LeastFactor * MedianCorruption, LeastDamage));
        int[] byDoubt = [.. Enumerable.Range(0, doubts.Length).OrderByDescending(row => doubts[row])];
        DoubtedRows = [.. byDoubt.TakeWhile(row => doubts[row] > 0)];
        DamagedRows = [.. byDoubt.Where(row => corruptions[row] > DamageLimit).OrderByDescending(row => corruptions[row])];
    }

    /// <summary>
    /// The rows that look more like another class, most doubtful first. They are wrongly labelled, or just hard.
    /// </summary>
    public ImmutableArray<int> DoubtedRows { get; }

    /// <summary>The rows whose corruption is above <see cref="DamageLimit"/>, worst first.</summary>
    public ImmutableArray<int> DamagedRows { get; }

    /// <summary>The corruption of a typical row.</summary>
    public double MedianCorruption { get; }

    /// <summary>Six robust standard deviations above the median, but at least 1.5 times the median and 0.25.</summary>
    public double DamageLimit { get; }

    /// <summary>Judges the findings of an audit.</summary>
    /// <exception cref="ArgumentException">There are none.</exception>
    public static AuditVerdict Of<TLabel>(IReadOnlyCollection<SampleAudit<TLabel>> audit)
    {
        ArgumentNullException.ThrowIfNull(audit);
        if (audit.Count == 0)
            throw new ArgumentException("The audit is empty.", nameof(audit));
        return new([.. audit.Select(each => each.LabelDoubt)], [.. audit.Select(each => each.Corruption)]);
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }
}
