using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// Eq. 23, with A = (D − E_D) L and B = W L: S = (AᵀA + β (L² + I) + γ BᵀB)⁻¹ (Aᵀ(X − E) + β L Q + γ BᵀH).
/// Q is H with rows repeated, so S is one linear map of [X − E; H], and the system is solved for that map.
/// </summary>
internal sealed class CodeStep(Problem problem, Unknowns unknowns)
{
    /// <summary>Returns β (‖Q − Z‖² + ‖S‖²).</summary>
    public double Update()
    {
        (double beta, double gamma) = (problem.Options.Beta, problem.Options.Gamma);
        Algebra algebra = problem.Algebra;
        Matrix map = unknowns.Wide;
        Matrix fromSamples = unknowns.SamplePart(map);
        Matrix fromLabels = unknowns.LabelPart(map);
        Matrix system = unknowns.System;
        unknowns.Graph.Multiply(algebra, unknowns.CleanAtoms, fromSamples);
        unknowns.Graph.Multiply(algebra, unknowns.Classifier, fromLabels);

        algebra.Gram(fromSamples, system);
        algebra.Gram(fromLabels, system, gamma, accumulate: true);
        unknowns.Graph.AddSquareTo(system, beta);
        system.AddToDiagonal(beta);
        AddCodeTargets(fromLabels, beta, gamma);
        algebra.Solve(system, map, "the codes");
        algebra.Multiply(unknowns.Data, map.T, unknowns.Codes);

        unknowns.UpdateCodeGrams();
        unknowns.CorrelateCodes(unknowns.Data, unknowns.Moments);
        return beta * (DistanceFromTargets() + unknowns.CodeGram.Trace());
    }

    [MethodImpl(Tuning.Hot)]
    private void AddCodeTargets(Matrix fromLabels, double beta, double gamma)
    {
        for (int k = 0; k < fromLabels.Rows; k++)
        {
            Span<double> row = fromLabels[k], weights = unknowns.Graph.ValuesOf(k);
            ReadOnlySpan<int> atoms = unknowns.Graph.ColumnsOf(k);
            problem.Kernels.Scale(row, gamma, row);
            for (int i = 0; i < atoms.Length; i++)
                row[unknowns.AtomClasses[atoms[i]]] += beta * weights[i];
        }
    }

    /// <summary>‖Q − Z‖² from the moments.</summary>
    private double DistanceFromTargets()
    {
        double total = unknowns.GraphCodeGram.Trace();
        Matrix withLabels = unknowns.LabelPart(unknowns.Moments);
        for (int k = 0; k < withLabels.Rows; k++)
        {
            int j = unknowns.AtomClasses[k];
            total += problem.Classes.Sizes[j] * (1 - problem.Classes.ShareOf(j)) - 2 * withLabels[k, j];
        }

        return total;
    }
}
