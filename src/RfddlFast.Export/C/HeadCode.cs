using RfddlFast.Export.Source;

namespace RfddlFast.Export.C;

/// <summary>The code that turns features into a score for each class.</summary>
internal static class HeadCode
{
    public static void Write(Text text, Blueprint model)
    {
        string row = model.Chain.Curve is null ? "feature" : "anchor";
        text.Floats("weights", $"For each {row}, its weight in each class.", model.Chain.Head.Weights);
        text.Floats("bias", "", model.Chain.Head.Bias);
        if (model.Chain.Curve is { } curve)
            WriteCurved(text, curve, Precision.OfSums(model));
        else
            WriteLinear(text, model, Precision.OfFeatures(model));
    }

    private static void WriteLinear(Text text, Blueprint model, Precision real)
    {
        string value = FeatureCode.Read(model.Chain.Scaling);
        if (model.HeadScaling is { } scaling)
        {
            text.Reals("mean", "Taken off each feature.", scaling.Mean, real.IsDouble);
            text.Reals("scale", "What the rest is multiplied by.", scaling.Scale, real.IsDouble);
            value = $"({value} - $_mean[j]) * $_scale[j]";
        }

        text.Code($$"""
            @_STATIC void $_weigh(const float *values, float *scores)
            {
                float sums[@_CLASSES] = {0};
                {{FeatureCode.Prepare(model.Chain.Scaling, real)}}
                for (int j = 0; j < @_FEATURES; j++) {
                    float value = {{(real.IsDouble ? $"(float)({value})" : value)}};
                    @_UNROLL
                    for (int c = 0; c < @_CLASSES; c++)
                        sums[c] += value * $_weights[j * @_CLASSES + c];
                }
                for (int c = 0; c < @_CLASSES; c++)
                    scores[c] = sums[c] + $_bias[c];
            }
            """);
    }

    private static void WriteCurved(Text text, Curve curve, Precision real)
    {
        text.Floats("mean_similarities", "Taken off each anchor's similarity, to keep the sums small.", curve.MeanSimilarities);
        string halfway = real.Literal(Math.Clamp(1 / curve.Rate, 1e-30, 1e30));
        text.Code($$"""
            /* Scores by the similarity to each anchor, and returns the distance of the nearest. */
            @_STATIC float $_weigh(const float *values, float *scores)
            {
                const {{real.Type}} halfway = {{halfway}}; /* The distance at which a similarity falls from 1 to a half. */
                const int run = 32; /* Adding up a run of anchors at a time loses fewer digits. */
                uint8_t bytes[@_FEATURES];
                {{real.Type}} totals[@_CLASSES] = {0}, nearest = {{real.Literal(1e30)}};
                $_round(values, bytes);
                for (int first = 0; first < @_POINTS; first += run) {
                    int end = first + run < @_POINTS ? first + run : @_POINTS;
                    {{real.Type}} sums[@_CLASSES] = {0};
                    for (int k = first; k < end; k++) {
                        {{real.Type}} distance = ({{real.Type}})$_distance(bytes, $_points + k * @_FEATURES);
                        {{real.Type}} similarity = (1 - {{real.Cast}}$_mean_similarities[k]) - distance / (distance + halfway);
                        nearest = distance < nearest ? distance : nearest;
                        @_UNROLL
                        for (int c = 0; c < @_CLASSES; c++)
                            sums[c] += similarity * {{real.Cast}}$_weights[k * @_CLASSES + c];
                    }
                    for (int c = 0; c < @_CLASSES; c++)
                        totals[c] += sums[c];
                }
                for (int c = 0; c < @_CLASSES; c++)
                    scores[c] = {{(real.IsDouble ? "(float)(totals[c] + (double)$_bias[c])" : "totals[c] + $_bias[c]")}};
                return {{(real.IsDouble ? "(float)" : "")}}nearest;
            }
            """);
    }
}
