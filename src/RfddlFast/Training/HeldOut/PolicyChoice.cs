using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>Chooses a decision policy from a class's held-out curve.</summary>
internal static class PolicyChoice
{
    public const int MostCostedClasses = 1000;

    // The cheapest of many thresholds leads by one standard error through luck alone.
    private const double ClearLead = 2;

    public static DecisionPolicy ForTarget(DecisionGoal goal, int place, string label, double target, ClassCurve curve)
    {
        bool isRecall = goal == DecisionGoal.MinRecall;
        OperatingPoint[] reaching = Array.FindAll(curve.Points, point => (isRecall ? point.Recall : point.Precision) >= target);
        if (reaching.Length == 0)
        {
            double best = Math.Floor(1000 * curve.Points.Max(point => isRecall ? point.Recall : point.Precision)) / 1000;
            throw new ArgumentException(FormattableString.Invariant(
                $"No threshold gives \"{label}\" {target} on the held-out samples: the most that one gives is {best}."));
        }

        OperatingPoint chosen = isRecall ? reaching.MaxBy(point => (point.Precision, point.Recall)) : reaching[^1];
        return At(new(goal) { Target = target, ClassIndex = place }, chosen);
    }

    /// <param name="costs">A row for each true class.</param>
    /// <param name="labels">For errors.</param>
    /// <param name="curveOf">A class's held-out curve, or null.</param>
    public static DecisionPolicy ForCosts(double[] costs, string[] labels, Func<int, ClassCurve?> curveOf)
    {
        RequireUsable(costs, labels);
        var policy = new DecisionPolicy(DecisionGoal.Costs) { Costs = [.. costs] };
        if (labels.Length > 2)
            return policy;

        // The class that is costlier to miss has the threshold.
        double[] misses = [costs[1] - costs[0], costs[2] - costs[3]];
        int place = misses[0] > misses[1] ? 0 : 1;
        (double miss, double alarm) = (misses[place], misses[1 - place]);
        policy = policy with { ClassIndex = place, Threshold = (float)(alarm / (miss + alarm)) };
        if (curveOf(place) is not { } curve)
            return policy;

        // The points at either side of the threshold bound what it costs, and a rival must beat the better one.
        double Cost(OperatingPoint point) =>
            miss * curve.Positives * (1 - point.Recall) + alarm * curve.Negatives * point.FalsePositiveRate;
        int below = curve.Points.Count(point => point.Threshold >= policy.Threshold);
        OperatingPoint own = curve.Points.Prepend(default).Skip(below).Take(2).MinBy(Cost), rival = curve.Points.MinBy(Cost);
        double variance = miss * miss * curve.Positives * Math.Abs(own.Recall - rival.Recall)
            + alarm * alarm * curve.Negatives * Math.Abs(own.FalsePositiveRate - rival.FalsePositiveRate);
        return Cost(own) - Cost(rival) > ClearLead * Math.Sqrt(variance) ? At(policy, rival) : policy;
    }

    private static DecisionPolicy At(DecisionPolicy policy, OperatingPoint point) =>
        policy with { Threshold = point.Threshold, HeldOutRecall = point.Recall, HeldOutPrecision = point.Precision };

    private static void RequireUsable(double[] costs, string[] labels)
    {
        bool anyMatters = false;
        for (int place = 0; place < costs.Length; place++)
        {
            (int truth, int answer) = Math.DivRem(place, labels.Length);
            double right = costs[truth * labels.Length + truth];
            if (!(Math.Abs(costs[place]) <= 1e100))
                throw new ArgumentException($"The cost of answering \"{labels[answer]}\" for \"{labels[truth]}\" is not finite.");
            if (costs[place] < right)
            {
                throw new ArgumentException(
                    $"Answering \"{labels[answer]}\" for \"{labels[truth]}\" costs less than the right answer. Are these gains?");
            }

            anyMatters |= costs[place] > right;
        }

        if (!anyMatters)
            throw new ArgumentException("No mistake costs more than the right answer, so the costs decide nothing.");
    }
}
