using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// The Gaussian rule without a group that has more members than there are features. In whitened coordinates the total
/// scatter is I, so the scatter within classes of the other rows is I − Y Yᵀ − Σ size · mean meanᵀ.
/// </summary>
internal sealed class LargeGroupGaussian(Problem problem)
{
    private readonly WhitenedDistances _distances = new(problem);
    private Matrix _scatter;
    private Matrix _members;
    private Matrix _means;
    private Matrix _weightedMeans;

    public void Layout(Workspace workspace, RegressionSizes sizes)
    {
        int order = Math.Min(sizes.PrimalOrder, sizes.LargestGroup);
        _distances.Layout(workspace, sizes.LargestGroup);
        _scatter = workspace.TakeMatrix(order, order);
        _members = workspace.TakeMatrix(order, sizes.LargestGroup);
        _means = workspace.TakeMatrix(order, problem.ClassCount);
        _weightedMeans = workspace.TakeMatrix(order, problem.ClassCount);
    }

    /// <summary>Writes the squared distances of the members, which start at this place among the fits' rows.</summary>
    public void Measure(GroupFits fits, int start, Leavers leavers, Matrix distances)
    {
        int order = fits.Whitened.Rows;
        Matrix scatter = _scatter.Corner(order, order), members = _members.Corner(order, distances.Rows);
        Matrix means = _means.Corner(order, distances.Columns), weighted = _weightedMeans.Corner(order, distances.Columns);
        fits.Whitened.ColumnRange(start, members.Columns).CopyTo(members);
        fits.WhitenedCorrelations.CopyTo(means);
        for (int k = 0; k < order; k++)
            ToMeans(means[k], members[k], leavers, weighted[k]);

        RowWeights.ScaleColumns(problem.Kernels, members, leavers.Weights);
        problem.Algebra.Gram(members, scatter, -1);
        RowWeights.ScaleColumns(problem.Kernels, members, leavers.Weights, power: -0.5);
        problem.Algebra.Gram(weighted, scatter, -1, accumulate: true);
        scatter.AddToDiagonal(1);
        distances.Clear();
        _distances.Add(scatter, members, means, leavers, distances);
    }

    /// <summary>Turns one coordinate of the classes' sums into their means without the members.</summary>
    [MethodImpl(Tuning.Hot)]
    private static void ToMeans(Span<double> sums, ReadOnlySpan<double> members, Leavers leavers, Span<double> weighted)
    {
        for (int i = 0; i < members.Length; i++)
        {
            if (leavers.StayingIn(leavers.ClassOf(i)) > 0)
                sums[leavers.ClassOf(i)] -= leavers.WeightOf(i) * members[i];
        }

        for (int j = 0; j < sums.Length; j++)
        {
            double staying = leavers.StayingIn(j);
            sums[j] /= staying > 0 ? staying : leavers.SizeOf(j);
            weighted[j] = Math.Sqrt(staying) * sums[j];
        }
    }
}
