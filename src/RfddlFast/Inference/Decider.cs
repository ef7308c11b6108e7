using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>Turns a row's scores into its class under a <see cref="DecisionPolicy"/>.</summary>
internal sealed unsafe class Decider(DecisionPolicy policy, int classes)
{
    private readonly int _class = policy.ClassIndex ?? -1;
    private readonly float _threshold = policy.Threshold ?? 0;
    private readonly double[] _costs = [.. policy.Costs];

    /// <summary>The likeliest class where there is no decider. The scores stay, and as many floats are overwritten.</summary>
    [MethodImpl(Tuning.Inline)]
    public static int Decide(Decider? decider, float* scores, int classes, float* spare) =>
        decider is null ? Decision.Best(scores, classes) : decider.Decide(scores, spare);

    [MethodImpl(Tuning.Hot)]
    private int Decide(float* scores, float* spare)
    {
        int padded = Aligned.RoundUp(classes, 4);
        new Span<float>(scores, padded).CopyTo(new Span<float>(spare, padded));
        Decision.Probabilities(spare, classes, spare);
        if (_class < 0)
            return Cheapest(spare);
        if (spare[_class] >= _threshold)
            return _class;

        float own = scores[_class];
        scores[_class] = float.NegativeInfinity;
        int other = Decision.Best(scores, classes);
        scores[_class] = own;
        return other;
    }

    [MethodImpl(Tuning.Hot)]
    private int Cheapest(float* probabilities)
    {
        int cheapest = 0;
        double least = double.PositiveInfinity;
        for (int answer = 0; answer < classes; answer++)
        {
            double expected = 0;
            for (int truth = 0; truth < classes; truth++)
                expected += probabilities[truth] * _costs[truth * classes + answer];
            if (expected < least)
                (cheapest, least) = (answer, expected);
        }

        return cheapest;
    }
}
