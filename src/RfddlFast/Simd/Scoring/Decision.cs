using System.Runtime.Intrinsics;

namespace RfddlFast.Simd;

/// <summary>
/// From scores to an answer. Scores come in fours, padded with −∞. The winner differs from call to call,
/// so nothing here branches on it.
/// </summary>
internal static unsafe class Decision
{
    /// <summary>The first class with the highest score.</summary>
    [MethodImpl(Tuning.Leaf)]
    public static int Best(float* scores, int classes) => BestInLoop(scores, classes);

    /// <summary>The same, compiled into its caller.</summary>
    [MethodImpl(Tuning.Inline)]
    public static int BestInLoop(float* scores, int classes)
    {
        Vector128<float> highest = Highest(scores, classes);
        Vector128<int> index = Vector128<int>.Indices, none = Vector128.Create(int.MaxValue), first = none;
        for (nint i = 0; i < classes; i += 4, index += Vector128.Create(4))
        {
            Vector128<int> isHighest = Vector128.Equals(Vector128.Load(scores + i), highest).AsInt32();
            first = Vector128.Min(first, Vector128.ConditionalSelect(isHighest, index, none));
        }

        first = Vector128.Min(first, Vector128.Shuffle(first, Vector128.Create(2, 3, 0, 1)));
        return Vector128.Min(first, Vector128.Shuffle(first, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    /// <summary>
    /// Turns int16 products into upper bounds on the float32 scores, in place. Returns the class whose lower bound,
    /// <paramref name="threshold"/>, no other class can reach, or −1, as it does for a length of NaN. Each four classes have
    /// sixteen <paramref name="terms"/>: the products' units, their error bounds, and the biases rounded up and down.
    /// </summary>
    [MethodImpl(Tuning.Leaf)]
    public static int CertainBest(float* dots, float* terms, int classes, float length, out float threshold)
    {
        Vector128<float> scale = Vector128.Create(length), leader = Vector128.Create(float.NegativeInfinity);
        for (nint i = 0; i < classes; i += 4, terms += 16)
        {
            Vector128<float> product = Vector128.ConvertToSingle(Vector128.Load((int*)dots + i)) * Vector128.Load(terms);
            Vector128<float> error = Vector128.Load(terms + 4);
            Vector128.MultiplyAddEstimate(product + error, scale, Vector128.Load(terms + 8)).Store(dots + i);
            leader =
                Vector128.MaxNative(leader, Vector128.MultiplyAddEstimate(product - error, scale, Vector128.Load(terms + 12)));
        }

        leader = Spread(leader);
        threshold = leader.ToScalar();

        // Each contender adds classes + its index, so the sum is under 2·classes only when there is one.
        Vector128<int> tag = Vector128<int>.Indices + Vector128.Create(classes), tags = Vector128<int>.Zero;
        for (nint i = 0; i < classes; i += 4, tag += Vector128.Create(4))
            tags += Vector128.GreaterThanOrEqual(Vector128.Load(dots + i), leader).AsInt32() & tag;
        int winner = Vector128.Sum(tags) - classes;
        return (uint)winner < (uint)classes ? winner : -1;
    }

    /// <summary>The softmax. The scores are overwritten.</summary>
    [MethodImpl(Tuning.Leaf)]
    public static void Probabilities(float* scores, int classes, float* result)
    {
        var highest = new Lanes128<float>(Highest(scores, classes));
        Lanes128<float> total = default;
        for (nint i = 0; i < classes; i += 4)
        {
            // The padding adds e⁻⁷⁰, which is nothing beside the leader's 1.
            Lanes128<float> odds = Exponential.OfFloats(Lanes128<float>.Load(scores + i) - highest);
            Lanes128<float>.Store(scores + i, odds);
            total += odds;
        }

        float share = 1 / Lanes128<float>.Sum(total);
        nint done = 0;
        for (; done <= classes - 4; done += 4)
            (Vector128.Load(scores + done) * share).Store(result + done);
        for (; done < classes; done++)
            result[done] = scores[done] * share;
    }

    [MethodImpl(Tuning.Inline)]
    private static Vector128<float> Highest(float* scores, int classes)
    {
        Vector128<float> highest = Vector128.Load(scores);
        for (nint i = 4; i < classes; i += 4)
            highest = Vector128.MaxNative(highest, Vector128.Load(scores + i));
        return Spread(highest);
    }

    [MethodImpl(Tuning.Inline)]
    private static Vector128<float> Spread(Vector128<float> values)
    {
        values = Vector128.MaxNative(values, Vector128.Shuffle(values, Vector128.Create(2, 3, 0, 1)));
        return Vector128.MaxNative(values, Vector128.Shuffle(values, Vector128.Create(1, 0, 3, 2)));
    }
}
