using RfddlFast.Export.Source;

namespace RfddlFast.Export.C;

/// <summary>The functions that a program calls, and their check of the input.</summary>
internal static class EntryPoints
{
    // Sums and differences of such inputs and scores stay finite, and so do the squares of such scaled values in a patch.
    private const double LargestValue = 1e30, LargestInPatch = 1e15;

    public static void Write(Text text, Blueprint model)
    {
        text.Code("""
            /* Whether no value is NaN or larger than the limit. It looks at the bits, which -ffast-math cannot assume away. */
            @_STATIC int $_are_within(const float *values, int count, float limit)
            {
                uint32_t most, bits;
                memcpy(&most, &limit, sizeof most);
                for (int i = 0; i < count; i++) {
                    memcpy(&bits, values + i, sizeof bits);
                    if ((bits & 0x7FFFFFFFu) > most)
                        return 0;
                }
                return 1;
            }
            """);
        text.Code(Scoring(model, "$_score", withNearest: false));
        text.Code($$"""
            @_STATIC int $_predict(const float *sample)
            {
                float scores[@_CLASSES];
                return $_score(sample, scores) ? {{DecisionCode.Call(model)}} : @_BAD_INPUT;
            }

            @_STATIC int $_predict_probabilities(const float *sample, float *probabilities)
            {
                float scores[@_CLASSES];
                if (!$_score(sample, scores))
                    return @_BAD_INPUT;
                $_softmax(scores, probabilities);
                return {{DecisionCode.Call(model)}};
            }
            """);
        if (model.Familiarity is not null)
            WriteFamiliarity(text, model);
    }

    private static void WriteFamiliarity(Text text, Blueprint model)
    {
        bool withNearest = FamiliarityCode.NeedsNearest(model);
        if (withNearest)
            text.Code(Scoring(model, "$_score_with_nearest", withNearest));
        text.Code($$"""
            @_STATIC int $_predict_familiarity(const float *sample, float *probabilities, float *familiarity)
            {
                float scores[@_CLASSES]{{(withNearest ? ", nearest" : "")}};
                if (!{{(withNearest ? "$_score_with_nearest(sample, scores, &nearest)" : "$_score(sample, scores)")}})
                    return @_BAD_INPUT;
                if (probabilities)
                    $_softmax(scores, probabilities);
                *familiarity = {{FamiliarityCode.Call(model)}};
                return {{DecisionCode.Call(model)}};
            }
            """);
    }

    /// <summary>The nearest point has a function of its own, so that a program that only labels holds no landmarks.</summary>
    private static string Scoring(Blueprint model, string function, bool withNearest)
    {
        bool hasPatches = model.Patches is not null, isCurved = model.Chain.Curve is not null;
        string values = hasPatches ? "features" : "sample";
        double largest = hasPatches ? Math.Min(LargestValue, LargestInPatch / model.Plan.Scale.Max(Math.Abs)) : LargestValue;
        return $$"""
            /* Returns 0 for a sample that cannot be scored. */
            @_STATIC int {{function}}(const float *sample, float *scores{{(withNearest ? ", float *nearest" : "")}})
            {
                {{(hasPatches ? "float features[@_FEATURES];" : "~")}}
                if (!$_are_within(sample, @_INPUTS, {{Text.Literal((float)largest)}}))
                    return 0;
                {{(hasPatches ? "$_code(sample, features);" : "~")}}
                {{(withNearest && isCurved ? "*nearest = " : "")}}$_weigh({{values}}, scores);
                {{(withNearest && !isCurved ? $"*nearest = $_nearest_landmark({values});" : "~")}}
                return $_are_within(scores, @_CLASSES, {{Text.Literal((float)LargestValue)}});
            }
            """;
    }
}
