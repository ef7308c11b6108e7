using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>The weights and the bias.</summary>
internal sealed class HeadSection() : Section("HEAD")
{
    public override bool FitsVersion2 => true;

    public override void Write(SectionWriter section, DirectContent content, string[] labels) =>
        SharedFields.WriteHead(section, content.Chain.Head);

    public override void Read(SectionReader section, ModelDraft draft) =>
        draft.Head = SharedFields.ReadHead(section);
}
