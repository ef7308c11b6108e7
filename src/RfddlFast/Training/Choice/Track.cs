using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>One way to turn the caller's samples into the features on which the best preset trains its models.</summary>
internal abstract class Track
{
    /// <summary>What it puts in front of a model of its features.</summary>
    public abstract SampleView View { get; }

    public abstract int FeatureCount { get; }

    public virtual RfddlOptions Adapt(RfddlOptions options) => options;

    /// <summary>They last until another track's are asked for.</summary>
    public abstract Samples Features(Samples samples);

    /// <summary>A model of the features becomes one of the samples.</summary>
    public abstract DirectContent Wrap(DirectContent model);

    public virtual CandidateScore Describe(CandidateScore score) => score;
}

/// <summary>Some columns of the values, with their wild cells tamed.</summary>
internal sealed class ValuesTrack(ColumnSurvey survey, int[] columns) : Track
{
    private SampleCopy? _copy;

    public override SampleView View => ColumnsView.Before(SampleView.Roots, survey.Count, columns);

    public override int FeatureCount => columns.Length;

    public override Samples Features(Samples samples) => columns.Length == survey.Count && !survey.HasWildCells
        ? samples
        : (_copy ??= new(samples, columns, survey)).Samples;

    public override DirectContent Wrap(DirectContent model) =>
        model.WithChain(model.Chain with { View = ColumnsView.Before(model.Chain.View, survey.Count, columns) });
}

/// <summary>The pooled codes of patches.</summary>
internal sealed class PatchTrack(PatchView view, CodeStore store) : Track
{
    public override SampleView View => view;

    public override int FeatureCount => view.FeatureCount;

    /// <summary>Codes are already rooted and of one kind, which leaves the direct scheme less to try.</summary>
    public override RfddlOptions Adapt(RfddlOptions options) => options with
    {
        Roots = Roots.Off,
        Scaling = options.Scaling == Scaling.Auto ? Scaling.Standard : options.Scaling,
        Metric = options.Metric == Metric.Auto ? Metric.Euclidean : options.Metric,
    };

    public override Samples Features(Samples samples) => store.Code(view, samples, [.. Enumerable.Range(0, samples.Count)]);

    public override DirectContent Wrap(DirectContent model) => model.Behind(view);

    public override CandidateScore Describe(CandidateScore score) =>
        score with { View = FeatureView.Patches, Cells = view.Cells };
}
