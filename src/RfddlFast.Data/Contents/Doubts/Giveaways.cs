using System.Runtime.InteropServices;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Contents.Doubts;

internal enum Giveaway
{
    None,

    /// <summary>One value for each class.</summary>
    Same,

    /// <summary>A few values for each class, or a few exceptions.</summary>
    Determines,
}

/// <summary>Finds columns that determine the label, and have about as few values.</summary>
internal sealed class Giveaways(SampleStore store, ImmutableArray<string> labels, int[] classSizes)
{
    private const int MostValuesForClass = 3, FewestRowsForValue = 3;

    /// <summary>More different fractions than this are measurements, however many classes there are.</summary>
    private const int MostFractions = 60;

    /// <summary>With fewer samples outside the largest class, a column may single them out by chance.</summary>
    private const int FewestOthers = 5;

    /// <summary>A column may miss one in so many of the samples outside the largest class.</summary>
    private const int RowsForException = 50;

    /// <summary>A prime above any count of rows, so its multiples visit each row once, and mix a sorted file's classes.</summary>
    private const long Stride = 2_654_435_761;

    private readonly ValueBuffer _values = store.Values;
    private readonly int _width = store.Samples.FeatureCount;
    private readonly int _classCount = classSizes.Length;
    private readonly int _others = labels.Length - classSizes.Max();
    private readonly Dictionary<double, Tally> _tallies = [];

    public Giveaway Judge(FeatureColumn column)
    {
        int rows = labels.Length, mostValues = Math.Min(MostValuesForClass * _classCount, rows / FewestRowsForValue);
        if (_others < FewestOthers || column.Coding.Width > mostValues)
            return Giveaway.None;

        _tallies.Clear();
        int exceptions = 0;
        for (int seen = 0; seen < rows; seen++)
        {
            int row = (int)(seen * Stride % rows);
            double value = ValueAt(row, column);
            exceptions += CollectionsMarshal.GetValueRefOrAddDefault(_tallies, value, out _).Vote(labels[row]) ? 0 : 1;

            // Nearly every column fails within its first rows.
            bool isHopeless = exceptions > Math.Min(_others / RowsForException, 4 + (seen / 20));
            if (isHopeless || _tallies.Count > (double.IsInteger(value) ? mostValues : Math.Min(mostValues, MostFractions)))
                return Giveaway.None;
        }

        return exceptions == 0 && _tallies.Count == _classCount ? Giveaway.Same : Giveaway.Determines;
    }

    /// <summary>The number, or the index of the level.</summary>
    private double ValueAt(int row, FeatureColumn column)
    {
        int start = (row * _width) + column.First, level = 0;
        if (column.Coding.IsNumber)
            return _values[start];
        while (level < column.Coding.Width && _values[start + level] == 0)
            level++;
        return level;
    }

    /// <summary>Boyer and Moore's vote for the class that most rows of one value have.</summary>
    private struct Tally
    {
        private string? _leader;
        private int _lead;

        /// <summary>False where the row and an earlier one disagree, so that one of the two is an exception.</summary>
        public bool Vote(string label)
        {
            _leader = _lead == 0 ? label : _leader;
            _lead += _leader == label ? 1 : -1;
            return _leader == label;
        }
    }
}
