using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>
/// The two maps from a new sample to its code, K × m, and each one's classifier. They are built in the solver's scratch,
/// which is free once it has stopped.
/// </summary>
internal sealed class Coders(Problem problem, Unknowns unknowns)
{
    private const double ReconstructionRidge = 0.3, RefitRidge = 1e-5;

    public Matrix Embedding => unknowns.SamplePart(unknowns.Moments);

    /// <summary>K × c: the map from S to the soft labels that the embedding is trained to give.</summary>
    public Matrix CodesToSoftLabels => unknowns.LabelPart(unknowns.Moments);

    /// <summary>It overwrites E_D, which nothing reads once the solver has stopped.</summary>
    public Matrix Reconstruction => unknowns.AtomErrors;

    /// <summary>K × c.</summary>
    public Matrix ReconstructionClassifier { get; private set; }

    public void Run(SampleSpace space)
    {
        Embed(space);
        Invert();
        ReconstructionClassifier = problem.Options.Has(Departures.RefittedReconstruction) ? Refit(space) : unknowns.Classifier;
    }

    /// <summary>Eq. 38: the ridge regression from X onto Z, or as printed onto (L² + I)⁻¹ Z.</summary>
    private void Embed(SampleSpace space)
    {
        space.Correlate(unknowns.Codes, unknowns.SamplePart(unknowns.Wide));
        unknowns.Classifier.CopyTo(unknowns.LabelPart(unknowns.Wide));
        unknowns.Graph.Multiply(problem.Algebra, unknowns.Wide, unknowns.Moments);
        if (!problem.Options.Has(Departures.EmbeddedGraphCodes))
        {
            unknowns.System.Clear();
            unknowns.Graph.AddSquareTo(unknowns.System, 1);
            unknowns.System.AddToDiagonal(1);
            problem.Algebra.Solve(unknowns.System, unknowns.Moments, "the embedding");
        }

        space.Regress(Embedding, unknowns.Wide);
    }

    /// <summary>Eq. 36: the ridge inverse of the clean dictionary.</summary>
    private void Invert()
    {
        Matrix gram = unknowns.System;
        problem.Algebra.Gram(unknowns.CleanAtoms, gram);
        double ridge = problem.Options.Has(Departures.ReconstructionRidge) ? ReconstructionRidge * gram.Trace() / gram.Rows : 0;
        gram.AddToDiagonal(Math.Max(ridge, Jitter.For(gram.Trace(), gram.Rows)));
        unknowns.CleanAtoms.CopyTo(Reconstruction);
        problem.Algebra.Solve(gram, Reconstruction, "the reconstruction");
    }

    /// <summary>The classifier solved again, on the codes that Eq. 36 gives the training samples.</summary>
    private Matrix Refit(SampleSpace space)
    {
        Span<double> roots = problem.RowBuffers[0][..problem.Width];
        for (int j = 0; j < roots.Length; j++)
            roots[j] = Math.Sqrt(space.Eigenvalues[j] + space.Ridge);
        Matrix weighted = unknowns.SamplePart(unknowns.Wide), principal = space.ToPrincipal(Reconstruction, weighted);
        for (int k = 0; k < weighted.Rows; k++)
            problem.Kernels.Multiply(weighted[k], principal[k], roots);

        Matrix moments = unknowns.System, classifier = unknowns.LabelPart(unknowns.Wide);
        problem.Algebra.Gram(weighted, moments);
        moments.AddToDiagonal(Math.Max(RefitRidge * moments.Trace() / moments.Rows, Jitter.For(0, 1)));
        problem.Algebra.Multiply(Reconstruction, space.ClassCorrelations.T, classifier);
        problem.Algebra.Solve(moments, classifier, "the refitted classifier");
        return classifier;
    }
}
