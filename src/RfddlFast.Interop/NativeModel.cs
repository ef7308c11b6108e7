namespace RfddlFast.Interop;

/// <summary>A saved model, run by the C library. Threads may share it, and a prediction allocates nothing.</summary>
public sealed class NativeModel : IDisposable
{
    private readonly ModelHandle _handle;
    private readonly string[] _labels;

    private NativeModel(ModelHandle handle)
    {
        _handle = handle;
        Failures.Check(Library.FeatureCount(handle, out nint featureCount));
        Failures.Check(Library.ClassCount(handle, out nint classCount));
        FeatureCount = (int)featureCount;
        _labels = new string[classCount];
        for (int index = 0; index < _labels.Length; index++)
        {
            Failures.Check(Library.LabelText(handle, index, out IntPtr text, out nint length));
            _labels[index] = Utf8.Read(text, (int)length);
        }

        Labels = Array.AsReadOnly(_labels);
        HasFamiliarity = Library.Familiarity(handle, [], 0, featureCount, out _, out _, 0) == Status.Ok;
    }

    /// <summary>The number of values in a sample.</summary>
    public int FeatureCount { get; }

    /// <summary>The classes' labels as text, in the order of their probabilities.</summary>
    public IReadOnlyList<string> Labels { get; }

    /// <summary>Whether the model tells how familiar a sample is, as those of the accurate and best presets do.</summary>
    public bool HasFamiliarity { get; }

    /// <summary>Opens a model's file.</summary>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <inheritdoc cref="Load(byte[])" path="/exception"/>
    public static NativeModel Load(string path)
    {
        try
        {
            return Load(File.ReadAllBytes(path));
        }
        catch (InvalidDataException failure)
        {
            throw new InvalidDataException($"{path}: {failure.Message}");
        }
    }

    /// <summary>Opens a model from the bytes of its file, such as those of a Unity TextAsset. It does not keep them.</summary>
    /// <exception cref="InvalidDataException">It is not a model, or is damaged, cut short or from a newer release.</exception>
    /// <exception cref="DllNotFoundException">The C library is missing, or is for another system.</exception>
    /// <exception cref="PlatformNotSupportedException">The process is not 64-bit, or the processor is too old.</exception>
    public static NativeModel Load(byte[] bytes)
    {
        if (bytes is null)
            throw new ArgumentNullException(nameof(bytes));
        if (IntPtr.Size != sizeof(long))
            throw Failures.Not64Bit();

        Status status;
        IntPtr model;
        try
        {
            status = Library.Load(bytes, bytes.Length, Library.ClassifierPart, out model);
        }
        catch (Exception failure) when (failure is DllNotFoundException or BadImageFormatException or EntryPointNotFoundException)
        {
            throw Failures.NoLibrary(failure);
        }

        Failures.Check(status);
        return new(new ModelHandle(model));
    }

    /// <summary>A sample's label. It follows the model's costs or threshold, if it has any.</summary>
    /// <exception cref="ArgumentException">The sample has the wrong length, or holds NaN or infinity.</exception>
    public string Predict(float[] sample) => _labels[PredictIndex(sample)];

    /// <summary>A sample's label, and its familiarity from 0 to 1. About 5 % of known samples get 0.05 or less.</summary>
    /// <exception cref="InvalidOperationException">The model has no familiarity.</exception>
    /// <inheritdoc cref="Predict(float[])" path="/exception"/>
    public string Predict(float[] sample, out float familiarity)
    {
        CheckSample(sample);
        if (!HasFamiliarity)
            throw new InvalidOperationException("The model has no familiarity: train it with the accurate or the best preset.");
        Failures.Check(Library.Familiarity(_handle, sample, 1, FeatureCount, out familiarity, out int index, 1));
        return _labels[index];
    }

    /// <summary>The place of a sample's label in <see cref="Labels"/>.</summary>
    /// <inheritdoc cref="Predict(float[])" path="/exception"/>
    public int PredictIndex(float[] sample)
    {
        CheckSample(sample);
        Failures.Check(Library.Predict(_handle, sample, FeatureCount, out int index));
        return index;
    }

    /// <summary>Writes a sample's probability for each of the <see cref="Labels"/>, into an array of that length.</summary>
    /// <inheritdoc cref="Predict(float[])" path="/exception"/>
    public void PredictProbabilities(float[] sample, float[] probabilities)
    {
        CheckSample(sample);
        CheckLength(probabilities, nameof(probabilities), _labels.Length, "classes");
        if (ReferenceEquals(sample, probabilities))
            throw new ArgumentException("The probabilities would overwrite the sample.", nameof(probabilities));
        Failures.Check(Library.Probabilities(_handle, sample, 1, FeatureCount, probabilities, probabilities.Length));
    }

    /// <summary>Frees the model. Predictions that other threads have begun finish safely.</summary>
    public void Dispose() => _handle.Dispose();

    private void CheckSample(float[] sample)
    {
        if (_handle.IsClosed)
            throw new ObjectDisposedException(nameof(NativeModel));
        CheckLength(sample, nameof(sample), FeatureCount, "features");
    }

    private static void CheckLength(float[] values, string name, int expected, string unit)
    {
        if (values is null)
            throw new ArgumentNullException(name);
        if (values.Length != expected)
            throw new ArgumentException($"The array has {values.Length} values, but the model has {expected} {unit}.", name);
    }
}
