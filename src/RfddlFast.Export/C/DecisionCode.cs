using RfddlFast.Export.Source;

namespace RfddlFast.Export.C;

/// <summary>The code that turns scores into probabilities and a class.</summary>
internal static class DecisionCode
{
    public static void Write(Text text, Blueprint model)
    {
        text.Code("""
            /* The first class with the highest score. */
            @_STATIC int $_highest(const float *scores)
            {
                int best = 0;
                for (int c = 1; c < @_CLASSES; c++)
                    best = scores[c] > scores[best] ? c : best;
                return best;
            }

            @_STATIC void $_softmax(const float *scores, float *probabilities)
            {
                float top = scores[$_highest(scores)], total = 0;
                for (int c = 0; c < @_CLASSES; c++) {
                    probabilities[c] = expf(scores[c] - top);
                    total += probabilities[c];
                }
                for (int c = 0; c < @_CLASSES; c++)
                    probabilities[c] /= total;
            }
            """);
        if (model.Decision is { ClassIndex: int place, Threshold: float threshold })
            WriteThreshold(text, place, threshold);
        else if (model.Decision is { } policy)
            WriteCosts(text, [.. policy.Costs]);
    }

    /// <summary>The class of the scores.</summary>
    public static string Call(Blueprint model) => model.Decision is null ? "$_highest(scores)" : "$_decide(scores)";

    private static void WriteThreshold(Text text, int place, float threshold) => text.Code($$"""
        /* One class if its probability reaches the threshold, and otherwise the likeliest of the others. */
        @_STATIC int $_decide(const float *scores)
        {
            const int chosen = {{place}};
            const float threshold = {{Text.Literal(threshold)}};
            float probabilities[@_CLASSES];
            int best = {{(place == 0 ? "@_CLASSES > 1" : "0")}};
            $_softmax(scores, probabilities);
            if (probabilities[chosen] >= threshold)
                return chosen;
            for (int c = 0; c < @_CLASSES; c++)
                best = c != chosen && scores[c] > scores[best] ? c : best;
            return best;
        }
        """);

    private static void WriteCosts(Text text, double[] costs)
    {
        double largest = Math.Max(costs.Max(Math.Abs), double.Epsilon);
        text.Floats(
            "costs",
            "For each true class, the cost of each answer, as a share of the largest.",
            costs.Select(cost => (float)(cost / largest)));
        text.Code("""
            /* The first class with the least expected cost. */
            @_STATIC int $_decide(const float *scores)
            {
                float probabilities[@_CLASSES], least = 2;
                int cheapest = 0;
                $_softmax(scores, probabilities);
                for (int answer = 0; answer < @_CLASSES; answer++) {
                    float expected = 0;
                    for (int truth = 0; truth < @_CLASSES; truth++)
                        expected += probabilities[truth] * $_costs[truth * @_CLASSES + answer];
                    if (expected < least) {
                        least = expected;
                        cheapest = answer;
                    }
                }
                return cheapest;
            }
            """);
    }
}
