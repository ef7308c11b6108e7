using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>
/// A group's residuals E become (I − S)⁻¹ E when it is left out of a ridge regression, where S is its block of the hat
/// matrix: own·I + factor·Y Yᵀ + 1 / N, with a row of Y for each member. No regression is run again.
/// </summary>
internal sealed class GroupRemoval(Problem problem)
{
    // Keeps the system positive definite where a tiny ridge leaves a member all but fitted.
    private const double Floor = 1e-12;
    private const string Purpose = "a group that is left out";

    private Matrix _system;
    private Matrix _shifts;

    /// <summary>For up to so many members, coordinates and columns of residuals.</summary>
    public void Layout(Workspace workspace, int members, int coordinates, int width)
    {
        int order = Math.Min(members, coordinates + 1);
        _system = workspace.TakeMatrix(order, order);
        _shifts = workspace.TakeMatrix(order, width);
    }

    /// <param name="members">Y, and then one more column that holds 1 / √N.</param>
    /// <param name="own">0, or 1 with fewer members than coordinates.</param>
    /// <param name="factor">1 if own is 0.</param>
    /// <param name="residuals">E, which is replaced.</param>
    public void Apply(Operand members, double own, double factor, Matrix residuals)
    {
        if (members.Rows < members.Columns)
            SolveOverMembers(members, own, factor, residuals);
        else
            SolveOverCoordinates(members, residuals);
    }

    private void SolveOverMembers(Operand members, double own, double factor, Matrix residuals)
    {
        Matrix system = _system.Corner(members.Rows, members.Rows);
        int coordinates = members.Columns - 1;
        problem.Algebra.Gram(members.ColumnRange(0, coordinates), system, -factor);
        problem.Algebra.Gram(members.ColumnRange(coordinates, 1), system, -1, accumulate: true);
        system.AddToDiagonal(1 - own + Floor);
        problem.Algebra.Solve(system, residuals, Purpose);
    }

    /// <summary>By Woodbury's identity, (I − Y Yᵀ)⁻¹ E = E + Y (I − YᵀY)⁻¹ Yᵀ E.</summary>
    private void SolveOverCoordinates(Operand members, Matrix residuals)
    {
        Matrix system = _system.Corner(members.Columns, members.Columns);
        Matrix shifts = _shifts.Corner(members.Columns, residuals.Columns);
        problem.Algebra.Gram(members.T, system, -1);
        system.AddToDiagonal(1 + Floor);
        problem.Algebra.Multiply(members.T, residuals, shifts);
        problem.Algebra.Solve(system, shifts, Purpose);
        problem.Algebra.Multiply(members, shifts, residuals, 1, accumulate: true);
    }
}
