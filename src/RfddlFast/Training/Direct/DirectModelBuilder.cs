using System.Collections.Immutable;
using RfddlFast.LinearAlgebra;
using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>Folds a regression and its decision rule into one read-out, and copies the model out of the workspace.</summary>
internal sealed class DirectModelBuilder(Problem problem, LabelAxes axes, ClassModel classes)
{
    private readonly HeldOutFigures _figures = new(problem);
    private readonly FamiliarityBuilder _familiarity = new(problem, axes, classes);
    private readonly HeldOutCurves _curves = new(problem);
    private readonly NearCopies _nearCopies = new(problem);
    private Matrix _softWeights;
    private Matrix _weights;
    private Buffer<double> _bias;
    private Buffer<double> _correctedBias;

    /// <inheritdoc cref="FamiliarityBuilder.HeldSamples"/>
    public HeldSample[] HeldSamples => _familiarity.HeldSamples;

    /// <param name="workspace">The memory.</param>
    /// <param name="sizes">Of the regressions.</param>
    /// <param name="features">The most that the read-out can have.</param>
    public void Layout(Workspace workspace, RegressionSizes sizes, int features)
    {
        _figures.Layout(workspace, sizes);
        _familiarity.Layout(workspace, sizes);
        _curves.Layout(workspace, sizes.Judged);
        _nearCopies.Layout(workspace);
        _softWeights = workspace.TakeMatrix(sizes.Outputs, features);
        _weights = workspace.TakeMatrix(problem.ClassCount, features);
        _bias = workspace.Take<double>(problem.ClassCount);
        _correctedBias = workspace.Take<double>(problem.ClassCount);
    }

    public DirectContent Build(Regression regression, ImmutableArray<int> droppedRows)
    {
        axes.Fit(regression);
        classes.Fit(regression, regression.Verdict.Ridge);
        return new(
            problem.Options with { Backend = Backend.Auto, Threads = null },
            problem.SampleCount,
            regression.Cohort.CanCalibrate,
            Summarise(regression, droppedRows),
            FoldChain(regression),
            regression.Cohort.Scored.IsEmpty ? null : _familiarity.Build(regression, _bias.Span))
        {
            Shape = problem.Shape,
            NearCopyShare = _nearCopies.Share(regression.Features.Candidate.Scaler),
            Curves = regression.Cohort.CanCalibrate ? _curves.Of(regression.Cohort, regression.Verdict.Scores) : [],
            Origins = regression.Features is CurvedFeatures curved ? Origins(curved) : null,
            Centre = Centre(regression.Features.Candidate),
            Sharpness = regression.Verdict.Sharpness,
        };
    }

    public DirectSummary Summarise(Regression regression, ImmutableArray<int> droppedRows)
    {
        (Scaler scaler, Kernel? kernel) = regression.Features.Candidate;
        Verdict verdict = regression.Verdict;
        bool isCalibrated = regression.Cohort.CanCalibrate;
        return new()
        {
            UsesRoots = scaler.Values.View.HasRoots,
            Metric = kernel?.Metric,
            Steepness = kernel?.Steepness,
            AnchorCount = kernel is null ? 0 : regression.Features.Count,
            Ridge = verdict.Ridge,
            Rule = verdict.Rule,
            HeldOutCount = regression.Cohort.Scored.Length,
            HeldOutAccuracy = isCalibrated ? HeldOutFigures.Accuracy(regression.Cohort, verdict) : null,
            HeldOutLogLoss = isCalibrated ? verdict.Loss : null,
            DroppedRows = droppedRows,
            Context = isCalibrated ? _figures.Context(regression.Cohort, verdict) : null,
        };
    }

    /// <summary>Sparse samples are best explained from zero.</summary>
    private float[] Centre(Candidate candidate)
    {
        if (problem.IsSparse || candidate is not { Kernel: null, Scaler.Kind: Scaling.UnitNorm })
            return [];
        float[] centre = new float[problem.FeatureCount];
        for (int j = 0; j < centre.Length; j++)
            centre[j] = (float)candidate.Scaler.Mean[j];
        return centre;
    }

    private AnchorOrigins Origins(CurvedFeatures curved)
    {
        var origins = new AnchorOrigins(new int[curved.Count], new int[curved.Count]);
        for (int k = 0; k < curved.Count; k++)
        {
            int row = curved.AnchorRows[k];
            origins.Rows[k] = problem.SourceRow(row);
            origins.Classes[k] = problem.Classes.Sorted.IndexOf(problem.Classes.ClassOf[row]);
        }

        return origins;
    }

    private Chain FoldChain(Regression regression)
    {
        Scaler scaler = regression.Features.Candidate.Scaler;
        Matrix weights = ReadOutWeights(regression);
        ReadOnlySpan<double> bias = ReadOutBias(regression);
        if (regression.Features is CurvedFeatures curved)
        {
            Head head = Heads.Fold(problem, weights, ForStoredMeans(curved, weights), null);
            return new(scaler.Values.View, curved.ScalingForModel(), curved.CurveForModel(), head);
        }

        FeatureScaling scaling = scaler.Kind == Scaling.UnitNorm ? new(scaler.Kind, [], []) : scaler.ToModel();
        return new(scaler.Values.View, scaling, Curve: null, Heads.Fold(problem, weights, bias, scaler));
    }

    private Matrix ReadOutWeights(Regression regression)
    {
        Matrix softWeights = _softWeights.Corner(regression.Outputs, regression.Features.Count);
        Matrix weights = _weights.ColumnRange(0, regression.Features.Count);
        regression.ToWeights(classes.Solutions, softWeights);
        Matrix rule = regression.Verdict.Rule == DecisionRule.Gaussian ? classes.Weights : axes.Classes;
        problem.Algebra.Multiply(rule, softWeights, weights, regression.Verdict.Sharpness);
        return weights;
    }

    private ReadOnlySpan<double> ReadOutBias(Regression regression)
    {
        Verdict verdict = regression.Verdict;
        for (int j = 0; j < _bias.Length; j++)
        {
            double share = regression.Cohort.Shares[j];
            double ofRule = verdict.Rule == DecisionRule.Gaussian ? classes.Bias[j] : share;
            _bias[j] = verdict.Sharpness * ofRule + verdict.Rule.Offset(share, problem.Options.Priors);
        }

        return _bias.Span;
    }

    private ReadOnlySpan<double> ForStoredMeans(CurvedFeatures curved, Matrix weights)
    {
        for (int j = 0; j < _bias.Length; j++)
            _correctedBias[j] = _bias[j] + curved.LostToRounding(weights[j]);
        return _correctedBias.Span;
    }
}
