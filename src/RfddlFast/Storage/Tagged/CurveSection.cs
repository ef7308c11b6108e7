using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>The metric, the rate and the anchors of a curved model.</summary>
internal sealed class CurveSection() : Section("CURV")
{
    public override bool FitsVersion2 => true;

    public override bool IsIn(DirectContent content) => content.Chain.Curve is not null;

    public override void Write(SectionWriter section, DirectContent content, string[] labels)
    {
        section.Write(content.Chain.Curve!.Metric);
        DirectFields.WriteCurve(section, content.Chain.Curve);
    }

    public override void Read(SectionReader section, ModelDraft draft) =>
        draft.Curve = DirectFields.ReadCurve(section, section.Read<Metric>());
}
