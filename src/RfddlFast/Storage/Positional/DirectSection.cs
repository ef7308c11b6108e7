using System.Runtime.InteropServices;
using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>The classifier section of a direct model, which is all of it.</summary>
internal static class DirectSection
{
    public static void Write(SectionWriter section, DirectContent content, string[] labels)
    {
        WriteOptions(section, content.Options);
        section.Write(content.SampleCount);
        section.WriteFlag(content.IsCalibrated);
        section.Write(content.Chain.Scaling.Kind);
        WriteSummary(section, content.Summary);
        SharedFields.WriteNames(section, labels, content.Metadata);
        SharedFields.WriteScaling(section, content.Chain.Scaling);
        if (content.Chain.Curve is { } curve)
        {
            section.Write(curve.Rate);
            section.WriteArray<byte>(curve.Anchors);
            section.WriteArray<float>(curve.MeanSimilarities);
        }

        SharedFields.WriteHead(section, content.Chain.Head);
        section.WriteFlag(content.Familiarity is not null);
        if (content.Familiarity is { } scale)
        {
            section.WriteArray<float>(scale.Whitening);
            section.WriteArray<float>(scale.Centres);
            section.WriteArray<float>(scale.PriorShift);
            section.WriteArray<float>(scale.HeldOut);
        }

        section.End();
    }

    public static (DirectContent Content, string[] Labels) Read(SectionReader section)
    {
        RfddlOptions options = ReadOptions(section);
        int samples = section.Read<int>();
        bool isCalibrated = section.ReadFlag();
        var kind = section.Read<Scaling>();
        DirectSummary summary = ReadSummary(section, isCalibrated);
        (string[] labels, IReadOnlyDictionary<string, string> metadata) = SharedFields.ReadNames(section);
        FeatureScaling scaling = SharedFields.ReadScaling(section, kind);
        Curve? curve = summary.Metric is { } metric ? ReadCurve(section, metric) : null;
        Head readOut = SharedFields.ReadHead(section);
        FamiliarityScale? familiarity = section.ReadFlag() ? ReadFamiliarity(section) : null;
        section.End();

        var chain = new Chain(summary.UsesRoots ? SampleView.Roots : SampleView.Values, scaling, curve, readOut);
        var content = new DirectContent(options, samples, isCalibrated, summary, chain, familiarity);
        SharedFields.RequireDistinct(section, labels);
        section.Require(DirectChecks.SizesAgree(content, labels.Length), "has sizes that disagree");
        section.Require(DirectChecks.NumbersArePossible(content), "holds impossible numbers");
        return (content with { Metadata = metadata }, labels);
    }

    private static Curve ReadCurve(SectionReader section, Metric metric) =>
        new(metric, section.Read<double>(), section.ReadArray<byte>(), section.ReadArray<float>());

    private static FamiliarityScale ReadFamiliarity(SectionReader section) =>
        new(section.ReadArray<float>(), section.ReadArray<float>(), section.ReadArray<float>(), section.ReadArray<float>());

    private static void WriteOptions(SectionWriter section, RfddlOptions options)
    {
        section.Write(options.Scaling);
        section.Write(options.Priors);
        section.Write(options.Boundary);
        section.Write(options.Metric);
        section.Write(options.Roots);
        section.Write(options.Anchors ?? 0);
        section.WriteFlag(options.DropWrongLabels);
        section.Write(options.Seed);
    }

    private static RfddlOptions ReadOptions(SectionReader section) => new()
    {
        Scheme = Scheme.Direct,
        Scaling = section.Read<Scaling>(),
        Priors = section.Read<Priors>(),
        Boundary = section.Read<Boundary>(),
        Metric = section.Read<Metric>(),
        Roots = section.Read<Roots>(),
        Anchors = section.Read<int>() is not 0 and int anchors ? anchors : null,
        DropWrongLabels = section.ReadFlag(),
        Seed = section.Read<int>(),
    };

    private static void WriteSummary(SectionWriter section, DirectSummary summary)
    {
        section.Write(summary.AnchorCount);
        if (summary.AnchorCount > 0)
        {
            section.Write(summary.Metric!.Value);
            section.Write(summary.Steepness!.Value);
        }

        section.WriteFlag(summary.UsesRoots);
        section.Write(summary.Ridge);
        section.Write(summary.Rule);
        section.Write(summary.HeldOutCount);
        if (summary.HeldOutAccuracy is { } accuracy)
        {
            section.Write(accuracy);
            section.Write(summary.HeldOutLogLoss!.Value);
        }

        section.WriteArray(summary.DroppedRows.AsSpan());
    }

    private static DirectSummary ReadSummary(SectionReader section, bool isCalibrated)
    {
        int anchors = section.Read<int>();
        return new()
        {
            AnchorCount = anchors,
            Metric = anchors > 0 ? section.Read<Metric>() : null,
            Steepness = anchors > 0 ? section.Read<double>() : null,
            UsesRoots = section.ReadFlag(),
            Ridge = section.Read<double>(),
            Rule = section.Read<DecisionRule>(),
            HeldOutCount = section.Read<int>(),
            HeldOutAccuracy = isCalibrated ? section.Read<double>() : null,
            HeldOutLogLoss = isCalibrated ? section.Read<double>() : null,
            DroppedRows = ImmutableCollectionsMarshal.AsImmutableArray(section.ReadArray<int>()),
        };
    }
}
