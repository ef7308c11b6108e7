using System.Runtime.InteropServices;
using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>The fields of a direct model that versions 2 and 3 spell alike.</summary>
internal static class DirectFields
{
    public static void WriteCurve(SectionWriter section, Curve curve)
    {
        section.Write(curve.Rate);
        section.WriteArray<byte>(curve.Anchors);
        section.WriteArray<float>(curve.MeanSimilarities);
    }

    public static Curve ReadCurve(SectionReader section, Metric metric) =>
        new(metric, section.Read<double>(), section.ReadArray<byte>(), section.ReadArray<float>());

    public static void WriteFamiliarity(SectionWriter section, FamiliarityScale scale)
    {
        section.WriteArray<float>(scale.Whitening);
        section.WriteArray<float>(scale.Centres);
        section.WriteArray<float>(scale.PriorShift);
        section.WriteArray<float>(scale.HeldOut);
    }

    public static FamiliarityScale ReadFamiliarity(SectionReader section) =>
        new(section.ReadArray<float>(), section.ReadArray<float>(), section.ReadArray<float>(), section.ReadArray<float>());

    public static void WriteOptions(SectionWriter section, RfddlOptions options)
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

    public static RfddlOptions ReadOptions(SectionReader section) => new()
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

    public static void WriteSummary(SectionWriter section, DirectSummary summary)
    {
        section.Write(summary.AnchorCount);
        if (summary.AnchorCount > 0)
        {
            section.Write(summary.Metric!.Value);
            section.Write(summary.Steepness!.Value);
        }

        section.WriteFlag(summary.UsesRoots);

        // Learned anchors have no ridge, and the readers of version 2 refuse one of 0.
        section.Write(Math.Max(summary.Ridge, double.Epsilon));
        section.Write(summary.Rule);
        section.Write(summary.HeldOutCount);
        if (summary.HeldOutAccuracy is { } accuracy)
        {
            section.Write(accuracy);
            section.Write(summary.HeldOutLogLoss!.Value);
        }

        section.WriteArray(summary.DroppedRows.AsSpan());
    }

    public static DirectSummary ReadSummary(SectionReader section, bool isCalibrated)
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
