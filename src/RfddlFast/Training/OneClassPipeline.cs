using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>A model of one class: anchors with no weights, of which only the nearest one's distance is of use.</summary>
internal sealed class OneClassPipeline : TrainingJob<int>
{
    public const int UsualAnchors = 256;

    // Bytes for one standard deviation. Only a value beyond twelve of those is clipped.
    private const double Levels = 10;

    // A column that never varied counts as if its deviation were this share of its size, or of 1.
    private const double ConstantDeviation = 0.1;

    private readonly Survey _survey;
    private readonly Cohort _cohort;
    private Scaler _scaler = null!;

    public OneClassPipeline(Workshop workshop)
        : base(workshop)
    {
        _survey = new(Problem);
        _cohort = new(Problem, _survey);
    }

    private Metric ChosenMetric => Problem.Options.Metric == Metric.Manhattan ? Metric.Manhattan : Metric.Euclidean;

    public Finalist Enter(Samples samples, TrainingCall call, int anchors)
    {
        Workshop.Begin(samples, call);
        long needed = Measure(anchors) + 2L * anchors * samples.FeatureCount;
        if (!HasRoomFor(needed) || (long)anchors * samples.FeatureCount > Array.MaxLength)
            throw Fault.TooLarge($"One class of {samples.FeatureCount} features", needed, AvailableMemory, null).ToException();
        Allocate(anchors);
        return Workshop.Run(samples, (Self: this, anchors), static given => given.Self.Enter(given.anchors));
    }

    protected override void Layout(int plan)
    {
        Problem.Layout(Workspace);
        _survey.Layout(Workspace);
        _scaler = new(Problem, new(Problem, Problem.Options.Roots == Roots.On ? SampleView.Roots : SampleView.Values));
        _scaler.Values.Layout(Workspace);
        _scaler.Layout(Workspace);
        _cohort.Plan(about: null);
        _cohort.Layout(Workspace);
    }

    private Finalist Enter(int anchors)
    {
        _survey.Run();
        _cohort.Prepare();
        if (_cohort.Scored.IsEmpty)
            throw new SampleException("they are all in one group, and one class needs two groups or more to judge by");

        _scaler.Values.MeasureAll(thread: 0);
        _scaler.Fit(Problem.Options.Scaling == Scaling.UnitNorm ? Scaling.UnitNorm : Scaling.Standard);
        if (!_scaler.KeepsDifferences)
            throw _scaler.NoDifferences();

        int[] rows = LandmarkPicker.Rows(Problem.Classes, anchors);
        int[] held = [.. _cohort.Scored.ToArray().Select(place => _cohort.Judged[place])];
        var model = new DirectContent(
            Problem.Options, Problem.SampleCount, IsCalibrated: false, Summarise(rows.Length, held.Length), ChainOf(rows),
            new([0], [0], [0], []));
        return new(
            model with { Shape = Problem.Shape, Origins = new(rows, new int[rows.Length]) }, [], [],
            new(Array.ConvertAll(held, row => new HeldSample(row, Given: 0, Strangeness: 0, IsRanked: true)), _cohort.Sets()));
    }

    private DirectSummary Summarise(int anchors, int held) => new()
    {
        UsesRoots = _scaler.Values.View.HasRoots,
        Metric = ChosenMetric,
        Steepness = 1,
        AnchorCount = anchors,
        Ridge = double.Epsilon,
        Rule = DecisionRule.Plain,
        HeldOutCount = held,
    };

    private Chain ChainOf(int[] rows)
    {
        FeatureScaling scaling = _scaler.ToModel();
        double step = Levels / _scaler.WidestDeviation;
        for (int j = 0; j < scaling.Scale.Length; j++)
        {
            double ofConstant = Levels / ConstantDeviation / Math.Max(1, Math.Abs(scaling.Mean[j]));
            scaling.Scale[j] = scaling.Scale[j] > 0 ? Math.Min(step * scaling.Scale[j], double.MaxValue) : ofConstant;
        }

        // Two samples lie this far apart on average, roughly.
        double meanDistance = ChosenMetric == Metric.Euclidean ? 2 * step * step : step * step / Levels;
        var curve = new Curve(ChosenMetric, 1 / meanDistance, Anchors: [], new float[rows.Length]);
        var chain = new Chain(_scaler.Values.View, scaling, curve, new(new float[rows.Length], [0]));
        byte[] anchors = BytePoints.Round(chain, scaling, Problem.Samples.View, rows, Problem.Algebra.Path);
        return chain with { Curve = curve with { Anchors = anchors } };
    }
}
