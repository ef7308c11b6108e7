using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>The classifier section of a direct model in version 2, which is all of it.</summary>
internal static class DirectSection
{
    public static void Write(SectionWriter section, DirectContent content, string[] labels)
    {
        Chain chain = content.Chain;
        DirectFields.WriteOptions(section, content.Options);
        section.Write(content.SampleCount);
        section.WriteFlag(content.IsCalibrated);
        section.Write(chain.Scaling.Kind);
        DirectFields.WriteSummary(section, content.Summary);
        SharedFields.WriteNames(section, labels, content.Metadata);
        SharedFields.WriteScaling(section, chain.Scaling);
        if (chain.Curve is { } curve)
            DirectFields.WriteCurve(section, curve);
        SharedFields.WriteHead(section, chain.Head);
        section.WriteFlag(content.Familiarity is not null);
        if (content.Familiarity is { } scale)
            DirectFields.WriteFamiliarity(section, scale);
        section.End();
    }

    public static (DirectContent Content, string[] Labels) Read(SectionReader section)
    {
        RfddlOptions options = DirectFields.ReadOptions(section);
        int samples = section.Read<int>();
        bool isCalibrated = section.ReadFlag();
        var kind = section.Read<Scaling>();
        DirectSummary summary = DirectFields.ReadSummary(section, isCalibrated);
        (string[] labels, IReadOnlyDictionary<string, string> metadata) = SharedFields.ReadNames(section);
        FeatureScaling scaling = SharedFields.ReadScaling(section, kind);
        Curve? curve = summary.Metric is { } metric ? DirectFields.ReadCurve(section, metric) : null;
        Head head = SharedFields.ReadHead(section);
        FamiliarityScale? familiarity = section.ReadFlag() ? DirectFields.ReadFamiliarity(section) : null;
        section.End();

        var chain = new Chain(summary.UsesRoots ? SampleView.Roots : SampleView.Values, scaling, curve, head);
        var content = new DirectContent(options, samples, isCalibrated, summary, chain, familiarity) { Metadata = metadata };
        DirectChecks.Require(section, content, labels);
        return (content, labels);
    }
}
