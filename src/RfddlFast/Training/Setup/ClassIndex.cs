using System.Globalization;
using System.Runtime.InteropServices;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// Numbers the classes in the order in which they first appear. Training sees only these numbers,
/// so not even a tie can depend on the labels' names.
/// </summary>
internal abstract class ClassIndex
{
    private readonly List<int> _classOf = [];
    private readonly List<int> _sizes = [];
    private readonly List<int> _sorted = [];

    public ReadOnlySpan<int> ClassOf => CollectionsMarshal.AsSpan(_classOf);

    public ReadOnlySpan<int> Sizes => CollectionsMarshal.AsSpan(_sizes);

    /// <summary>The classes in the order of their labels, which is the model's.</summary>
    public ReadOnlySpan<int> Sorted => CollectionsMarshal.AsSpan(_sorted);

    public double ShareOf(int j) => (double)_sizes[j] / _classOf.Count;

    /// <summary>The rows, if no class counts for more than so many.</summary>
    public int CountUpTo(int each)
    {
        int count = 0;
        foreach (int size in Sizes)
            count += Math.Min(size, each);
        return count;
    }

    protected void Clear()
    {
        _classOf.Clear();
        _sizes.Clear();
        _sorted.Clear();
    }

    protected void AddSample(int j)
    {
        if (j == _sizes.Count)
        {
            _sizes.Add(0);
            _sorted.Add(j);
        }

        _sizes[j]++;
        _classOf.Add(j);
    }

    protected void Sort(Comparison<int> order) => _sorted.Sort(order);

    /// <summary>Takes some rows of another index. Their classes keep their order, and absent ones leave no gap.</summary>
    protected void CopyRows(ClassIndex all, ReadOnlySpan<int> rows, Span<int> numbers)
    {
        Clear();
        numbers.Fill(-1);
        foreach (int row in rows)
            numbers[all.ClassOf[row]] = 0;
        foreach (ref int number in numbers)
        {
            if (number < 0)
                continue;
            number = _sizes.Count;
            _sizes.Add(0);
        }

        foreach (int j in all.Sorted)
        {
            if (numbers[j] >= 0)
                _sorted.Add(numbers[j]);
        }

        foreach (int row in rows)
        {
            _classOf.Add(numbers[all.ClassOf[row]]);
            _sizes[_classOf[^1]]++;
        }
    }
}

/// <summary>The classes of some of the rows.</summary>
internal sealed class ClassSubset : ClassIndex
{
    private readonly List<int> _numbers = [];

    public void Read(ClassIndex all, ReadOnlySpan<int> rows)
    {
        CollectionsMarshal.SetCount(_numbers, all.Sizes.Length);
        CopyRows(all, rows, CollectionsMarshal.AsSpan(_numbers));
    }
}

internal sealed class ClassIndex<TLabel> : ClassIndex
    where TLabel : notnull
{
    private readonly Dictionary<TLabel, int> _numbers = [];
    private readonly List<TLabel> _labels = [];
    private readonly Comparison<int> _order;

    public ClassIndex()
    {
        LabelText<TLabel>.RequireSupported();
        _order = (a, b) => typeof(TLabel) == typeof(string)
            ? CompareText((string)(object)_labels[a], (string)(object)_labels[b])
            : Comparer<TLabel>.Default.Compare(_labels[a], _labels[b]);
    }

    public TLabel this[int j] => _labels[j];

    [MethodImpl(Tuning.Hot)]
    public void Read(ReadOnlySpan<TLabel> labels)
    {
        Clear();
        _numbers.Clear();
        _labels.Clear();
        for (int row = 0; row < labels.Length; row++)
        {
            TLabel label = labels[row];
            if (!typeof(TLabel).IsValueType && label is null)
                throw new SampleException("its label is null", row);
            if (!_numbers.TryGetValue(label, out int j))
            {
                _numbers.Add(label, j = _labels.Count);
                _labels.Add(label);
            }

            AddSample(j);
        }

        if (_labels.Count < 2)
        {
            throw new SampleException(
                $"every row has the label \"{LabelText<TLabel>.Format(labels[0])}\", and training needs at least two classes");
        }

        Sort(_order);
    }

    public TLabel[] SortedLabels()
    {
        var labels = new TLabel[_labels.Count];
        for (int j = 0; j < labels.Length; j++)
            labels[j] = _labels[Sorted[j]];
        return labels;
    }

    // Numbers first and by value, so that labels read from a file come as 1, 2, 10.
    private static int CompareText(string left, string right) =>
        ValueOf(left).CompareTo(ValueOf(right)) is not 0 and int order ? order : string.CompareOrdinal(left, right);

    private static double ValueOf(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : double.PositiveInfinity;
}
