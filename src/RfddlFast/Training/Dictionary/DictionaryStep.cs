using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>Eq. 22 with ridge ρ, solved for the clean atoms: D − E_D = ((X − E) Zᵀ − ρ E_D)(Z Zᵀ + ρ I)⁻¹.</summary>
internal sealed class DictionaryStep(Problem problem, Unknowns unknowns)
{
    public void Update()
    {
        double ridge = problem.Options.Has(Departures.AtomRidge)
            ? 1
            : Jitter.For(unknowns.GraphCodeGram.Trace(), unknowns.AtomCount);
        Matrix atoms = unknowns.CleanAtoms;
        unknowns.CorrelateCodes(unknowns.CleanSamples, atoms);
        for (int k = 0; k < atoms.Rows; k++)
            problem.Kernels.AddScaled(atoms[k], -ridge, unknowns.AtomErrors[k]);
        unknowns.GraphCodeGram.CopyUpperTo(unknowns.System);
        unknowns.System.AddToDiagonal(ridge);
        problem.Algebra.Solve(unknowns.System, atoms, "the dictionary");
    }
}
