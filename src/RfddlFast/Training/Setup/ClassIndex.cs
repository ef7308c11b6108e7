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
    private readonly List<double> _weights = [];
    private readonly List<double> _masses = [];

    public ReadOnlySpan<int> ClassOf => CollectionsMarshal.AsSpan(_classOf);

    public ReadOnlySpan<int> Sizes => CollectionsMarshal.AsSpan(_sizes);

    /// <summary>The classes in the order of their labels, which is the model's.</summary>
    public ReadOnlySpan<int> Sorted => CollectionsMarshal.AsSpan(_sorted);

    /// <summary>Each row's weight, above 0. It is empty where all count once.</summary>
    public ReadOnlySpan<double> Weights => CollectionsMarshal.AsSpan(_weights);

    public bool HasWeights => _weights.Count > 0;

    /// <summary>The rows, each counted as often as it weighs.</summary>
    public double Mass { get => HasWeights ? field : _classOf.Count; private set; }

    [MethodImpl(Tuning.Inline)]
    public double WeightOf(int row) => HasWeights ? _weights[row] : 1;

    [MethodImpl(Tuning.Inline)]
    public double MassOf(int j) => HasWeights ? _masses[j] : _sizes[j];

    public double ShareOf(int j) => MassOf(j) / Mass;

    /// <summary>Each row's class, as its place among the sorted labels.</summary>
    public int[] Places()
    {
        int[] placeOf = new int[_sorted.Count];
        for (int place = 0; place < placeOf.Length; place++)
            placeOf[_sorted[place]] = place;
        return [.. _classOf.Select(j => placeOf[j])];
    }

    public void Weigh(ReadOnlySpan<double> weights)
    {
        _weights.Clear();
        _weights.AddRange(weights);
        _masses.Clear();
        _masses.AddRange(new double[_sizes.Count]);
        for (int row = 0; row < weights.Length; row++)
            _masses[_classOf[row]] += weights[row];
        Mass = _masses.Sum();
    }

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
        _weights.Clear();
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

        if (all.HasWeights)
            Weigh(Array.ConvertAll(rows.ToArray(), all.WeightOf));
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
    public void Read(ReadOnlySpan<TLabel> labels, bool takesOneClass = false)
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

        if (_labels.Count < 2 && !takesOneClass)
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
