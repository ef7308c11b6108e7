using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Squared distances between two sets of columns, under the inverse of a positive definite matrix.</summary>
internal sealed class WhitenedDistances(Problem problem)
{
    // Keeps the matrix positive definite where a tiny ridge leaves a member all but fitted.
    private const double Floor = 1e-10;

    private Buffer<double> _memberSquares;
    private Buffer<double> _meanSquares;

    public void Layout(Workspace workspace, int members)
    {
        _memberSquares = workspace.Take<double>(members);
        _meanSquares = workspace.Take<double>(problem.ClassCount);
    }

    /// <summary>
    /// Adds the distance of member i from mean j to row i and column j, and the members' spreads to the leavers'.
    /// The three other matrices are used up.
    /// </summary>
    [MethodImpl(Tuning.Hot)]
    public void Add(Matrix scatter, Matrix members, Matrix means, Leavers leavers, Matrix distances)
    {
        scatter.AddToDiagonal(Floor);
        if (problem.Algebra.Cholesky(scatter) != 0)
            throw Algebra.Unsolvable("the classes' scatter is not positive definite when a group is left out");
        problem.Algebra.SolveTriangular(scatter.T, members);
        problem.Algebra.SolveTriangular(scatter.T, means);
        problem.Algebra.Multiply(members.T, means, distances, -2, accumulate: true);
        for (int k = 0; k < members.Rows; k++)
            leavers.AddSpreads(members[k]);

        SumSquares(members, _memberSquares.Span[..members.Columns]);
        SumSquares(means, _meanSquares.Span[..means.Columns]);
        for (int i = 0; i < distances.Rows; i++)
        {
            problem.Kernels.AddScaled(distances[i], 1, _meanSquares.Span);
            problem.Kernels.Shift(distances[i], _memberSquares[i]);
        }
    }

    private void SumSquares(Matrix columns, Span<double> squares)
    {
        squares.Clear();
        for (int k = 0; k < columns.Rows; k++)
        {
            problem.Kernels.Multiply(columns[k], columns[k], columns[k]);
            problem.Kernels.AddScaled(squares, 1, columns[k]);
        }
    }
}
