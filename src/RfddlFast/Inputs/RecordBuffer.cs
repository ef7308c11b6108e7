using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace RfddlFast.Inputs;

/// <summary>
/// One row of the table that a model was trained on. Find each <see cref="Column"/> once, and then set their values and predict
/// with no allocation. The sample is the one that the same row of a file gives. It serves one thread at a time.
/// </summary>
public sealed class RecordBuffer : SampleBuffer
{
    private readonly Dictionary<string, RecordColumn?> _byName = [];
    private readonly Dictionary<string, RecordColumn?> _byNameInAnyCase = new(StringComparer.OrdinalIgnoreCase);

    private RecordBuffer(int featureCount, IReadOnlyDictionary<string, string> metadata)
        : base(featureCount)
    {
        Means = TrainedColumn.MeansIn(metadata, featureCount);
        TrainedColumn[] trained = TrainedColumn.AllIn(metadata, featureCount);
        bool[] isCoarse = TrainedColumn.CoarseFeaturesIn(metadata, featureCount);
        var columns = new RecordColumn[trained.Length];
        for (int i = 0, first = 0; i < columns.Length; first += trained[i++].Width)
        {
            columns[i] = new(this, trained[i], i, first);
            AddName(_byName, columns[i]);
            AddName(_byNameInAnyCase, columns[i]);
            if (isCoarse.AsSpan(first, trained[i].Width).Contains(true))
                Warn(RecordWording.Coarse(columns[i]));
        }

        Columns = ImmutableCollectionsMarshal.AsImmutableArray(columns);
        UnsetCount = columns.Length;
    }

    /// <summary>The columns that the model needs, in the order of its training table.</summary>
    public ImmutableArray<RecordColumn> Columns { get; }

    /// <summary>
    /// They tell of a column that the model does not use, of the first unknown category in a column, and of a column whose
    /// values need more digits than a float has.
    /// </summary>
    public ImmutableArray<string> Warnings { get; private set; } = [];

    internal double[]? Means { get; }

    /// <summary>A column has a value if it was set in this round, so that clearing visits none of them.</summary>
    internal long Round { get; private set; } = 1;

    internal Span<float> Features => Destination;

    /// <summary>A record with no values. If the model's table had no header, its columns have places and no names.</summary>
    public static RecordBuffer For<TLabel>(RfddlModel<TLabel> model)
        where TLabel : notnull
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(model.FeatureCount, model.Metadata);
    }

    /// <summary>
    /// The column of that name, in any letter case. One that the model lacks is <see cref="ColumnKind.Unused"/>, with a warning.
    /// </summary>
    /// <exception cref="SampleException">The model's columns have no names, or several have this one.</exception>
    public RecordColumn Column(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (_byName.Count == 1 && _byName.ContainsKey(""))
            throw new SampleException("the model's columns have no names, so take them by their places");
        if (_byName.TryGetValue(name, out RecordColumn? column) || _byNameInAnyCase.TryGetValue(name, out column))
            return column ?? throw new SampleException(RecordWording.SharedName(name));

        column = new(this, new(name, ColumnKind.Unused, Width: 0), index: -1, firstFeature: 0);
        _byName.Add(name, column);
        Warn(RecordWording.Unused(column));
        return column;
    }

    /// <summary>Forgets every value, so that a column which the next record leaves out is an error.</summary>
    public void Clear()
    {
        Round++;
        UnsetCount = Columns.Length;
    }

    internal void Warn(string warning) => Warnings = Warnings.Add(warning);

    private protected override SampleException DescribeUnset()
    {
        List<RecordColumn> columns = [.. Columns];
        return new(RecordWording.Lacking(columns.FindAll(column => !column.IsSet)));
    }

    /// <summary>A name that several columns share finds null.</summary>
    private static void AddName(Dictionary<string, RecordColumn?> names, RecordColumn column) =>
        names[column.Name] = names.ContainsKey(column.Name) ? null : column;
}
