using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>What ranks a sample among the held-out ones.</summary>
internal sealed class FamiliaritySection() : Section("FAMI")
{
    public override bool FitsVersion2 => true;

    public override bool IsIn(DirectContent content) => content.Familiarity is not null;

    public override void Write(SectionWriter section, DirectContent content, string[] labels) =>
        DirectFields.WriteFamiliarity(section, content.Familiarity!);

    public override void Read(SectionReader section, ModelDraft draft) =>
        draft.Familiarity = DirectFields.ReadFamiliarity(section);
}
