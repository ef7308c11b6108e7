using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// Folds each scheme's coder, classifier and Gaussian head into one matrix and a bias, and copies the model out of the workspace.
/// </summary>
internal sealed class ModelBuilder(Problem problem, Unknowns unknowns, HeldOutStages heldOut)
{
    private readonly Coders _coders = new(problem, unknowns);
    private readonly NearCopies _nearCopies = new(problem);
    private Matrix _softTargets;
    private Matrix _projection;
    private Matrix _weights;
    private Matrix _features;
    private Buffer<double> _bias;

    public double Sharpness { get; private set; }

    private bool Calibrates => problem.Options.Has(Departures.Calibration);

    public void Layout(Workspace workspace)
    {
        int classes = problem.ClassCount;
        _nearCopies.Layout(workspace);
        _softTargets = workspace.TakeMatrix(problem.SampleCount, classes);
        _projection = workspace.TakeMatrix(classes, problem.Width);
        _weights = workspace.TakeMatrix(classes, problem.Width);
        _features = workspace.TakeMatrix(problem.InSpan ? SpanningRows.RowsAtOnce(problem) : 0, problem.FeatureCount);
        _bias = workspace.Take<double>(classes);
    }

    public DictionaryContent Build(SampleSpace space, ReadOnlySpan<double> objective)
    {
        if (!problem.Options.Has(Departures.EmbeddingRidge))
            space.DropRidge();
        _coders.Run(space);

        // Both schemes' scores are on one scale, so the embedding's sharpness serves both.
        problem.Algebra.Multiply(unknowns.Classifier.T, _coders.Embedding, _projection);
        Sharpness = 1;
        if (Calibrates)
        {
            problem.Algebra.Multiply(unknowns.Codes, _coders.CodesToSoftLabels, _softTargets);
            Sharpness = heldOut.Calibration.Run(space, _softTargets, _projection).Sharpness;
        }

        Head embedding = Fold(space);
        problem.Algebra.Multiply(_coders.ReconstructionClassifier.T, _coders.Reconstruction, _projection);
        Head reconstruction = Fold(space);
        var dictionary = new LearnedDictionary(
            space.ForModel(unknowns.CleanAtoms), space.ForModel(_coders.Embedding),
            space.ForModel(_coders.Reconstruction), space.BasisForModel());
        return new(problem.Options with { Backend = Backend.Auto, Threads = null }, problem.SampleCount, unknowns.AtomCount,
            Calibrates && heldOut.Calibration.IsPossible, [.. objective], space.Scaler.ToModel(),
            embedding, reconstruction, dictionary)
        {
            AtomRuns = AtomRuns(),
            Shape = problem.Shape,
            NearCopyShare = _nearCopies.Share(space.Scaler),
        };
    }

    private AtomRun[] AtomRuns()
    {
        var runs = new AtomRun[problem.ClassCount];
        for (int place = 0; place < runs.Length; place++)
        {
            int j = problem.Classes.Sorted[place];
            runs[j] = new(place, unknowns.AtomsOf(j));
        }

        return runs;
    }

    /// <summary>X − E in the input's units. The clean samples are used up.</summary>
    public void Recover(SampleSpace space, ReadOnlySpan<double> shift, Span<double> recovered)
    {
        for (int start = 0, step = SpanningRows.RowsAtOnce(problem); start < problem.SampleCount; start += step)
        {
            Matrix block = unknowns.CleanSamples.RowRange(start, Math.Min(step, problem.SampleCount - start));
            for (int i = 0; i < block.Rows; i++)
                problem.Kernels.AddScaled(block[i], -1, shift);
            block = space.ToFeatures(block, _features);
            for (int i = 0; i < block.Rows; i++)
            {
                space.Scaler.Undo(start + i, block[i]);
                block[i].CopyTo(recovered[((start + i) * problem.FeatureCount)..]);
            }
        }
    }

    /// <summary>The head of the current projection.</summary>
    [MethodImpl(Tuning.Hot)]
    private Head Fold(SampleSpace space)
    {
        if (Calibrates)
        {
            heldOut.Gaussian.Fit(space, _projection);
            problem.Algebra.Multiply(heldOut.Gaussian.Weights.T, _projection, _weights, Sharpness);
        }

        for (int j = 0; j < _bias.Length; j++)
        {
            double prior = problem.Options.Priors == Priors.Observed ? heldOut.Targets.LogPriors[j] : 0;
            _bias[j] = Calibrates ? Sharpness * heldOut.Gaussian.Bias[j] + prior : 0;
        }

        return Heads.Fold(problem, space.ToFeatures(Calibrates ? _weights : _projection, _features), _bias.Span, space.Scaler);
    }
}
