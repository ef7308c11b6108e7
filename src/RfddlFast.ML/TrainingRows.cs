using System.Runtime.InteropServices;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace RfddlFast.ML;

/// <summary>The labelled rows of a data view, read once. They stay sparse if any comes so.</summary>
internal sealed class TrainingRows
{
    private readonly RfddlMulticlassTrainer.Options _options;
    private readonly int _featureCount;
    private readonly List<float> _values = [];
    private readonly List<int> _rowStarts = [0];
    private readonly List<int> _labels = [];
    private readonly List<double> _weights = [];
    private readonly List<int> _positions = [];
    private List<int>? _columns;

    public TrainingRows(IDataView input, RfddlMulticlassTrainer.Options options)
    {
        _options = options;
        DataViewSchema.Column label = input.Schema[options.LabelColumnName];
        DataViewSchema.Column features = input.Schema[options.FeatureColumnName];
        DataViewSchema.Column[] weight = options.ExampleWeightColumnName is { } name ? [input.Schema[name]] : [];
        _featureCount = ((VectorDataViewType)features.Type).Size;
        ulong keyCount = ((KeyDataViewType)label.Type).Count;
        ClassCount = keyCount <= int.MaxValue
            ? (int)keyCount
            : throw new SampleException($"the label column '{label.Name}' has {keyCount} keys, too many for a score each");

        using DataViewRowCursor cursor = input.GetRowCursor([label, features, .. weight]);
        Read(cursor, cursor.GetGetter<uint>(label), cursor.GetGetter<VBuffer<float>>(features),
            weight is [var column] ? cursor.GetGetter<float>(column) : null);
    }

    /// <summary>The number of keys, of which some may have no row.</summary>
    public int ClassCount { get; }

    /// <summary>A model whose labels are places in the Score column.</summary>
    public RfddlModel<int> Train()
    {
        if (_labels.Count == 0)
            throw new SampleException($"no row has a label in the column '{_options.LabelColumnName}'");
        try
        {
            ReadOnlySpan<int> labels = CollectionsMarshal.AsSpan(_labels);
            return Rfddl.Train(ToSamples(), labels, _options.Training);
        }
        catch (SampleException failure) when (failure.Row is { } row)
        {
            throw new SampleException(failure.Reason, _positions[row], failure.Feature);
        }
    }

    private void Read(
        DataViewRowCursor cursor, ValueGetter<uint> getKey, ValueGetter<VBuffer<float>> getFeatures,
        ValueGetter<float>? getWeight)
    {
        uint key = 0;
        float weight = 0;
        VBuffer<float> features = default;
        for (int position = 0; cursor.MoveNext(); position++)
        {
            // Keys count from 1. ML.NET reads 0, and any that is too high, as missing.
            getKey(ref key);
            if (key == 0 || key > ClassCount)
                continue;
            getFeatures(ref features);
            if (features.Length != _featureCount)
                throw new SampleException($"it has {features.Length} features, but its column has {_featureCount}", position);
            Append(features);
            _labels.Add((int)key - 1);
            _positions.Add(position);
            if (getWeight is not null)
            {
                getWeight(ref weight);
                _weights.Add(weight);
            }
        }
    }

    private void Append(in VBuffer<float> features)
    {
        if (!features.IsDense)
        {
            _columns ??= [.. Enumerable.Range(0, _values.Count).Select(entry => entry % _featureCount)];
            _columns.AddRange(features.GetIndices());
        }
        else
        {
            _columns?.AddRange(Enumerable.Range(0, _featureCount));
        }

        _values.AddRange(features.GetValues());
        _rowStarts.Add(_values.Count);
    }

    private Samples ToSamples()
    {
        ReadOnlySpan<float> values = CollectionsMarshal.AsSpan(_values);
        Samples samples = _columns is null
            ? new Samples(values, _featureCount)
            : Samples.Sparse(CollectionsMarshal.AsSpan(_rowStarts), CollectionsMarshal.AsSpan(_columns), values, _featureCount);
        if (_options.Shape is { } shape)
            samples = samples.WithShape(shape);
        return _weights.Count == 0 ? samples : samples.WithWeights(CollectionsMarshal.AsSpan(_weights));
    }
}
