using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Copies a classifier out of the workspace, with its classes in the order of their labels.</summary>
internal static class Heads
{
    /// <param name="problem">The training.</param>
    /// <param name="weights">A row for each class. They are used up.</param>
    /// <param name="bias">One for each class.</param>
    /// <param name="scaler">The scaling of the features that the weights apply to, if they are the samples' own.</param>
    [MethodImpl(Tuning.Hot)]
    public static Head Fold(Problem problem, Matrix weights, ReadOnlySpan<double> bias, Scaler? scaler)
    {
        int classes = weights.Rows;
        var head = new Head(GC.AllocateUninitializedArray<float>(classes * weights.Columns), new float[classes]);
        for (int place = 0; place < classes; place++)
        {
            int j = problem.Classes.Sorted[place];
            Span<double> row = weights[j];
            double scoreOfZero = bias[j];
            if (scaler?.Kind == Scaling.UnitNorm)
            {
                // Scores then come from x / ‖x‖ alone, which keeps a sparse sample sparse.
                problem.Kernels.Multiply(row, row, scaler.Scale.Span);
                scoreOfZero -= problem.Kernels.Dot(row, scaler.Mean.Span);
            }

            head.Bias[place] = (float)scoreOfZero;
            for (int feature = 0; feature < row.Length; feature++)
                head.Weights[feature * classes + place] = (float)row[feature];
        }

        return head.IsInRange ? head : throw Algebra.Unsolvable("the classifier's weights are too large for float32");
    }
}
