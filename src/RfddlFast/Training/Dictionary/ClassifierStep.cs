using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Eq. 33: W = H Zᵀ (Z Zᵀ + diag(q))⁻¹. Then Eq. 34 for q.</summary>
internal sealed class ClassifierStep(Problem problem, Unknowns unknowns)
{
    private Buffer<double> _weights;

    public void Layout(Workspace workspace) => _weights = workspace.Take<double>(unknowns.AtomCount);

    public void Begin() => _weights.Span.Fill(1);

    /// <summary>Returns γ (‖H − W Z‖² + ‖W‖₂,₁).</summary>
    [MethodImpl(Tuning.Hot)]
    public double Update()
    {
        Matrix classifier = unknowns.Classifier, moments = unknowns.LabelPart(unknowns.Moments);
        unknowns.GraphCodeGram.CopyUpperTo(unknowns.System);
        for (int k = 0; k < classifier.Rows; k++)
            unknowns.System[k, k] += _weights[k];
        moments.CopyTo(classifier);
        problem.Algebra.Solve(unknowns.System, classifier, "the classifier");

        // At the solution, ‖H − W Z‖² = ‖H‖² − ⟨W, H Zᵀ⟩ − Σ q‖w‖².
        double total = 0;
        for (int j = 0; j < problem.ClassCount; j++)
            total += problem.Classes.Sizes[j] * (1 - problem.Classes.ShareOf(j));
        for (int k = 0; k < classifier.Rows; k++)
        {
            double norm = problem.Kernels.Norm(classifier[k]);
            total += norm - problem.Kernels.Dot(classifier[k], moments[k]) - _weights[k] * norm * norm;
            _weights[k] = Unknowns.Reweight(norm);
        }

        return problem.Options.Gamma * total;
    }
}
