using RfddlFast.LinearAlgebra;
using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>How a cohort's scored rows rank by each class's held-out probability.</summary>
internal static class HeldOutCurves
{
    /// <param name="cohort">It must be able to calibrate.</param>
    /// <param name="scores">For each scored row, those whose softmax is its probabilities. With no columns, no curves.</param>
    public static ClassCurve[] Of(Cohort cohort, Matrix scores)
    {
        if (scores.Columns is 0 or > ClassCurve.MostClasses)
            return [];

        int count = cohort.Scored.Length;
        double[] partitions = new double[count];
        for (int i = 0; i < count; i++)
            partitions[i] = LogPartition(scores[i]);

        var curves = new ClassCurve[cohort.ClassCount];
        float[] probabilities = new float[count];
        double[] weights = new double[count];
        for (int place = 0; place < curves.Length; place++)
        {
            int j = cohort.Classes.Sorted[place];
            for (int i = 0; i < count; i++)
            {
                int row = cohort.Judged[cohort.Scored[i]];
                probabilities[i] = (float)Math.Exp(scores[i, j] - partitions[i]);
                weights[i] = cohort.ClassOf(row) == j ? cohort.WeightOf(row) : -cohort.WeightOf(row);
            }

            curves[place] = ClassCurve.Of(probabilities, weights).Thinned();
        }

        return curves;
    }

    private static double LogPartition(ReadOnlySpan<double> scores)
    {
        double highest = double.NegativeInfinity, sum = 0;
        foreach (double score in scores)
            highest = Math.Max(highest, score);
        foreach (double score in scores)
            sum += Math.Exp(score - highest);
        return highest + Math.Log(sum);
    }
}
