using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// Eq. 26 with weights Λ, solved for the clean atoms: D − E_D = ((X − E) Zᵀ + α D Λ)(Z Zᵀ + α Λ)⁻¹. Then Eq. 27.
/// </summary>
internal sealed class AtomErrorStep(Problem problem, Unknowns unknowns)
{
    private Buffer<double> _weights;

    public void Layout(Workspace workspace) => _weights = workspace.Take<double>(unknowns.AtomCount);

    public void Begin() => _weights.Span.Fill(1);

    /// <summary>Returns α ‖E_D‖₂,₁ + ρ ‖D‖².</summary>
    [MethodImpl(Tuning.Hot)]
    public double Update()
    {
        Kernels kernels = problem.Kernels;
        Matrix clean = unknowns.CleanAtoms, errors = unknowns.AtomErrors, moments = unknowns.SamplePart(unknowns.Moments);
        double alpha = problem.Options.Alpha, atomSquares = 0, errorNorms = 0;
        bool hasRidge = problem.Options.Has(Departures.AtomRidge);
        if ((unknowns.Omitted & Omissions.AtomErrors) != 0)
        {
            for (int k = 0; k < clean.Rows; k++)
                atomSquares += kernels.SumOfSquares(clean[k]);
            return hasRidge ? atomSquares : 0;
        }

        unknowns.GraphCodeGram.CopyUpperTo(unknowns.System);
        for (int k = 0; k < clean.Rows; k++)
        {
            // D waits in the errors' row until the clean atom is taken from it.
            Span<double> atom = errors[k];
            kernels.AddScaled(atom, 1, clean[k]);
            atomSquares += kernels.SumOfSquares(atom);
            kernels.Combine(clean[k], 1, moments[k], alpha * _weights[k], atom);
            unknowns.System[k, k] += alpha * _weights[k];
        }

        problem.Algebra.Solve(unknowns.System, clean, "the atoms' errors");
        for (int k = 0; k < clean.Rows; k++)
        {
            kernels.AddScaled(errors[k], -1, clean[k]);
            double norm = kernels.Norm(errors[k]);
            errorNorms += norm;
            _weights[k] = Unknowns.Reweight(norm);
        }

        return alpha * errorNorms + (hasRidge ? atomSquares : 0);
    }
}
