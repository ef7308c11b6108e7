using System.Buffers;
using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using RfddlFast.Inference;
using RfddlFast.Model;
using RfddlFast.Simd;
using RfddlFast.Storage;

namespace RfddlFast;

/// <summary>
/// A trained model. It never changes, so threads can share it, and a sample's result never depends on its batch.
/// Results go into spans that the caller owns, sample after sample, and each span must have exactly the length needed.
/// </summary>
/// <typeparam name="TLabel">String or an integer type.</typeparam>
public sealed class RfddlModel<TLabel>
    where TLabel : notnull
{
    private const int ClassesOnStack = 256;

    private readonly ModelContent _content;
    private readonly TLabel[] _labels;
    private readonly Classifier _classifier;

    internal RfddlModel(ModelContent content, TLabel[] labels, SimdPath path)
        : this(content, labels, Classifier.For(content.Head, content.Scaling, path)) { }

    private RfddlModel(ModelContent content, TLabel[] labels, Classifier classifier)
    {
        (_content, _labels, _classifier) = (content, labels, classifier);
        FeatureCount = content.FeatureCount;
    }

    /// <summary>The classes, sorted, in the order of the probabilities.</summary>
    public ImmutableArray<TLabel> Labels => ImmutableCollectionsMarshal.AsImmutableArray(_labels);

    /// <summary>The number of features of a sample.</summary>
    public int FeatureCount { get; }

    /// <summary>The size of the dictionary, and so of a code.</summary>
    public int AtomCount => (_content as DictionaryContent)?.AtomCount ?? 0;

    /// <summary>The scheme that predicts and encodes.</summary>
    public Scheme Scheme => _content.Options.Scheme;

    /// <summary>The scaling that training chose. Never <see cref="Scaling.Auto"/>.</summary>
    public Scaling Scaling => _content.Scaling.Kind;

    /// <summary>False when calibration was off, or fewer than two classes had two distinct samples. Probabilities then only rank.</summary>
    public bool IsCalibrated => _content.IsCalibrated;

    /// <summary>Whether the dictionary is here too, which encoding and reconstruction need.</summary>
    public ModelParts Parts => _content is DictionaryContent { Dictionary: null } ? ModelParts.Classifier : ModelParts.All;

    /// <summary>The options of its training, without the back end and the threads.</summary>
    public RfddlOptions Options => _content.Options;

    /// <summary>The number of samples that it was trained on.</summary>
    public int TrainingSampleCount => _content.SampleCount;

    /// <summary>The objective (Eq. 20) after each iteration.</summary>
    public ImmutableArray<double> Objective => (_content as DictionaryContent)?.Objective ?? [];

    /// <summary>What the direct scheme chose, with its held-out accuracy. Null for the other schemes.</summary>
    public DirectSummary? Direct => (_content as DirectContent)?.Summary;

    /// <summary>Text that is saved with the model. Keys that start with "rfddl." belong to RfddlFast's readers.</summary>
    public IReadOnlyDictionary<string, string> Metadata => _content.Metadata;

    internal ModelContent Content => _content;

    internal Classifier Classifier => _classifier;

    private DictionaryCoder Dictionary => new((_content as DictionaryContent)?.Dictionary
        ?? throw new InvalidOperationException("This model was saved or loaded as a classifier only, so it has no dictionary."));

    /// <summary>The label of one sample.</summary>
    /// <exception cref="SampleException">The sample has the wrong width, or holds NaN or infinity.</exception>
    [MethodImpl(Tuning.Inline)]
    public TLabel Predict(ReadOnlySpan<float> sample)
    {
        RequireWidth(sample.Length);
        return _labels[_classifier.Label(sample)];
    }

    /// <inheritdoc cref="Predict(ReadOnlySpan{float})"/>
    public TLabel Predict(ReadOnlySpan<double> sample) => Predict((Samples)sample);

    /// <inheritdoc cref="Predict(ReadOnlySpan{float})"/>
    [OverloadResolutionPriority(-1)]
    public TLabel Predict(Samples sample)
    {
        RequireWidth(sample.FeatureCount);
        if (sample.Count != 1)
            throw new ArgumentException("This takes exactly one sample. For a batch, pass a span for the labels.", nameof(sample));
        int found = 0;
        _classifier.Labels(sample, 0, new Span<int>(ref found));
        return _labels[found];
    }

    /// <summary>The label of each sample. A batch large enough to share is spread over up to <paramref name="threads"/> threads.</summary>
    /// <exception cref="SampleException">A sample has the wrong width, or holds NaN or infinity.</exception>
    public void Predict(Samples samples, Span<TLabel> labels, int threads = 1)
    {
        RequireRoom(samples, labels.Length, 1, nameof(labels));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);
        double values = samples.IsSparse ? samples.Columns.Length : (double)samples.Count * FeatureCount;
        threads = (int)Math.Min(Math.Min(threads, Environment.ProcessorCount), values * _labels.Length / Tuning.BatchWeightsPerThread);
        if (threads > 1)
        {
            new ParallelBatch(_classifier, threads).Run(samples, _labels, labels);
            return;
        }

        Span<int> classes = stackalloc int[ClassesOnStack];
        for (int start = 0; start < labels.Length; start += classes.Length)
        {
            classes = classes[..Math.Min(classes.Length, labels.Length - start)];
            _classifier.Labels(samples, start, classes);
            Name(classes, labels[start..]);
        }
    }

    /// <summary>One sample's probability for each of <see cref="Labels"/>.</summary>
    /// <exception cref="SampleException">The sample has the wrong width, or holds NaN or infinity.</exception>
    [MethodImpl(Tuning.Inline)]
    public void PredictProbabilities(ReadOnlySpan<float> sample, Span<float> probabilities)
    {
        RequireWidth(sample.Length);
        if (probabilities.Length != _labels.Length)
            ThrowWrongLength(probabilities.Length, 1, _labels.Length, nameof(probabilities));
        _classifier.Probabilities(sample, probabilities);
    }

    /// <summary>Each sample's probability for each of <see cref="Labels"/>.</summary>
    /// <exception cref="SampleException">A sample has the wrong width, or holds NaN or infinity.</exception>
    [OverloadResolutionPriority(-1)]
    public void PredictProbabilities(Samples samples, Span<float> probabilities)
    {
        RequireRoom(samples, probabilities.Length, _labels.Length, nameof(probabilities));
        _classifier.Distribution(samples, probabilities);
    }

    /// <summary>Each sample's <paramref name="k"/> likeliest labels, best first, and their probabilities.</summary>
    /// <exception cref="SampleException">A sample has the wrong width, or holds NaN or infinity.</exception>
    public void PredictTop(Samples samples, int k, Span<TLabel> labels, Span<float> probabilities)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(k);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(k, _labels.Length);
        RequireRoom(samples, labels.Length, k, nameof(labels));
        RequireRoom(samples, probabilities.Length, k, nameof(probabilities));
        int[]? rented = k > ClassesOnStack ? ArrayPool<int>.Shared.Rent(k) : null;
        Span<int> classes = rented is null ? stackalloc int[k] : rented.AsSpan(0, k);
        for (int row = 0; row < samples.Count; row++)
        {
            _classifier.Top(samples, row, classes, probabilities.Slice(row * k, k));
            Name(classes, labels[(row * k)..]);
        }

        if (rented is not null)
            ArrayPool<int>.Shared.Return(rented);
    }

    /// <summary>Each sample's code: <see cref="AtomCount"/> numbers.</summary>
    /// <exception cref="InvalidOperationException">The model is a classifier only.</exception>
    public void Encode(Samples samples, Span<double> codes)
    {
        RequireRoom(samples, codes.Length, AtomCount, nameof(codes));
        Dictionary.Encode(samples, _content.Scaling, Scheme, codes);
    }

    /// <summary>Each sample drawn with the clean dictionary, in its own units: what is left of it without noise.</summary>
    /// <exception cref="InvalidOperationException">The model is a classifier only.</exception>
    public void Reconstruct(Samples samples, Span<double> reconstructed)
    {
        RequireRoom(samples, reconstructed.Length, FeatureCount, nameof(reconstructed));
        Dictionary.Reconstruct(samples, _content.Scaling, reconstructed);
    }

    /// <summary>The clean atoms, in scaled units. Their classes come in the order in which the training labels first show them.</summary>
    /// <exception cref="InvalidOperationException">The model is a classifier only.</exception>
    public void GetAtoms(Span<double> atoms)
    {
        if (atoms.Length != (long)AtomCount * FeatureCount)
            ThrowWrongLength(atoms.Length, AtomCount, FeatureCount, nameof(atoms));
        Dictionary.CopyAtoms(atoms, FeatureCount);
    }

    /// <summary>The same model, predicting and encoding by <paramref name="scheme"/>.</summary>
    public RfddlModel<TLabel> WithScheme(Scheme scheme)
    {
        if (scheme == Scheme)
            return this;
        RfddlOptions options = Options with { Scheme = scheme };
        return options.FirstFault() is { } fault ? throw fault : new(_content with { Options = options }, _labels, SimdPaths.Best);
    }

    /// <summary>The same model, with one entry of <see cref="Metadata"/> set.</summary>
    public RfddlModel<TLabel> WithMetadata(string key, string value)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(value);
        var metadata = new Dictionary<string, string>(Metadata) { [key] = value };
        return new(_content with { Metadata = metadata.AsReadOnly() }, _labels, _classifier);
    }

    /// <summary>Saves atomically: after a crash or a full disk, a file that was at <paramref name="path"/> is still whole.</summary>
    public void Save(string path, ModelParts parts = ModelParts.All) => AtomicFile.Write(path, stream => Save(stream, parts));

    /// <summary>Writes the model at the stream's position, and leaves the stream open.</summary>
    public void Save(Stream stream, ModelParts parts = ModelParts.All)
    {
        ArgumentNullException.ThrowIfNull(stream);
        Rfddl.RequireNamed(parts);
        ModelFile.Write(stream, (DictionaryContent)_content, Array.ConvertAll(_labels, LabelText<TLabel>.Format), parts);
    }

    /// <summary>The same model and packed weights, with another name for each class.</summary>
    internal RfddlModel<TOther> WithLabels<TOther>(TOther[] labels)
        where TOther : notnull => new(_content, labels, _classifier);

    [DoesNotReturn]
    private static void ThrowWrongLength(int length, int rows, int each, string name) =>
        throw new ArgumentException($"The span holds {length} values, but {rows} × {each} are needed.", name);

    [MethodImpl(Tuning.Hot)]
    private void Name(ReadOnlySpan<int> classes, Span<TLabel> labels)
    {
        for (int i = 0; i < classes.Length; i++)
            labels[i] = _labels[classes[i]];
    }

    [MethodImpl(Tuning.Inline)]
    private void RequireWidth(int features)
    {
        if (features != FeatureCount)
            SampleChecks.ThrowWrongWidth(features, FeatureCount);
    }

    [MethodImpl(Tuning.Inline)]
    private void RequireRoom(in Samples samples, int length, int each, string name)
    {
        RequireWidth(samples.FeatureCount);
        if (length != (long)samples.Count * each)
            ThrowWrongLength(length, samples.Count, each, name);
    }
}
