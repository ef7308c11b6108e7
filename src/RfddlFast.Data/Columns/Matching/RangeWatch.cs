using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Columns.Matching;

/// <summary>
/// Looks at a file's first samples for signs of other units or shifted columns. A few outliers are no such sign.
/// </summary>
internal sealed class RangeWatch(string file, FeatureRanges ranges, ImmutableArray<string> featureNames)
{
    /// <summary>Enough to tell, and few enough to cost a stream nothing.</summary>
    public const int MostRows = 1000;

    // A value is far when it lies this many widths of its range outside it.
    private const double FarWidths = 5;

    // A sample is far when this share of its values other than 0 are.
    private const double FarShare = 0.1;

    // With fewer samples, one feature that is far in most of them may be chance.
    private const int TellingRows = 5;

    // Values are tiny when none comes within this factor of the typical feature's magnitude.
    private const double TinyFactor = 50;

    private readonly int[] _farCounts = new int[ranges.Count];
    private readonly double[] _farValues = new double[ranges.Count];
    private int _farRows;
    private double _largest;
    private bool _isSparse;
    private int _rows;

    // Of the current row.
    private int _stored;
    private int _counted;
    private int _far;

    public void Add(int feature, double value)
    {
        FeatureRanges.Extent range = ranges[feature];
        _largest = Math.Max(_largest, Math.Abs(value));
        _stored++;

        // A constant feature has no scale to judge by.
        bool isFar = range.Width > 0 && Math.Max(range.Least - value, value - range.Greatest) > FarWidths * range.Width;
        if (isFar || value != 0)
            _counted++;
        if (!isFar)
            return;
        _far++;
        _farCounts[feature]++;
        _farValues[feature] = value;
    }

    public void EndRow()
    {
        _rows++;
        if (_far > 0 && _far >= FarShare * _counted)
            _farRows++;
        _isSparse |= _stored < ranges.Count;
        _stored = _counted = _far = 0;
    }

    /// <summary>The warning that the samples so far deserve, if any.</summary>
    public string? Warning()
    {
        const string Advice = "Check that the units and the order of the columns are those of the training file.";
        int worst = Array.IndexOf(_farCounts, _farCounts.Max());
        if (2 * _farRows > _rows || (_rows >= TellingRows && 2 * _farCounts[worst] > _rows))
        {
            string name = featureNames.IsEmpty ? $"feature {worst + 1}" : Phrases.Quote(featureNames[worst]);
            return FormattableString.Invariant(
                $"{file}: its values lie far outside the training range: {name} reaches {_farValues[worst]:G6}, ")
                + FormattableString.Invariant(
                    $"where training had {ranges[worst].Least:G6} to {ranges[worst].Greatest:G6}. {Advice}");
        }

        double typical = _isSparse ? 0 : ranges.Typical.Magnitude;
        if (_largest > 0 && _largest * TinyFactor < typical)
        {
            return FormattableString.Invariant(
                $"{file}: its values are far smaller than the training data's: none passes {_largest:G6}, ")
                + FormattableString.Invariant($"where its larger features reached {typical:G6}. {Advice}");
        }

        return null;
    }
}
