using RfddlFast.LinearAlgebra;
using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>
/// Familiarity where there are no soft labels: the Mahalanobis distance of a sample's scores, less their mean, from those of
/// the class that it is given.
/// </summary>
internal sealed class ScoreFamiliarity(Problem problem)
{
    // As a share of the mean variance.
    private const double Ridge = 0.1;

    private Matrix _means;
    private Matrix _whitening;
    private Matrix _centres;
    private Matrix _whitened;
    private Buffer<double> _variances;
    private Buffer<double> _eigenScratch;

    public void Layout(Workspace workspace, int rows)
    {
        int classes = problem.ClassCount;
        _means = workspace.TakeMatrix(classes, classes);
        _whitening = workspace.TakeMatrix(classes, classes);
        _centres = workspace.TakeMatrix(classes, classes);
        _whitened = workspace.TakeMatrix(rows, classes);
        _variances = workspace.Take<double>(classes);
        _eigenScratch = workspace.Take<double>(problem.Algebra.EigenScratch(classes));
    }

    /// <summary>The rows must hold every class. Their scores are used up.</summary>
    public void Fit(int[] rows, Matrix scores)
    {
        int[] labels = Array.ConvertAll(rows, row => problem.Classes.ClassOf[row]), counts = new int[problem.ClassCount];
        Array.ForEach(labels, j => counts[j]++);
        _means.Clear();
        for (int i = 0; i < rows.Length; i++)
        {
            Centring.Centre(scores[i]);
            problem.Kernels.AddScaled(_means[labels[i]], 1.0 / counts[labels[i]], scores[i]);
        }

        for (int i = 0; i < rows.Length; i++)
            problem.Kernels.AddScaled(scores[i], -1, _means[labels[i]]);
        problem.Algebra.Gram(scores.T, _whitening, 1.0 / rows.Length);
        double ridge = Ridge * _whitening.Trace() / _whitening.Rows + 1e-12;
        problem.Algebra.Decompose(_whitening, _variances, _eigenScratch, "the scores' covariance");
        for (int k = 0; k < _whitening.Rows; k++)
        {
            Centring.Centre(_whitening[k]);
            problem.Kernels.Scale(_whitening[k], 1 / Math.Sqrt(Math.Max(0, _variances[k]) + ridge), _whitening[k]);
        }

        problem.Algebra.Multiply(_means, _whitening.T, _centres);
    }

    /// <summary>Describes rows with these scores, of which some are to be ranked.</summary>
    public HeldSample[] Measure(int[] rows, Matrix scores, HashSet<int> ranked)
    {
        Matrix away = _whitened.RowRange(0, scores.Rows);
        problem.Algebra.Multiply(scores, _whitening.T, away);
        var samples = new HeldSample[rows.Length];
        for (int i = 0; i < samples.Length; i++)
        {
            int given = problem.Kernels.IndexOfLargest(scores[i]), place = problem.Classes.Sorted.IndexOf(given);
            problem.Kernels.AddScaled(away[i], -1, _centres[given]);
            samples[i] = new(rows[i], place, problem.Kernels.SumOfSquares(away[i]), ranked.Contains(rows[i]));
        }

        return samples;
    }

    /// <summary>The scores so far had the observed priors in them. Under uniform ones, the model's have not.</summary>
    public FamiliarityScale ToScale()
    {
        int count = problem.ClassCount;
        double[] shift = new double[count];
        for (int j = 0; j < count && problem.Options.Priors == Priors.Uniform; j++)
            shift[j] = Math.Log(problem.Classes.ShareOf(j));

        var scale = new FamiliarityScale(new float[count * count], new float[count * count], new float[count], []);
        for (int k = 0; k < count; k++)
        {
            double origin = problem.Kernels.Dot(_whitening[k], shift);
            for (int place = 0; place < count; place++)
            {
                int j = problem.Classes.Sorted[place];
                scale.Whitening[place * count + k] = (float)_whitening[k, j];
                scale.Centres[place * count + k] = (float)(_centres[j, k] - origin);
                scale.PriorShift[place] = (float)shift[j];
            }
        }

        return scale;
    }
}
