using RfddlFast.LinearAlgebra;
using RfddlFast.LinearAlgebra.OpenBlas;
using RfddlFast.Model;
using RfddlFast.Simd;
using RfddlFast.Storage;

namespace RfddlFast;

/// <summary>Where to start: train a model, or load one.</summary>
public static partial class Rfddl
{
    /// <summary>The SIMD path in use: "avx512", "avx2", "neon" or "portable".</summary>
    public static string Simd => SimdPaths.Best.Name();

    /// <summary>The threads that are used where none are given: every processor, or OMP_NUM_THREADS if that is fewer.</summary>
    public static int DefaultThreads => ThreadLimit.Default;

    /// <summary>Trains a model. To train many, keep an <see cref="RfddlTrainer"/>, which reuses its buffers.</summary>
    /// <inheritdoc cref="RfddlTrainer.Recover" path="/exception"/>
    public static RfddlModel<TLabel> Train<TLabel>(
        Samples samples, ReadOnlySpan<TLabel> labels, RfddlOptions? options = null,
        IProgress<TrainingProgress>? progress = null, CancellationToken cancellationToken = default)
        where TLabel : notnull
    {
        using var trainer = new RfddlTrainer(options);
        return trainer.Train(samples, labels, progress, cancellationToken);
    }

    /// <summary>Trains a model on labels from any list.</summary>
    /// <inheritdoc cref="RfddlTrainer.Recover" path="/exception"/>
    [OverloadResolutionPriority(-1)]
    public static RfddlModel<TLabel> Train<TLabel>(
        Samples samples, IEnumerable<TLabel> labels, RfddlOptions? options = null,
        IProgress<TrainingProgress>? progress = null, CancellationToken cancellationToken = default)
        where TLabel : notnull =>
            Train(samples, new ReadOnlySpan<TLabel>(labels.ToArray()), options, progress, cancellationToken);

    /// <summary>Opens a saved model. Any model opens with string labels, and also with the type that its labels spell.</summary>
    /// <exception cref="InvalidDataException">
    /// The model is damaged, cut short or from a newer release, or its labels are not of this type.
    /// </exception>
    public static RfddlModel<TLabel> Load<TLabel>(string path, ModelParts parts = ModelParts.All)
        where TLabel : notnull
    {
        ArgumentNullException.ThrowIfNull(path);
        using FileStream stream = File.OpenRead(path.Contains("..", StringComparison.Ordinal) ? Links.Resolve(path) : path);
        return Load<TLabel>(stream, parts);
    }

    /// <inheritdoc cref="Load{TLabel}(string, ModelParts)"/>
    public static RfddlModel<TLabel> Load<TLabel>(Stream stream, ModelParts parts = ModelParts.All)
        where TLabel : notnull
    {
        ArgumentNullException.ThrowIfNull(stream);
        RequireNamed(parts);
        LabelText<TLabel>.RequireSupported();
        (ModelContent content, string[] texts) = ModelFile.Read(stream, parts);
        var labels = new TLabel[texts.Length];
        for (int j = 0; j < labels.Length; j++)
        {
            if (!LabelText<TLabel>.TryParse(texts[j], out labels[j]) || LabelText<TLabel>.Format(labels[j]) != texts[j])
            {
                string kind = LabelText<TLabel>.Kind;
                throw new InvalidDataException(
                    $"The model's label \"{texts[j]}\" is not of this {kind} type: load it with string labels.");
            }
        }

        return new(content, labels, SimdPaths.Best);
    }

    /// <inheritdoc cref="Load{TLabel}(string, ModelParts)"/>
    [OverloadResolutionPriority(-1)]
    public static RfddlModel<TLabel> Load<TLabel>(ReadOnlySpan<byte> bytes, ModelParts parts = ModelParts.All)
        where TLabel : notnull
    {
        using var stream = new MemoryStream(bytes.ToArray(), writable: false);
        return Load<TLabel>(stream, parts);
    }

    /// <summary>Says which back end a choice comes to here. It loads OpenBLAS if training would.</summary>
    /// <exception cref="DllNotFoundException">
    /// OpenBLAS was asked for and cannot be loaded. The message lists what was tried.
    /// </exception>
    public static BackendInfo DescribeBackend(Backend backend = Backend.Auto) => Backends.Resolve(backend) == Backend.OpenBlas
        ? new(Backend.OpenBlas, "openblas", OpenBlasLoader.Library.Description)
        : new(Backend.Managed, "managed", $"{Simd} kernels");

    internal static void RequireNamed(ModelParts parts)
    {
        if (parts is not (ModelParts.All or ModelParts.Classifier))
            throw new ArgumentOutOfRangeException(nameof(parts), "The parts must be All or Classifier.");
    }
}
