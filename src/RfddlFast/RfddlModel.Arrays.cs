namespace RfddlFast;

// The convenient calls, which allocate their results. The spans' calls are the core.
public sealed partial class RfddlModel<TLabel>
{
    /// <summary>The label of each sample, in a new array.</summary>
    /// <exception cref="SampleException">A sample has the wrong width, or holds NaN or infinity.</exception>
    public TLabel[] PredictAll(Samples samples)
    {
        var labels = new TLabel[samples.Count];
        if (labels.Length > 0)
            Predict(samples, labels);
        return labels;
    }

    /// <inheritdoc cref="PredictAll"/>
    public TLabel[] Predict(IEnumerable<float[]> rows) => PredictAll(Samples.From(rows));

    /// <inheritdoc cref="PredictAll"/>
    public TLabel[] Predict(IEnumerable<double[]> rows) => PredictAll(Samples.From(rows));

    /// <inheritdoc cref="PredictAll"/>
    public TLabel[] Predict(IEnumerable<byte[]> rows) => PredictAll(Samples.From(rows));

    /// <inheritdoc cref="PredictAll"/>
    public TLabel[] Predict(IEnumerable<ReadOnlyMemory<float>> rows) => PredictAll(Samples.From(rows));

    /// <summary>One sample's probability for each of <see cref="Labels"/>, in a new array.</summary>
    /// <inheritdoc cref="PredictAll" path="/exception"/>
    public float[] PredictProbabilities(ReadOnlySpan<float> sample) => PredictProbabilities((Samples)sample)[0];

    /// <inheritdoc cref="PredictProbabilities(ReadOnlySpan{float})"/>
    public float[] PredictProbabilities(ReadOnlySpan<double> sample) => PredictProbabilities((Samples)sample)[0];

    /// <summary>For each sample, a new array of its probability for each of <see cref="Labels"/>.</summary>
    /// <inheritdoc cref="PredictAll" path="/exception"/>
    [OverloadResolutionPriority(-1)]
    public float[][] PredictProbabilities(Samples samples)
    {
        float[] probabilities = new float[checked(samples.Count * _labels.Length)];
        if (samples.Count > 0)
            PredictProbabilities(samples, probabilities);
        return [.. probabilities.Chunk(_labels.Length)];
    }

    /// <summary>Each sample's familiarity, in a new array.</summary>
    /// <inheritdoc cref="PredictFamiliarity(Samples, Span{float})" path="/exception"/>
    public float[] PredictFamiliarity(Samples samples)
    {
        float[] familiarity = new float[samples.Count];
        if (familiarity.Length > 0)
            PredictFamiliarity(samples, familiarity);
        return familiarity;
    }

    /// <summary>Measures the accuracy, the log loss and the confusions on labelled samples.</summary>
    /// <exception cref="SampleException">
    /// There are no samples, the labels' number differs, or a sample cannot be used.
    /// </exception>
    public Evaluation<TLabel> Evaluate(Samples samples, IEnumerable<TLabel> labels, int threads = 1) =>
        Evaluation<TLabel>.Of(this, samples, labels.ToArray(), threads);

    /// <summary>A linear model's weights, in the samples' own units.</summary>
    /// <exception cref="InvalidOperationException">The model has a curved boundary, or weighs patches.</exception>
    public LinearWeights GetWeights() => _chain switch
    {
        { View: Model.PatchView } =>
            throw new InvalidOperationException("A patch model has no weight for each value. Train with FeatureView.Values."),
        { Curve: not null } =>
            throw new InvalidOperationException("A curved model has no weight for each feature. Train with Boundary.Linear."),
        _ => new(_chain),
    };
}
