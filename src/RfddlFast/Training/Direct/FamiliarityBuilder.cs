using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Measures how strange the held-out rows are, and makes the scale on which new samples are ranked among them.</summary>
internal sealed class FamiliarityBuilder(Problem problem, LabelAxes axes, ClassModel classes)
{
    // Rows whose scores for every class are held at once.
    private const int BlockRows = 240;

    private Matrix _toSoftLabel;
    private Matrix _whitening;
    private Matrix _scores;
    private Matrix _whitened;
    private Buffer<double> _origin;
    private Buffer<double> _offsets;
    private Buffer<double> _strangeness;

    /// <summary>Of the latest build under the best preset.</summary>
    public HeldSample[] HeldSamples { get; private set; } = [];

    public void Layout(Workspace workspace, RegressionSizes sizes)
    {
        _toSoftLabel = workspace.TakeMatrix(problem.ClassCount, sizes.Outputs);
        _whitening = workspace.TakeMatrix(problem.ClassCount, sizes.Outputs);
        _scores = workspace.TakeMatrix(Math.Min(BlockRows, sizes.Judged), problem.ClassCount);
        _whitened = workspace.TakeMatrix(_scores.Rows, sizes.Outputs);
        _origin = workspace.Take<double>(sizes.Outputs);
        _offsets = workspace.Take<double>(problem.ClassCount);
        _strangeness = workspace.Take<double>(sizes.Judged);
    }

    /// <summary>The class model must be the regression's, and is used up. The bias is that of the scores.</summary>
    [MethodImpl(Tuning.Hot)]
    public FamiliarityScale Build(Regression regression, ReadOnlySpan<double> bias)
    {
        Matrix whitening = Whitening(regression), centres = classes.WhitenedMeans;
        int count = whitening.Rows, width = whitening.Columns;
        Span<double> origin = _origin.Span[..width];
        origin.Clear();
        for (int j = 0; j < count; j++)
            problem.Kernels.AddScaled(origin, bias[j], whitening[j]);

        Span<double> heldOut = HeldOutStrangeness(regression);
        var scale =
            new FamiliarityScale(new float[count * width], new float[count * width], new float[count], new float[heldOut.Length]);
        heldOut.Sort();
        Narrow(heldOut, scale.HeldOut);
        for (int place = 0; place < count; place++)
        {
            int j = problem.Classes.Sorted[place];
            problem.Kernels.AddScaled(centres[j], 1, origin);
            Narrow(whitening[j], scale.Whitening.AsSpan(place * width));
            Narrow(centres[j], scale.Centres.AsSpan(place * width));
            if (problem.Options.Priors == Priors.Uniform)
                scale.PriorShift[place] = (float)Math.Log(regression.Cohort.Shares[j]);
        }

        return scale;
    }

    private static void Narrow(ReadOnlySpan<double> values, Span<float> result)
    {
        for (int i = 0; i < values.Length; i++)
            result[i] = (float)Math.Clamp(values[i], float.MinValue, float.MaxValue);
    }

    /// <summary>Each scored row's squared Mahalanobis distance from the mean of the class that it is given.</summary>
    [MethodImpl(Tuning.Hot)]
    private Span<double> HeldOutStrangeness(Regression regression)
    {
        Verdict verdict = regression.Verdict;
        Span<double> strangeness = _strangeness.Span[..regression.Cohort.Scored.Length];
        HeldSamples = problem.Options.TryEverything ? new HeldSample[strangeness.Length] : [];
        for (int j = 0; j < _offsets.Length; j++)
            _offsets[j] = verdict.Rule.Offset(regression.Cohort.Shares[j], Priors.Observed);

        for (int start = 0; start < strangeness.Length; start += BlockRows)
        {
            Matrix soft = verdict.SoftLabels.RowRange(start, Math.Min(BlockRows, strangeness.Length - start));
            Matrix away = _whitened.Corner(soft.Rows, soft.Columns), scores = _scores.RowRange(0, soft.Rows);
            problem.Algebra.Multiply(soft, classes.Whitening.T, away);
            if (verdict.Rule == DecisionRule.Gaussian)
                classes.Score(soft, scores);
            for (int i = 0, row = start; i < soft.Rows; i++, row++)
            {
                int given = verdict.Rule == DecisionRule.Plain ? verdict.PlainClasses[row] : Decide(scores[i], verdict.Sharpness);
                problem.Kernels.AddScaled(away[i], -1, classes.WhitenedMeans[given]);
                double outside = verdict.SquaresOutsideAxes[row] / classes.UnreachedVariance;
                strangeness[row] = problem.Kernels.SumOfSquares(away[i]) + outside;
                if (HeldSamples.Length > 0)
                    HeldSamples[row] = Describe(regression, row, given, strangeness[row]);
            }
        }

        return strangeness;
    }

    /// <summary>Where only some rows are anchors, one that is left out still meets itself, and so looks stranger.</summary>
    private static HeldSample Describe(Regression regression, int place, int given, double strangeness)
    {
        Cohort cohort = regression.Cohort;
        int row = cohort.Judged[cohort.Scored[place]];
        bool meetsItself = regression.Features is CurvedFeatures { IsDual: false } curved && curved.IsAnchor(row);
        return new(row, cohort.Classes.Sorted.IndexOf(given), strangeness, IsRanked: !meetsItself);
    }

    private int Decide(Span<double> scores, double sharpness)
    {
        problem.Kernels.Combine(scores, sharpness, scores, 1, _offsets.Span);
        return problem.Kernels.IndexOfLargest(scores);
    }

    /// <summary>
    /// c × r, from scores less their bias to the whitened soft label. The Gaussian rule's inverse is D − G. The scores'
    /// mean, weighted by class size, is zero but for float32 rounding, which that would magnify: so it is taken off.
    /// </summary>
    private Matrix Whitening(Regression regression)
    {
        Matrix toSoftLabel = axes.Classes, whitening = _whitening.ColumnRange(0, regression.Outputs);
        if (regression.Verdict.Rule == DecisionRule.Gaussian)
        {
            toSoftLabel = _toSoftLabel.ColumnRange(0, regression.Outputs);
            for (int j = 0; j < toSoftLabel.Rows; j++)
            {
                double size = problem.Classes.MassOf(j);
                problem.Kernels.Combine(toSoftLabel[j], size, axes.Classes[j], -size, classes.Means[j]);
                problem.Kernels.AddScaled(toSoftLabel[j], -size, axes.MeanTarget);
            }
        }

        problem.Algebra.Multiply(toSoftLabel, classes.Whitening.T, whitening, 1 / regression.Verdict.Sharpness);
        return whitening;
    }
}
