using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// Works on the samples' Gram matrix K. The fit is K (K + ridge·I)⁻¹ H = H − ridge·Q R Γ, and zᵢ is row i of Q.
/// With weights w, K and H are scaled by their roots, and zᵢ is that row over √wᵢ.
/// </summary>
internal sealed class DualRegression(Problem problem, Features features, RegressionScratch scratch)
    : Regression(problem, features, scratch)
{
    public override int Order => Cohort.Count;

    public override double Own => 1;

    private ReadOnlySpan<double> Weights => Cohort.Classes.Weights;

    [MethodImpl(Tuning.Hot)]
    public override void FormGram(Candidate candidate, DirectProgress progress)
    {
        Features.FormSampleGram(candidate, Storage);
        Centring.CentreGram(Problem.Kernels, Form.Matrix, Scratch.Vector.Span[..Order], Weights);
        for (int row = 0; row < Order; row++)
        {
            Problem.Kernels.Scale(Correlations[row], -1, Cohort.Shares.Span);
            Correlations[row, Cohort.ClassOf(row)] += 1;
        }

        RowWeights.ScaleRows(Problem.Kernels, Form.Matrix, Weights);
        RowWeights.ScaleColumns(Problem.Kernels, Form.Matrix, Weights);
        RowWeights.ScaleRows(Problem.Kernels, Correlations, Weights);
        progress.Add(GramWork);
    }

    public override void Project(ReadOnlySpan<int> rows, Matrix coordinates)
    {
        if (rows.SequenceEqual(Scratch.AllRows.Span[..Order]))
        {
            Reflectors.FormBasis(coordinates);
        }
        else
        {
            coordinates.Clear();
            for (int place = 0; place < rows.Length; place++)
                coordinates[rows[place], place] = 1;
            Reflectors.ToTridiagonalAxes(coordinates);
        }

        RowWeights.ScaleColumns(Problem.Kernels, coordinates, Cohort.WeightsOf(rows), power: -0.5);
    }

    public override void ToWeights(Matrix solutions, Matrix weights)
    {
        Reflectors.FromTridiagonalAxes(solutions);
        RowWeights.ScaleRows(Problem.Kernels, solutions, Weights);
        Features.FromSampleWeights(solutions, weights);
    }

    protected override double FactorAt(double ridge) => -ridge;
}
