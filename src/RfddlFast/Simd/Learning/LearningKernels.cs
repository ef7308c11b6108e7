namespace RfddlFast.Simd;

/// <summary>One step of Adam: how far it moves, and what its two running means are divided by while they are young.</summary>
internal readonly record struct AdamStep(float Rate, float MeanShare, float SquareShare)
{
    public const float MeanGain = 0.1f, SquareGain = 0.01f;

    /// <summary>Steps count from 1.</summary>
    public static AdamStep At(int step, double rate) =>
        new((float)rate, (float)(1 - Math.Pow(1 - MeanGain, step)), (float)(1 - Math.Pow(1 - SquareGain, step)));
}

/// <summary>The float32 passes of gradient descent on anchors, on one SIMD path. Every row is padded with zeros.</summary>
internal abstract unsafe class LearningKernels
{
    public static LearningKernels For(SimdPath path) => path.Specialise<Factory, LearningKernels>(default);

    /// <summary>result = left · right.</summary>
    public abstract void Multiply(in FloatMatrix left, in FloatMatrix right, in FloatMatrix result);

    /// <summary>result = leftᵀ · right.</summary>
    public abstract void MultiplyTransposed(in FloatMatrix left, in FloatMatrix right, in FloatMatrix result);

    /// <summary>Copies a row, and returns Σ weights ∘ row².</summary>
    public abstract float CopyAndMeasure(float* result, float* row, float* weights, int width);

    /// <summary>weighted = weight · anchors, a feature in each row, and squares = the sum of weighted ∘ anchors.</summary>
    public abstract void Weigh(in FloatMatrix anchors, float* weights, in FloatMatrix weighted, float* squares);

    /// <summary>
    /// Turns the products of samples with anchors into peak / (1 + rate × squared distance) − centre. A padding's peak is 0.
    /// </summary>
    public abstract void ToSimilarities(
        in FloatMatrix products, float* sampleSquares, float* anchorSquares, float rate, float* peaks, float* centres);

    /// <summary>Adds the bias to each row of scores, and takes its softmax. A padding's bias is far below any other.</summary>
    public abstract void ToProbabilities(in FloatMatrix scores, float* bias);

    /// <summary>
    /// Multiplies the loss's slopes by −(similarity + centre)², which makes them slopes by squared distance. It writes the
    /// sums of the rows and of the columns.
    /// </summary>
    public abstract void ToPulls(
        in FloatMatrix slopes, in FloatMatrix similarities, float* centres, float* ofSamples, float* ofAnchors);

    /// <summary>
    /// Turns samplesᵀ · pulls into the anchors' gradient, and writes that of the features' log scales, each up to a constant.
    /// </summary>
    public abstract void ToGradients(
        in FloatMatrix pulled, in FloatMatrix anchors, float* anchorPulls, in FloatMatrix samples, float* samplePulls,
        float* weights, float* ofScales);

    /// <summary>Moves values against their gradient.</summary>
    public abstract void Adam(float* values, float* gradient, float* means, float* squares, int width, AdamStep step);

    private readonly struct Factory : ISimdFactory<LearningKernels>
    {
        public LearningKernels Create<TFloats, TDoubles>()
            where TFloats : struct, ILanes<TFloats, float>
            where TDoubles : struct, ILanes<TDoubles, double> => new LearningKernels<TFloats>();
    }
}
