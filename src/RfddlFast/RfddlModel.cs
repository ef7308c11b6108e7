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
/// <typeparam name="TLabel">String, an integer type, an enum, bool or char.</typeparam>
public sealed partial class RfddlModel<TLabel>
    where TLabel : notnull
{
    private const int ClassesOnStack = 256;
    private const string NoDictionary =
        "Scheme.Direct learns no dictionary. For codes, atoms or recovery, train with Scheme.Embedding or Scheme.Reconstruction.";

    private readonly ModelContent _content;
    private readonly Chain _chain;
    private readonly TLabel[] _labels;
    private readonly Classifier _classifier;

    internal RfddlModel(ModelContent content, TLabel[] labels, SimdPath path)
        : this(content, labels, content.Chain, path) { }

    private RfddlModel(ModelContent content, TLabel[] labels, Chain chain, SimdPath path)
        : this(content, labels, chain, Classifier.For(chain, content as DirectContent, path)) { }

    private RfddlModel(ModelContent content, TLabel[] labels, Chain chain, Classifier classifier)
    {
        _content = content;
        _chain = chain;
        _labels = labels;
        _classifier = classifier;
        FeatureCount = _chain.InputCount;
    }

    /// <summary>The classes, sorted, in the order of the probabilities.</summary>
    public ImmutableArray<TLabel> Labels => ImmutableCollectionsMarshal.AsImmutableArray(_labels);

    /// <summary>The number of features of a sample.</summary>
    public int FeatureCount { get; }

    /// <summary>How a sample lies as a picture or a signal, if the training samples had a <see cref="Samples.Shape"/>.</summary>
    public SampleShape? Shape => _content.Shape;

    /// <summary>The filters that it learned from patches. It is empty unless <see cref="DirectSummary.View"/> says so.</summary>
    public ImmutableArray<PatchAtom> PatchAtoms => _chain.View is PatchView patches ? patches.Atoms() : [];

    /// <summary>
    /// The features that <see cref="RfddlOptions.Best"/> left out, counted from 0: no training sample had them, they only rose
    /// from row to row, or their learned scale was nil.
    /// </summary>
    public ImmutableArray<int> IgnoredFeatures =>
        _chain.View is ColumnsView view ? [.. Enumerable.Range(0, view.Count).Except(view.Columns)] : [];

    /// <summary>The size of the dictionary, and so of a code. A direct model has 0.</summary>
    public int AtomCount => (_content as DictionaryContent)?.AtomCount ?? 0;

    /// <summary>The scheme that predicts and encodes.</summary>
    public Scheme Scheme => _content.Options.Scheme;

    /// <summary>The scaling that training chose. Never <see cref="Scaling.Auto"/>.</summary>
    public Scaling Scaling => _chain.Scaling.Kind;

    /// <summary>
    /// False when calibration was off, or fewer than two classes had two distinct samples. Probabilities then only rank.
    /// </summary>
    public bool IsCalibrated => _content.IsCalibrated;

    /// <summary>Classifier if the dictionary, which encoding needs, was left out. A direct model counts as whole.</summary>
    public ModelParts Parts => _content is DictionaryContent { Dictionary: null } ? ModelParts.Classifier : ModelParts.All;

    /// <summary>The options of its training, without the back end and the threads.</summary>
    public RfddlOptions Options => _content.Options;

    /// <summary>The number of samples that it was trained on.</summary>
    public int TrainingSampleCount => _content.SampleCount;

    /// <summary>The objective (Eq. 20) after each iteration.</summary>
    public ImmutableArray<double> Objective => (_content as DictionaryContent)?.Objective ?? [];

    /// <summary>
    /// False if training stopped at MaxIterations before the objective had settled. A direct model has no iterations.
    /// </summary>
    public bool HasConverged => _content is not DictionaryContent { Objective: var history }
        || (history is [.., double before, double last] && Options.IsSettled(before, last));

    /// <summary>The label of each atom. It is empty for a direct model, and for one that an earlier release saved.</summary>
    public ImmutableArray<TLabel> AtomLabels => _content is DictionaryContent { AtomRuns: var runs }
        ? [.. runs.SelectMany(run => Enumerable.Repeat(_labels[run.Class], run.Count))]
        : [];

    /// <summary>What the direct scheme chose, with its held-out accuracy. Null for the other schemes.</summary>
    public DirectSummary? Direct => (_content as DirectContent)?.Summary;

    /// <summary>Whether it can say how familiar a sample is. A direct model can, if a class had two distinct samples.</summary>
    public bool HasFamiliarity => _content is DirectContent { Familiarity: not null };

    /// <summary>
    /// An estimate of the share of the training samples that have a near copy in their class. It is null for a model that
    /// was trained with groups, or loaded from a file.
    /// </summary>
    public double? NearCopyShare => _content.NearCopyShare;

    /// <summary>
    /// Whether most training samples had a near copy. Held-out figures then flatter the model, unless it is trained on
    /// <see cref="Samples.WithGroups"/>.
    /// </summary>
    public bool HasNearCopies => NearCopyShare > 0.5;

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
            throw new ArgumentException("This takes exactly one sample. For a batch, call PredictAll.", nameof(sample));
        int found = 0;
        _classifier.Labels(sample, 0, new Span<int>(ref found));
        return _labels[found];
    }

    /// <summary>
    /// The label of each sample. A batch large enough to share is spread over up to <paramref name="threads"/> threads.
    /// </summary>
    /// <exception cref="SampleException">A sample has the wrong width, or holds NaN or infinity.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The overload with familiarity has the lower priority.")]
    public void Predict(Samples samples, Span<TLabel> labels, int threads = 1)
    {
        RequireRoom(samples, labels.Length, 1, nameof(labels));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);
        if (threads > 1)
        {
            double worthwhile = _classifier.Work(samples) / Tuning.BatchWeightsPerThread;
            threads = (int)Math.Min(Math.Min(threads, Environment.ProcessorCount), worthwhile);
        }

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

    /// <summary>Each sample's raw score for each of <see cref="Labels"/>. The probabilities are their softmax.</summary>
    /// <exception cref="SampleException">A sample has the wrong width, or holds NaN or infinity.</exception>
    public void PredictScores(Samples samples, Span<float> scores)
    {
        RequireRoom(samples, scores.Length, _labels.Length, nameof(scores));
        _classifier.Distribution(samples, scores, asScores: true);
    }

    /// <summary>Each sample's <paramref name="k"/> likeliest labels and their probabilities, whatever the policy.</summary>
    /// <exception cref="SampleException">A sample has the wrong width, or holds NaN or infinity.</exception>
    public void PredictTop(Samples samples, int k, Span<TLabel> labels, Span<float> probabilities)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(k);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(k, _labels.Length);
        RequireRoom(samples, labels.Length, k, nameof(labels));
        RequireRoom(samples, probabilities.Length, k, nameof(probabilities));
        _classifier.Top(samples, k, _labels, labels, probabilities);
    }

    /// <summary>
    /// Each sample's familiarity: the share of held-out training samples that are at least as strange, counting itself.
    /// Rejecting at 0.05 or below turns away about 5 % of the samples that are like the training samples. Under
    /// <see cref="RfddlOptions.Best"/> a blank sample has 0, unless training had such samples.
    /// </summary>
    /// <exception cref="InvalidOperationException"><see cref="HasFamiliarity"/> is false.</exception>
    /// <exception cref="SampleException">A sample has the wrong width, or holds NaN or infinity.</exception>
    public void PredictFamiliarity(Samples samples, Span<float> familiarity)
    {
        RequireFamiliarity(samples, familiarity);
        _classifier.Familiarity(samples, _labels, [], [], familiarity);
    }

    /// <summary>The label of one sample, and its familiarity as PredictFamiliarity gives it.</summary>
    /// <inheritdoc cref="PredictFamiliarity(Samples, Span{float})" path="/exception"/>
    public TLabel Predict(ReadOnlySpan<float> sample, out float familiarity)
    {
        TLabel label = default!;
        float share = 0;
        Predict(sample, new Span<TLabel>(ref label), new Span<float>(ref share));
        familiarity = share;
        return label;
    }

    /// <summary>The label of each sample, and its familiarity as PredictFamiliarity gives it.</summary>
    /// <inheritdoc cref="PredictFamiliarity(Samples, Span{float})" path="/exception"/>
    [OverloadResolutionPriority(-1)]
    public void Predict(Samples samples, Span<TLabel> labels, Span<float> familiarity)
    {
        RequireFamiliarity(samples, familiarity);
        RequireRoom(samples, labels.Length, 1, nameof(labels));
        _classifier.Familiarity(samples, _labels, labels, [], familiarity);
    }

    /// <summary>Each sample's probabilities, and its familiarity as PredictFamiliarity gives it.</summary>
    /// <inheritdoc cref="PredictFamiliarity(Samples, Span{float})" path="/exception"/>
    public void PredictProbabilities(Samples samples, Span<float> probabilities, Span<float> familiarity)
    {
        RequireFamiliarity(samples, familiarity);
        RequireRoom(samples, probabilities.Length, _labels.Length, nameof(probabilities));
        _classifier.Familiarity(samples, _labels, [], probabilities, familiarity);
    }

    /// <summary>Each sample's code: <see cref="AtomCount"/> numbers.</summary>
    /// <exception cref="InvalidOperationException">The model is a classifier only, or of the direct scheme.</exception>
    public void Encode(Samples samples, Span<double> codes)
    {
        RequireDictionaryScheme();
        RequireRoom(samples, codes.Length, AtomCount, nameof(codes));
        Dictionary.Encode(samples, _chain.Scaling, Scheme, codes);
    }

    /// <summary>
    /// Each sample reconstructed from the clean dictionary, in its own units: what is left of it without noise.
    /// </summary>
    /// <exception cref="InvalidOperationException">The model is a classifier only, or of the direct scheme.</exception>
    public void Reconstruct(Samples samples, Span<double> reconstructed)
    {
        RequireDictionaryScheme();
        RequireRoom(samples, reconstructed.Length, FeatureCount, nameof(reconstructed));
        Dictionary.Reconstruct(samples, _chain.Scaling, reconstructed);
    }

    /// <summary>The clean atoms, in scaled units. <see cref="AtomLabels"/> has their classes.</summary>
    /// <exception cref="InvalidOperationException">The model is a classifier only, or of the direct scheme.</exception>
    public void GetAtoms(Span<double> atoms)
    {
        RequireDictionaryScheme();
        if (atoms.Length != (long)AtomCount * FeatureCount)
            ThrowWrongLength(atoms.Length, AtomCount, FeatureCount, nameof(atoms));
        Dictionary.CopyAtoms(atoms, FeatureCount);
    }

    /// <summary>The same model, predicting and encoding by <paramref name="scheme"/>.</summary>
    /// <exception cref="InvalidOperationException">One of the two schemes is the direct one, which is trained apart.</exception>
    public RfddlModel<TLabel> WithScheme(Scheme scheme)
    {
        if (scheme == Scheme)
            return this;
        if (scheme is >= Scheme.Embedding and <= Scheme.Direct && (scheme == Scheme.Direct || Scheme == Scheme.Direct))
            throw new InvalidOperationException($"A model of Scheme.{Scheme} cannot switch: train one with Scheme.{scheme}.");
        RfddlOptions options = Options with { Scheme = scheme };
        return options.FirstFault() is { } fault
            ? throw fault
            : new(_content with { Options = options }, _labels, SimdPaths.Best);
    }

    /// <summary>The same model, with one entry of <see cref="Metadata"/> set.</summary>
    public RfddlModel<TLabel> WithMetadata(string key, string value)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(value);
        var metadata = new Dictionary<string, string>(Metadata) { [key] = value };
        return new(_content with { Metadata = metadata.AsReadOnly() }, _labels, _chain, _classifier);
    }

    /// <summary>
    /// Saves atomically: after a crash or a full disk, a file that was at <paramref name="path"/> is still whole.
    /// </summary>
    public void Save(string path, ModelParts parts = ModelParts.All) => AtomicFile.Write(path, stream => Save(stream, parts));

    /// <summary>Writes the model at the stream's position, and leaves the stream open.</summary>
    public void Save(Stream stream, ModelParts parts = ModelParts.All)
    {
        ArgumentNullException.ThrowIfNull(stream);
        Rfddl.RequireNamed(parts);
        ModelFile.Write(stream, _content, Array.ConvertAll(_labels, LabelText<TLabel>.Format), parts);
    }

    /// <summary>The same model and packed weights, with another name for each class.</summary>
    internal RfddlModel<TOther> WithLabels<TOther>(TOther[] labels)
        where TOther : notnull => new(_content, labels, _chain, _classifier);

    [DoesNotReturn]
    private static void ThrowWrongLength(int length, int rows, int each, string name) =>
        throw new ArgumentException($"The span holds {length} values, but {rows} × {each} are needed.", name);

    [MethodImpl(Tuning.Hot)]
    private void Name(ReadOnlySpan<int> classes, Span<TLabel> labels)
    {
        for (int i = 0; i < classes.Length; i++)
            labels[i] = _labels[classes[i]];
    }

    private void RequireDictionaryScheme()
    {
        if (Scheme == Scheme.Direct)
            throw new InvalidOperationException(NoDictionary);
    }

    [MethodImpl(Tuning.Inline)]
    private void RequireFamiliarity(in Samples samples, Span<float> familiarity)
    {
        if (!HasFamiliarity)
            ThrowNoFamiliarity();
        RequireRoom(samples, familiarity.Length, 1, nameof(familiarity));
    }

    [DoesNotReturn]
    private void ThrowNoFamiliarity() => throw new InvalidOperationException(Scheme == Scheme.Direct
        ? "This model has no familiarity, because no training sample could be held out. Give a class two distinct samples."
        : "This model has no familiarity. To get it, train with RfddlOptions.Accurate, which is Scheme.Direct.");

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
