using System.Collections.Immutable;
using RfddlFast.Model;
using RfddlFast.Simd;
using RfddlFast.Storage;
using RfddlFast.Training;

namespace RfddlFast;

/// <summary>
/// Trains one model after another in the same buffers, so that each training allocates only its model.
/// It serves one call at a time: give each thread its own.
/// </summary>
/// <param name="options">Null means the defaults.</param>
public sealed partial class RfddlTrainer(RfddlOptions? options = null) : IDisposable
{
    private const int Idle = 0, Busy = 1, Disposed = 2;

    private static readonly RfddlOptions Defaults = new();

    private readonly Workshop _workshop = new();
    private object? _classes;
    private int _state;

    /// <summary>The options of the next call.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An option is out of range.</exception>
    public RfddlOptions Options { get; set => field = Checked(value); } = Checked(options ?? Defaults);

    internal DictionaryPipeline Pipeline => field ??= new(_workshop);

    internal AuditPipeline AuditPipeline => field ??= new(_workshop);

    internal DirectPipeline DirectPipeline => field ??= new(_workshop);

    internal SimdPath Path { get; init; } = SimdPaths.Best;

    /// <summary>Trains a model on samples and their labels, which are strings, integers, enums, bools or chars.</summary>
    /// <exception cref="SampleException">
    /// A value is NaN or infinite, or all samples are identical. Or there is one class, which only the best preset takes.
    /// </exception>
    /// <exception cref="InsufficientMemoryException">
    /// The training cannot fit in memory. Nothing large has been allocated.
    /// </exception>
    /// <exception cref="DllNotFoundException">OpenBLAS was asked for and cannot be loaded.</exception>
    /// <exception cref="ArithmeticException">
    /// Unscaled samples or extreme options cannot be solved in double precision.
    /// </exception>
    public RfddlModel<TLabel> Train<TLabel>(
        Samples samples, ReadOnlySpan<TLabel> labels, IProgress<TrainingProgress>? progress = null,
        CancellationToken cancellationToken = default)
        where TLabel : notnull => Learn(samples, labels, [], progress, cancellationToken);

    /// <summary>Trains a model on labels from any list.</summary>
    /// <inheritdoc cref="Train{TLabel}(Samples, ReadOnlySpan{TLabel}, IProgress{TrainingProgress}, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public RfddlModel<TLabel> Train<TLabel>(
        Samples samples, IEnumerable<TLabel> labels,
        IProgress<TrainingProgress>? progress = null, CancellationToken cancellationToken = default)
        where TLabel : notnull => Learn<TLabel>(samples, labels.ToArray(), [], progress, cancellationToken);

    /// <summary>Trains, and writes the samples without their errors (X − E), dense and in their own units.</summary>
    /// <exception cref="InvalidOperationException">The scheme is the direct one, which learns no dictionary.</exception>
    /// <inheritdoc cref="Train{TLabel}(Samples, ReadOnlySpan{TLabel}, IProgress{TrainingProgress}, CancellationToken)"/>
    public RfddlModel<TLabel> Recover<TLabel>(
        Samples samples, ReadOnlySpan<TLabel> labels, Span<double> recovered,
        IProgress<TrainingProgress>? progress = null, CancellationToken cancellationToken = default)
        where TLabel : notnull
    {
        if (Options.Scheme == Scheme.Direct)
            throw new InvalidOperationException("Scheme.Direct learns no dictionary to recover with: use Scheme.Embedding.");
        if (recovered.Length != (long)samples.Count * samples.FeatureCount)
        {
            throw new ArgumentException(
                $"The span holds {recovered.Length} values, but {samples.Count} × {samples.FeatureCount} are needed.",
                nameof(recovered));
        }

        return Learn(samples, labels, recovered, progress, cancellationToken);
    }

    /// <summary>Judges each sample by all the others, to find wrong labels and damaged samples. It trains no model.</summary>
    /// <inheritdoc cref="Train{TLabel}(Samples, ReadOnlySpan{TLabel}, IProgress{TrainingProgress}, CancellationToken)"/>
    public SampleAudit<TLabel>[] Audit<TLabel>(
        Samples samples, ReadOnlySpan<TLabel> labels, CancellationToken cancellationToken = default)
        where TLabel : notnull
    {
        Enter();
        try
        {
            ClassIndex<TLabel> classes = Index(samples, labels);
            return Array.ConvertAll(
                AuditPipeline.Audit(samples, new(classes, Options, Path, Progress: null, cancellationToken)),
                found => new SampleAudit<TLabel>(classes[found.SuggestedLabel], found.LabelDoubt, found.Corruption));
        }
        finally
        {
            Leave();
        }
    }

    /// <summary>
    /// Gives each label its probability of being wrong. It uses the direct scheme, whatever the options' scheme.
    /// </summary>
    /// <inheritdoc cref="Train{TLabel}(Samples, ReadOnlySpan{TLabel}, IProgress{TrainingProgress}, CancellationToken)"/>
    public LabelAudit<TLabel> AuditLabels<TLabel>(
        Samples samples, ReadOnlySpan<TLabel> labels,
        IProgress<TrainingProgress>? progress = null, CancellationToken cancellationToken = default)
        where TLabel : notnull
    {
        Enter();
        try
        {
            ClassIndex<TLabel> classes = Index(samples, labels);
            LabelAudit<int> found = AuditLabels(samples, new(classes, Options.AsDirect(), Path, progress, cancellationToken));
            return new(
                found.WrongShare, found.WrongProbabilities, ImmutableArray.CreateRange(found.LikeliestLabels, j => classes[j]));
        }
        finally
        {
            Leave();
        }
    }

    /// <summary>Frees the buffers, or has the call in progress free them when it ends. Models stay usable.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref _state, Disposed) == Idle)
            _workshop.Dispose();
    }

    private static RfddlOptions Checked(RfddlOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return options.FirstFault() is { } fault ? throw fault : options;
    }

    private static Func<DirectContent, long> FileSizes<TLabel>(ClassIndex<TLabel> classes)
        where TLabel : notnull
    {
        string[] labels = Array.ConvertAll(classes.SortedLabels(), LabelText<TLabel>.Format);
        return content => ModelFile.MostBytes(content, labels);
    }

    private RfddlModel<TLabel> Learn<TLabel>(
        Samples samples, ReadOnlySpan<TLabel> labels, Span<double> recovered,
        IProgress<TrainingProgress>? progress, CancellationToken cancellation)
        where TLabel : notnull
    {
        Enter();
        try
        {
            SampleException.RequireOneLabelEach(samples.Count, labels.Length);
            var call = new TrainingCall(null!, Options, Path, progress, cancellation);
            (ModelContent content, TLabel[] sorted) = samples.Weights.IsEmpty || !recovered.IsEmpty
                ? Run(samples, labels, [], call, recovered)
                : RunWeighted(samples, labels.ToArray(), call);
            return new(content, sorted, Path);
        }
        finally
        {
            Leave();
        }
    }

    private (ModelContent Content, TLabel[] Labels) Run<TLabel>(
        Samples samples, ReadOnlySpan<TLabel> labels, double[] weights, TrainingCall call, Span<double> recovered = default)
        where TLabel : notnull
    {
        ClassIndex<TLabel> classes = Index(samples, labels, takesOneClass: call.Options.TryEverything);
        if (weights.Length > 0)
            classes.Weigh(weights);
        call = call with { Classes = classes };
        ModelContent content = call.Options switch
        {
            { TryEverything: true } => new BestPipeline(_workshop, DirectPipeline).Train(samples, call, FileSizes(classes)),
            { Updatable: true } => FirstSums.Add(DirectPipeline.Train(samples, call), samples, call, landmarkRows: []),
            { Scheme: Scheme.Direct } => DirectPipeline.Train(samples, call),
            _ => Pipeline.Train(samples, call, recovered),
        };
        return (content, classes.SortedLabels());
    }

    private LabelAudit<int> AuditLabels(Samples samples, TrainingCall call) => Options.TryEverything
        ? new BestPipeline(_workshop, DirectPipeline).AuditLabels(samples, call)
        : DirectPipeline.AuditLabels(samples, call);

    private ClassIndex<TLabel> Index<TLabel>(Samples samples, ReadOnlySpan<TLabel> labels, bool takesOneClass = false)
        where TLabel : notnull
    {
        SampleException.RequireOneLabelEach(samples.Count, labels.Length);
        if (samples.FeatureCount == 0)
            throw new SampleException("they have no features");
        ClassIndex<TLabel> classes = _classes as ClassIndex<TLabel> ?? new();
        _classes = classes;
        classes.Read(labels, takesOneClass);
        return classes;
    }

    private void Enter()
    {
        int state = Interlocked.CompareExchange(ref _state, Busy, Idle);
        ObjectDisposedException.ThrowIf(state == Disposed, this);
        if (state == Busy)
            throw new InvalidOperationException("This trainer is already training. Give each thread its own.");
    }

    private void Leave()
    {
        if (Interlocked.CompareExchange(ref _state, Idle, Busy) == Disposed)
            _workshop.Dispose();
    }
}
