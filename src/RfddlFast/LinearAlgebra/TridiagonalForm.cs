using RfddlFast.Simd;

namespace RfddlFast.LinearAlgebra;

/// <summary>
/// A positive semidefinite matrix as Q T Qᵀ. In Q's axes, T + ridge·I is solved in linear time for any ridge. That is all
/// that ridge regression wants of an eigendecomposition, at a third of the cost.
/// </summary>
internal sealed class TridiagonalForm
{
    private Matrix _vectors;

    /// <summary>The upper triangle of the matrix, until <see cref="Reduce"/> puts Q's reflectors in its place.</summary>
    public Matrix Matrix { get; private set; }

    private Span<double> Diagonal => _vectors[0];

    private Span<double> OffDiagonal => _vectors[1];

    private Span<double> Multipliers => _vectors[2];

    private Span<double> InversePivots => _vectors[3];

    public void Layout(Workspace workspace, Matrix matrix)
    {
        Matrix = matrix;
        _vectors = workspace.TakeMatrix(2 + Householder.ScratchRows, matrix.Rows);
    }

    public void Reduce(Kernels kernels, SharedUpdate? shared, CancellationToken cancellation)
    {
        Matrix scratch = _vectors.RowRange(2, Householder.ScratchRows);
        Householder.Reduce(kernels, Matrix, Diagonal, OffDiagonal, scratch, cancellation, shared);
    }

    /// <summary>T + ridge·I = L D Lᵀ, for the calls that follow.</summary>
    [MethodImpl(Tuning.Hot)]
    public void Factor(double ridge)
    {
        Span<double> diagonal = Diagonal, offDiagonal = OffDiagonal, multipliers = Multipliers, inversePivots = InversePivots;
        double coupling = 0, inversePivot = 0;
        for (int j = 0; j < diagonal.Length; j++)
        {
            multipliers[j] = coupling * inversePivot;

            // No pivot is below the ridge, but for rounding.
            inversePivot = 1 / Math.Max(diagonal[j] + ridge - multipliers[j] * coupling, ridge);
            inversePivots[j] = inversePivot;
            coupling = offDiagonal[j];
        }
    }

    /// <summary>solutions = (T + ridge·I)⁻¹ rightSides.</summary>
    [MethodImpl(Tuning.Hot)]
    public void Solve(Kernels kernels, Matrix rightSides, Matrix solutions)
    {
        Span<double> multipliers = Multipliers, inversePivots = InversePivots;
        int last = rightSides.Rows - 1;
        rightSides[0].CopyTo(solutions[0]);
        for (int j = 1; j <= last; j++)
            kernels.Combine(solutions[j], 1, rightSides[j], -multipliers[j], solutions[j - 1]);
        kernels.Scale(solutions[last], inversePivots[last], solutions[last]);
        for (int j = last - 1; j >= 0; j--)
            kernels.Combine(solutions[j], inversePivots[j], solutions[j], -multipliers[j + 1], solutions[j + 1]);
    }

    /// <summary>Writes y = D^-½ L⁻¹ z for each column z, so that the product of two such is zᵀ (T + ridge·I)⁻¹ z′.</summary>
    [MethodImpl(Tuning.Hot)]
    public void Whiten(Kernels kernels, Matrix columns, Matrix whitened)
    {
        Span<double> multipliers = Multipliers, inversePivots = InversePivots;
        double earlier = Math.Sqrt(inversePivots[0]);
        kernels.Scale(whitened[0], earlier, columns[0]);
        for (int j = 1; j < columns.Rows; j++)
        {
            double scale = Math.Sqrt(inversePivots[j]);
            kernels.Combine(whitened[j], scale, columns[j], -multipliers[j] * scale / earlier, whitened[j - 1]);
            earlier = scale;
        }
    }

    /// <summary>zᵀ (T + ridge·I)⁻¹ z for each column z. The scratch is as long as the result.</summary>
    [MethodImpl(Tuning.Hot)]
    public void QuadraticForms(Kernels kernels, Matrix columns, Span<double> forms, Span<double> scratch)
    {
        Span<double> multipliers = Multipliers, inversePivots = InversePivots;
        forms.Clear();
        scratch.Clear();
        for (int j = 0; j < columns.Rows; j++)
            kernels.Eliminate(scratch, columns[j], multipliers[j], forms, inversePivots[j]);
    }
}
