using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>The kind of scaling, the means and the scales.</summary>
internal sealed class ScalingSection() : Section("SCAL")
{
    public override bool FitsVersion2 => true;

    public override void Write(SectionWriter section, DirectContent content, string[] labels)
    {
        section.Write(content.Chain.Scaling.Kind);
        SharedFields.WriteScaling(section, content.Chain.Scaling);
    }

    public override void Read(SectionReader section, ModelDraft draft) =>
        draft.Scaling = SharedFields.ReadScaling(section, section.Read<Scaling>());
}
