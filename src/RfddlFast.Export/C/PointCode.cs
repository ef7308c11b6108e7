using RfddlFast.Export.Source;

namespace RfddlFast.Export.C;

/// <summary>The code that rounds a sample to bytes, and measures its distance from an anchor or a landmark.</summary>
internal static class PointCode
{
    private const string FourSizes = "total = (uint32_t)__builtin_arm_usada8(x, y, total);";

    private const string FourSquares = """
        uint32_t gaps = (uint32_t)__builtin_arm_uqsub8(x, y) | (uint32_t)__builtin_arm_uqsub8(y, x);
                int32_t even = (int32_t)(gaps & 0x00FF00FFu), odd = (int32_t)(gaps >> 8 & 0x00FF00FFu);
                total = (uint32_t)__builtin_arm_smlad(odd, odd, __builtin_arm_smlad(even, even, (int32_t)total));
        """;

    public static void Write(Text text, Blueprint model)
    {
        PointSet points = model.Points!;
        var real = Precision.OfFeatures(model);
        text.Code($"#define @_POINTS {points.Count}");
        text.Reals("byte_mean", "Taken off each feature.", points.Scaling.Mean, real.IsDouble);
        text.Reals("byte_scale", "What makes bytes of the rest.", points.Scaling.Scale, real.IsDouble);
        string kind = model.Chain.Curve is null ? "The landmarks that familiarity looks at" : "The anchors";
        text.Integers("uint8_t", "points", $"{kind}, one after another.", points.Bytes.Select(value => (int)value));
        WriteRounding(text, points.Scaling, real);
        WriteDistance(text, points.Metric, model.Features);
    }

    private static void WriteRounding(Text text, FeatureScaling scaling, Precision real) => text.Code($$"""
        /* Rounds each scaled feature half up, clips it to 127 either way, and adds 128. */
        @_STATIC void $_round(const float *values, uint8_t *bytes)
        {
            {{FeatureCode.Prepare(scaling, real)}}
            for (int j = 0; j < @_FEATURES; j++) {
                {{real.Type}} raised = ({{FeatureCode.Read(scaling)}} - $_byte_mean[j]) * $_byte_scale[j] + {{real.Literal(0.5)}};
                {{real.Type}} clipped = raised > 127 ? 127 : raised > -127 ? raised : -127;
                int whole = (int)clipped;
                bytes[j] = (uint8_t)(128 + whole - (({{real.Type}})whole > clipped));
            }
        }
        """);

    private static void WriteDistance(Text text, Metric metric, int features)
    {
        bool isManhattan = metric == Metric.Manhattan;
        bool isWide = (long)features * (isManhattan ? 255 : 255 * 255) > int.MaxValue;
        string type = isWide ? "uint64_t" : "uint32_t";
        string fourAtOnce = $$"""
            #if defined(__ARM_FEATURE_SIMD32) && (defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 10))
                /* Cortex-M4, M7 and M33 compare four bytes at once. */
                @_UNROLL
                for (; j < @_FEATURES / 4 * 4; j += 4) {
                    uint32_t x, y;
                    memcpy(&x, a + j, 4);
                    memcpy(&y, b + j, 4);
                    {{(isManhattan ? FourSizes : FourSquares)}}
                }
            #endif
            """;
        text.Code($$"""
            /* The sum of the {{(isManhattan ? "absolute" : "squared")}} differences. */
            @_STATIC inline {{type}} $_distance(const uint8_t *a, const uint8_t *b)
            {
                {{type}} total = 0;
                int j = 0;
            {{(isWide || features < 4 ? "~" : fourAtOnce)}}
                for (; j < @_FEATURES; j++) {
                    int gap = a[j] - b[j];
                    total += ({{type}})({{(isManhattan ? "gap < 0 ? -gap : gap" : "gap * gap")}});
                }
                return total;
            }
            """);
    }
}
