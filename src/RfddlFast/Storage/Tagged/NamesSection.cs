using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>The labels and the metadata.</summary>
internal sealed class NamesSection() : Section("NAME")
{
    public override bool FitsVersion2 => true;

    public override void Write(SectionWriter section, DirectContent content, string[] labels) =>
        SharedFields.WriteNames(section, labels, content.Metadata);

    public override void Read(SectionReader section, ModelDraft draft) =>
        draft.Names = SharedFields.ReadNames(section);
}
