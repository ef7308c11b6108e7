namespace RfddlFast.Simd;

internal sealed unsafe class LearningKernels<TLanes> : LearningKernels
    where TLanes : struct, ILanes<TLanes, float>
{
    // Adding one of these and taking it off again rounds far smaller numbers to zero. Subnormal ones would be slow.
    private const float SmallProbability = 1e-3f, SmallGradient = 1e-18f;

    public override void Multiply(in FloatMatrix left, in FloatMatrix right, in FloatMatrix result) =>
        FloatProduct<TLanes>.Multiply(left.First, left.Stride, 1, right, result);

    public override void MultiplyTransposed(in FloatMatrix left, in FloatMatrix right, in FloatMatrix result) =>
        FloatProduct<TLanes>.Multiply(left.First, 1, left.Stride, right, result);

    [MethodImpl(Tuning.Leaf)]
    public override float CopyAndMeasure(float* result, float* row, float* weights, int width)
    {
        TLanes total = default;
        for (nint j = 0; j < width; j += TLanes.Count)
        {
            TLanes value = TLanes.Load(row + j);
            TLanes.Store(result + j, value);
            total += value * value * TLanes.Load(weights + j);
        }

        return TLanes.Sum(total);
    }

    [MethodImpl(Tuning.Leaf)]
    public override void Weigh(in FloatMatrix anchors, float* weights, in FloatMatrix weighted, float* squares)
    {
        nint width = anchors.Width;
        new Span<float>(squares, anchors.Width).Clear();
        for (int j = 0; j < anchors.Rows; j++)
        {
            TLanes weight = TLanes.Broadcast(weights[j]);
            float* from = anchors[j], to = weighted[j];
            for (nint k = 0; k < width; k += TLanes.Count)
            {
                TLanes value = TLanes.Load(from + k), product = weight * value;
                TLanes.Store(to + k, product);
                TLanes.Store(squares + k, TLanes.MultiplyAdd(product, value, TLanes.Load(squares + k)));
            }
        }
    }

    [MethodImpl(Tuning.Leaf)]
    public override void ToSimilarities(
        in FloatMatrix products, float* sampleSquares, float* anchorSquares, float rate, float* peaks, float* centres)
    {
        TLanes rates = TLanes.Broadcast(rate), one = TLanes.Broadcast(1), minusTwo = TLanes.Broadcast(-2);
        nint width = products.Width;
        for (int i = 0; i < products.Rows; i++)
        {
            TLanes own = TLanes.Broadcast(sampleSquares[i]);
            float* row = products[i];
            for (nint k = 0; k < width; k += TLanes.Count)
            {
                TLanes distance = TLanes.MultiplyAdd(minusTwo, TLanes.Load(row + k), own + TLanes.Load(anchorSquares + k));
                TLanes similarity = TLanes.Load(peaks + k) / TLanes.MultiplyAdd(rates, TLanes.Max(distance, default), one);
                TLanes.Store(row + k, similarity - TLanes.Load(centres + k));
            }
        }
    }

    [MethodImpl(Tuning.Leaf)]
    public override void ToProbabilities(in FloatMatrix scores, float* bias)
    {
        TLanes small = TLanes.Broadcast(SmallProbability);
        nint width = scores.Width;
        for (int i = 0; i < scores.Rows; i++)
        {
            float* row = scores[i];
            for (nint j = 0; j < width; j += TLanes.Count)
                TLanes.Store(row + j, TLanes.Load(row + j) + TLanes.Load(bias + j));

            TLanes highest = TLanes.Broadcast(row[Decision.BestInLoop(row, scores.Columns)]), total = default;
            for (nint j = 0; j < width; j += TLanes.Count)
            {
                TLanes odds = Exponential.OfFloats(TLanes.Load(row + j) - highest);
                TLanes.Store(row + j, odds);
                total += odds;
            }

            TLanes share = TLanes.Broadcast(1 / TLanes.Sum(total));
            for (nint j = 0; j < width; j += TLanes.Count)
                TLanes.Store(row + j, TLanes.MultiplyAdd(share, TLanes.Load(row + j), small) - small);
        }
    }

    [MethodImpl(Tuning.Leaf)]
    public override void ToPulls(
        in FloatMatrix slopes, in FloatMatrix similarities, float* centres, float* ofSamples, float* ofAnchors)
    {
        nint width = slopes.Width;
        new Span<float>(ofAnchors, slopes.Width).Clear();
        for (int i = 0; i < slopes.Rows; i++)
        {
            float* row = slopes[i], centred = similarities[i];
            TLanes total = default;
            for (nint k = 0; k < width; k += TLanes.Count)
            {
                TLanes similarity = TLanes.Load(centred + k) + TLanes.Load(centres + k);
                TLanes pull = (default(TLanes) - similarity) * similarity * TLanes.Load(row + k);
                TLanes.Store(row + k, pull);
                TLanes.Store(ofAnchors + k, TLanes.Load(ofAnchors + k) + pull);
                total += pull;
            }

            ofSamples[i] = TLanes.Sum(total);
        }
    }

    [MethodImpl(Tuning.Leaf)]
    public override void ToGradients(
        in FloatMatrix pulled, in FloatMatrix anchors, float* anchorPulls, in FloatMatrix samples, float* samplePulls,
        float* weights, float* ofScales)
    {
        AddWeightedSquares(samples, samplePulls, ofScales);
        nint width = anchors.Width;
        for (int j = 0; j < anchors.Rows; j++)
        {
            float* row = pulled[j], from = anchors[j];
            TLanes weight = TLanes.Broadcast(weights[j]), total = default;
            for (nint k = 0; k < width; k += TLanes.Count)
            {
                TLanes anchor = TLanes.Load(from + k), towards = TLanes.Load(row + k);
                TLanes away = TLanes.Load(anchorPulls + k) * anchor - towards;
                TLanes.Store(row + k, weight * away);
                total += anchor * (away - towards);
            }

            ofScales[j] = weights[j] * (ofScales[j] + TLanes.Sum(total));
        }
    }

    [MethodImpl(Tuning.Leaf)]
    public override void Adam(float* values, float* gradient, float* means, float* squares, int width, AdamStep step)
    {
        TLanes meanGain = TLanes.Broadcast(AdamStep.MeanGain), squareGain = TLanes.Broadcast(AdamStep.SquareGain);
        TLanes rate = TLanes.Broadcast(-step.Rate / step.MeanShare), perSquare = TLanes.Broadcast(1 / step.SquareShare);
        TLanes small = TLanes.Broadcast(SmallGradient), floor = TLanes.Broadcast(1e-8f);
        for (nint k = 0; k < width; k += TLanes.Count)
        {
            TLanes slope = TLanes.Load(gradient + k), mean = TLanes.Load(means + k), square = TLanes.Load(squares + k);
            mean = TLanes.MultiplyAdd(meanGain, slope - mean, mean) + small - small;
            square = TLanes.MultiplyAdd(squareGain, TLanes.MultiplyAdd(slope, slope, small) - square, square);
            TLanes.Store(means + k, mean);
            TLanes.Store(squares + k, square);
            TLanes direction = mean / (TLanes.SignedRoot(square * perSquare) + floor);
            TLanes.Store(values + k, TLanes.MultiplyAdd(rate, direction, TLanes.Load(values + k)));
        }
    }

    /// <summary>result = Σ weight × row².</summary>
    [MethodImpl(Tuning.Leaf)]
    private static void AddWeightedSquares(in FloatMatrix rows, float* weights, float* result)
    {
        nint width = rows.Width;
        new Span<float>(result, rows.Width).Clear();
        for (int i = 0; i < rows.Rows; i++)
        {
            TLanes weight = TLanes.Broadcast(weights[i]);
            float* row = rows[i];
            for (nint j = 0; j < width; j += TLanes.Count)
            {
                TLanes value = TLanes.Load(row + j);
                TLanes.Store(result + j, TLanes.MultiplyAdd(weight * value, value, TLanes.Load(result + j)));
            }
        }
    }
}
