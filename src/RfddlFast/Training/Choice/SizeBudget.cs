using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>What fits in a model file of a given size.</summary>
/// <param name="options">They have a <see cref="RfddlOptions.MaxSize"/>.</param>
/// <param name="classes">Their number.</param>
/// <param name="mostBytes">No less than a model's size as a file.</param>
/// <param name="droppedRows">Their number. The file lists them.</param>
internal sealed class SizeBudget(RfddlOptions options, int classes, Func<DirectContent, long> mostBytes, int droppedRows)
{
    // Familiarity then comes in steps of a hundredth.
    private const int LeastRanks = 99, AmpleRanks = 499;

    // Fewer say too little of where the samples lie.
    private const int LeastLandmarks = 4;

    // The held-out figures, the shape and up to seven candidates' scores, which are not known in advance.
    private const int NoteBytes = 800;

    // With fewer features, unit norm loses too much to be worth the bytes that it saves.
    private const int LeastFeaturesForUnitNorm = 9;

    private long Room => options.MaxSize!.Value - options.ReservedSize;

    /// <summary>Familiarity grows with the square of the classes. It is given up if it would take over a quarter.</summary>
    private long FamiliarityBytes
    {
        get
        {
            long bytes = sizeof(float) * (2L * classes * classes + 5 * classes + LeastRanks + 16);
            return bytes <= Room / 4 || classes == 1 ? bytes : 0;
        }
    }

    /// <summary>The most anchors that fit.</summary>
    public int AnchorsFor(SampleView view, int features)
    {
        long spare = Room - Frame(view) - ScalingBytes(features);
        long alone = spare / AnchorBytes(features), withFamiliarity = (spare - FamiliarityBytes) / AnchorBytes(features);
        return (int)Math.Clamp(Math.Max(withFamiliarity, classes == 1 ? 0 : Math.Min(alone, classes)), 0, int.MaxValue);
    }

    /// <summary>The most landmarks that fit beside a linear model.</summary>
    public int LandmarksFor(DirectContent model)
    {
        int features = model.Chain.FeatureCount;
        long spare = Room - mostBytes(Lean(model) with { Familiarity = null }) - NoteBytes - FamiliarityBytes;
        long count = (spare - ScalingBytes(features) - 3 * sizeof(int)) / features;
        return count >= LeastLandmarks ? (int)Math.Min(count, int.MaxValue) : 0;
    }

    /// <summary>These options, narrowed to the models that fit. Null if none does.</summary>
    public RfddlOptions? Narrow(RfddlOptions wanted, SampleView view, int features)
    {
        long spare = Room - Frame(view) - HeadBytes(features);
        bool mayBeLinear = wanted.Boundary != Boundary.Curved;
        bool fitsLinear = mayBeLinear && spare >= (wanted.Scaling == Scaling.UnitNorm ? 0 : ScalingBytes(features));
        int anchors = wanted.Boundary == Boundary.Linear ? 0 : Math.Min(wanted.AnchorBudget, AnchorsFor(view, features));
        if (anchors > 0 && AnchorsFor(view, features) >= classes)
            return wanted with { Anchors = anchors, Boundary = fitsLinear ? wanted.Boundary : Boundary.Curved };
        if (fitsLinear)
            return wanted with { Boundary = Boundary.Linear };
        if (mayBeLinear && spare >= 0 && MayTakeUnitNorm(wanted, features))
            return wanted with { Boundary = Boundary.Linear, Scaling = Scaling.UnitNorm };
        return null;
    }

    /// <summary>The fault that names the least size at which <see cref="Narrow"/> finds a model.</summary>
    public Fault Refusal(RfddlOptions wanted, SampleView view, int features)
    {
        long least = options.MaxSize!.Value;
        for (long step = 1L << 40; step > 0; step /= 2)
        {
            var larger = new SizeBudget(options with { MaxSize = least + step - 1 }, classes, mostBytes, droppedRows);
            least += larger.Narrow(wanted, view, features) is null ? step : 0;
        }

        return Fault.BudgetTooSmall(options.MaxSize.Value, least);
    }

    /// <summary>The model with as much of its notes and its familiarity as there is room for.</summary>
    public DirectContent Fit(DirectContent model)
    {
        if (WithRoomForRanks(model, AmpleRanks) is { } whole)
            return whole;
        return WithRoomForRanks(Lean(model) with { Curves = model.Curves }, LeastRanks)
            ?? WithRoomForRanks(Lean(model), LeastRanks)
            ?? Lean(model) with { Familiarity = null };
    }

    private static DirectContent Lean(DirectContent model) => model with { Curves = [], Origins = null, Centre = [] };

    /// <summary>Null if it does not fit with so many ranks.</summary>
    private DirectContent? WithRoomForRanks(DirectContent model, int least)
    {
        long excess = mostBytes(model) - Room;
        if (excess <= 0)
            return model;
        long ranks = (model.Familiarity?.HeldOut.Length ?? 0) - (excess + sizeof(float) - 1) / sizeof(float);
        return ranks >= least ? model with { Familiarity = model.Familiarity!.WithRanks((int)ranks) } : null;
    }

    private static long ScalingBytes(int features) => 2L * sizeof(double) * features;

    private static bool MayTakeUnitNorm(RfddlOptions wanted, int features) =>
        wanted.Scaling == Scaling.Auto && features >= LeastFeaturesForUnitNorm;

    private long HeadBytes(int features) => (long)sizeof(float) * classes * features;

    private long AnchorBytes(int features) => features + sizeof(float) * (1L + classes);

    /// <summary>All that does not grow with the features or the anchors.</summary>
    private long Frame(SampleView view)
    {
        var summary = new DirectSummary { AnchorCount = 1, Metric = Metric.Euclidean, Steepness = 1 };
        var chain = new Chain(view, new(Scaling.Standard, [], []), new(Metric.Euclidean, 1, [], []), new([], new float[classes]));
        return mostBytes(new(options, 0, IsCalibrated: true, summary, chain, null)) + NoteBytes + (long)sizeof(int) * droppedRows;
    }
}
