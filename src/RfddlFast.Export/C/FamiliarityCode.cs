using RfddlFast.Export.Source;

namespace RfddlFast.Export.C;

/// <summary>The code that ranks a sample's strangeness among that of the held-out training samples.</summary>
internal static class FamiliarityCode
{
    private const float LeastNormalFloat = 1.1754944e-38f;

    public static void Write(Text text, Blueprint model)
    {
        FamiliarityScale scale = model.Familiarity!;
        WriteGivenClass(text, scale);
        if (scale.Dimensions > 0)
            WriteScoreDistance(text, scale);
        if (scale.Guard is { } guard)
            WriteScales(text, guard);
        if (model.Points is not null && model.Chain.Curve is null)
            WriteNearestLandmark(text);
        if (model.FlatShape is { } shape)
            WriteFlatness(text, shape, model.FlatReach);
        WriteRank(text, model);
    }

    public static bool NeedsNearest(Blueprint model) => model.Familiarity?.Guard is not null && model.Points is not null;

    /// <summary>The familiarity of the sample, its scores and its nearest point.</summary>
    public static string Call(Blueprint model)
    {
        string rank = NeedsNearest(model) ? "$_rank(scores, nearest)" : "$_rank(scores)";
        return model.FlatShape is null ? rank : $"$_is_flat(sample) ? 0 : {rank}";
    }

    private static void WriteGivenClass(Text text, FamiliarityScale scale)
    {
        text.Floats("prior_shift", "Added to the scores to find the class that a sample is compared with.", scale.PriorShift);
        text.Code("""
            @_STATIC int $_given_class(const float *scores)
            {
                int best = 0;
                for (int c = 1; c < @_CLASSES; c++)
                    best = scores[c] + $_prior_shift[c] > scores[best] + $_prior_shift[best] ? c : best;
                return best;
            }
            """);
    }

    private static void WriteScoreDistance(Text text, FamiliarityScale scale)
    {
        text.Code($"#define @_DIMENSIONS {scale.Dimensions}");
        text.Floats("whitening", "For each score, its weight in each dimension.", scale.Whitening);
        text.Floats("centres", "For each class, the mean of its whitened scores.", scale.Centres);
        text.Code("""
            /* The squared distance of the whitened scores from the centre of a class. */
            @_STATIC float $_score_distance(const float *scores, int given)
            {
                float squares = 0;
                for (int k = 0; k < @_DIMENSIONS; k++) {
                    float away = 0;
                    for (int c = 0; c < @_CLASSES; c++)
                        away += scores[c] * $_whitening[c * @_DIMENSIONS + k];
                    away -= $_centres[given * @_DIMENSIONS + k];
                    squares += away * away;
                }
                return squares;
            }
            """);
    }

    private static void WriteScales(Text text, FamiliarityGuard guard)
    {
        text.Floats(
            "lines",
            "For each class, a slope and an intercept for the scores' distance, and then for the nearest point's.",
            guard.Scales.SelectMany(scale => new[] { scale.Slope, scale.Slope == 0 ? 0 : scale.Intercept }));
        text.Code("""
            /* The larger of a strangeness and that of another distance. */
            @_STATIC float $_stranger(float strangeness, const float *line, float distance)
            {
                /* Equal distances must tie with those of training, which a fused multiply-add would upset. */
                volatile float sloped = line[0] * sqrtf(distance < 1e30f ? distance : 1e30f);
                float other = sloped + line[1];
                return other > strangeness ? other : strangeness;
            }
            """);
    }

    private static void WriteNearestLandmark(Text text) => text.Code("""
        @_STATIC float $_nearest_landmark(const float *values)
        {
            uint8_t bytes[@_FEATURES];
            float nearest = 1e30f;
            $_round(values, bytes);
            for (int k = 0; k < @_POINTS; k++) {
                float distance = (float)$_distance(bytes, $_points + k * @_FEATURES);
                nearest = distance < nearest ? distance : nearest;
            }
            return nearest;
        }
        """);

    private static void WriteFlatness(Text text, SampleShape shape, double reach) => text.Code($$"""
        /* Whether a sample is flatter than any in training, as that of a covered lens or a dead sensor is. */
        @_STATIC int $_is_flat(const float *sample)
        {
            const int channels = {{shape.Channels}}, channel_stride = {{shape.ChannelStride}};
            const int places = {{shape.Width * shape.Height}}, place_stride = {{shape.PlaceStride}};
            const float reach = {{Text.Literal((float)Math.Clamp(reach, LeastNormalFloat, float.MaxValue))}};
            for (int channel = 0; channel < channels; channel++) {
                const float *first = sample + channel * channel_stride;
                for (int place = 1; place < places; place++) {
                    if (fabsf(first[place * place_stride] - *first) >= reach)
                        return 0;
                }
            }
            return 1;
        }
        """);

    private static void WriteRank(Text text, Blueprint model)
    {
        FamiliarityScale scale = model.Familiarity!;
        bool isGuarded = scale.Guard is not null;
        string distance = scale.Dimensions > 0 ? "$_score_distance(scores, given)" : "0";
        string nearest = NeedsNearest(model) ? "nearest" : "0";
        string ofNearest = $"strangeness = $_stranger(strangeness, $_lines + 4 * given + 2, {nearest});";
        text.Floats("held_out", "The strangeness of the held-out training samples, rising.", scale.HeldOut);
        text.Code($$"""
            /* The share of the held-out samples that are at least as strange, counting this one. */
            @_STATIC float $_rank(const float *scores{{(NeedsNearest(model) ? ", float nearest" : "")}})
            {
                const int count = {{scale.HeldOut.Length}};
                int given = $_given_class(scores), low = 0, high = count;
                float strangeness = {{(isGuarded ? $"$_stranger(0, $_lines + 4 * given, {distance})" : distance)}};
                {{(isGuarded ? ofNearest : scale.Dimensions > 0 ? "~" : "(void)given;")}}
                while (low < high) {
                    int middle = low + (high - low) / 2;
                    if ($_held_out[middle] >= strangeness)
                        high = middle;
                    else
                        low = middle + 1;
                }
                return (float)(1 + count - low) / (float)(1 + count);
            }
            """);
    }
}
