using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// softmax(weights · centred similarities + bias) in float32, with a scale for each feature, and one step of descent on its log
/// loss. The anchors lie across the lanes, so a feature or a class is a row. It runs on one thread.
/// </summary>
internal sealed unsafe class Network
{
    // No class's score comes near this, so a padding's probability is zero.
    private const float PaddingBias = -1e30f;

    // Within this, no distance overflows or turns subnormal.
    private const float FarthestLogScale = 10;

    private readonly LearningKernels _kernels;
    private readonly FloatMatrix _rows;
    private readonly Parameter[] _parameters;
    private readonly FloatMatrix _batch;
    private readonly FloatMatrix _weightedAnchors;
    private readonly FloatMatrix _similarities;
    private readonly FloatMatrix _byAnchor;
    private readonly FloatMatrix _scores;
    private readonly FloatMatrix _pulls;
    private readonly float* _featureWeights;
    private readonly float* _anchorSquares;
    private readonly float* _anchorPulls;
    private readonly float* _peaks;
    private readonly float* _sampleSquares;
    private readonly float* _samplePulls;

    public Network(Workspace workspace, LearningKernels kernels, FloatMatrix rows, Recipe recipe, int classes)
    {
        int anchors = recipe.Anchors;
        _kernels = kernels;
        _rows = rows;
        Anchors = new(workspace, rows.Columns, anchors, Recipe.AnchorRate);
        LogScales = new(workspace, 1, rows.Columns, recipe.ScaleRate);
        Weights = new(workspace, classes, anchors, recipe.WeightRate);
        Bias = new(workspace, 1, classes, Recipe.BiasRate);
        _parameters = [Anchors, LogScales, Weights, Bias];
        Centres = workspace.TakeFloats(1, anchors);

        _batch = workspace.TakeFloats(Recipe.Batch, rows.Columns);
        _weightedAnchors = workspace.TakeFloats(rows.Columns, anchors);
        _similarities = workspace.TakeFloats(Recipe.Batch, anchors);
        _byAnchor = workspace.TakeFloats(anchors, classes);
        _scores = workspace.TakeFloats(Recipe.Batch, classes);
        _pulls = workspace.TakeFloats(Recipe.Batch, anchors);
        _featureWeights = workspace.TakeFloats(1, rows.Columns).First;
        _anchorSquares = workspace.TakeFloats(1, anchors).First;
        _anchorPulls = workspace.TakeFloats(1, anchors).First;
        _peaks = workspace.TakeFloats(1, anchors).First;
        _sampleSquares = workspace.TakeFloats(1, Recipe.Batch).First;
        _samplePulls = workspace.TakeFloats(1, Recipe.Batch).First;
    }

    public Parameter Anchors { get; }

    public Parameter LogScales { get; }

    /// <summary>They weigh the centred similarities over their <see cref="Spread"/>.</summary>
    public Parameter Weights { get; }

    public Parameter Bias { get; }

    public int AnchorCount => Centres.Columns;

    /// <summary>A similarity is 1 / (1 + rate × the squared distance under the scales).</summary>
    public float Rate { get; set; }

    /// <summary>The similarities' means at the start. They, the rate and the spread stay as they were then.</summary>
    public FloatMatrix Centres { get; }

    public float Spread { get; set; } = 1;

    /// <summary>Brings what follows from the parameters up to date with them.</summary>
    [MethodImpl(Tuning.Hot)]
    public void Refresh()
    {
        Span<float> logScales = LogScales.Values.Row(0);
        for (int j = 0; j < logScales.Length; j++)
        {
            logScales[j] = Math.Clamp(logScales[j], -FarthestLogScale, FarthestLogScale);
            _featureWeights[j] = MathF.Exp(2 * logScales[j]);
        }

        _kernels.Weigh(Anchors.Values, _featureWeights, _weightedAnchors, _anchorSquares);

        new Span<float>(_peaks, AnchorCount).Fill(1);
        new Span<float>(Bias.Values.First, Bias.Values.Width)[_scores.Columns..].Fill(PaddingBias);
        float perSpread = 1 / Spread;
        for (int j = 0; j < _scores.Columns; j++)
        {
            float* from = Weights.Values[j], to = _byAnchor.First + j;
            for (nint k = 0, count = AnchorCount; k < count; k++, to += _byAnchor.Stride)
                *to = from[k] * perSpread;
        }
    }

    /// <summary>The squared distances from a batch of rows to the anchors.</summary>
    [MethodImpl(Tuning.Hot)]
    public FloatMatrix Distances(ReadOnlySpan<int> rows)
    {
        FloatMatrix distances = Products(rows);
        for (int i = 0; i < rows.Length; i++)
        {
            Span<float> row = distances.Row(i);
            for (int k = 0; k < row.Length; k++)
                row[k] = Math.Max(0, _sampleSquares[i] + _anchorSquares[k] - 2 * row[k]);
        }

        return distances;
    }

    /// <summary>The centred similarities of a batch of rows.</summary>
    public FloatMatrix Similarities(ReadOnlySpan<int> rows)
    {
        FloatMatrix similarities = Products(rows);
        _kernels.ToSimilarities(similarities, _sampleSquares, _anchorSquares, Rate, _peaks, Centres.First);
        return similarities;
    }

    public FloatMatrix Probabilities(ReadOnlySpan<int> rows)
    {
        FloatMatrix scores = _scores.FirstRows(rows.Length);
        _kernels.Multiply(Similarities(rows), _byAnchor, scores);
        _kernels.ToProbabilities(scores, Bias.Values.First);
        return scores;
    }

    /// <summary>One step on a full batch. Adam ignores a gradient's size, so constant factors are left out.</summary>
    [MethodImpl(Tuning.Hot)]
    public void Learn(ReadOnlySpan<int> rows, ClassIndex classes, AdamStep step)
    {
        FloatMatrix errors = Probabilities(rows);
        Span<float> biasGradient = Bias.Gradient.Row(0);
        biasGradient.Clear();
        for (int i = 0; i < rows.Length; i++)
        {
            Span<float> error = errors.Row(i);
            error[classes.ClassOf[rows[i]]] -= 1;
            for (int j = 0; j < error.Length && classes.HasWeights; j++)
                error[j] *= (float)classes.WeightOf(rows[i]);
            for (int j = 0; j < error.Length; j++)
                biasGradient[j] += error[j];
        }

        _kernels.MultiplyTransposed(errors, _similarities, Weights.Gradient);
        _kernels.Multiply(errors, Weights.Values, _pulls);
        _kernels.ToPulls(_pulls, _similarities, Centres.First, _samplePulls, _anchorPulls);
        _kernels.MultiplyTransposed(_batch, _pulls, Anchors.Gradient);
        _kernels.ToGradients(
            Anchors.Gradient, Anchors.Values, _anchorPulls, _batch, _samplePulls, _featureWeights, LogScales.Gradient.First);
        foreach (Parameter parameter in _parameters)
            parameter.Move(_kernels, step);
        Refresh();
    }

    public void Keep() => Array.ForEach(_parameters, parameter => parameter.Keep());

    public void Restore()
    {
        Array.ForEach(_parameters, parameter => parameter.Restore());
        Refresh();
    }

    [MethodImpl(Tuning.Hot)]
    private FloatMatrix Products(ReadOnlySpan<int> rows)
    {
        for (int i = 0; i < rows.Length; i++)
            _sampleSquares[i] = _kernels.CopyAndMeasure(_batch[i], _rows[rows[i]], _featureWeights, _rows.Width);
        FloatMatrix products = _similarities.FirstRows(rows.Length);
        _kernels.Multiply(_batch, _weightedAnchors, products);
        return products;
    }
}
