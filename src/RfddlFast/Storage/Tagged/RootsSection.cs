using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>The view of signed square roots. A model with no view's section sees the values.</summary>
internal sealed class RootsSection() : Section("ROOT")
{
    public override bool FitsVersion2 => true;

    public override bool IsIn(DirectContent content) => content.Chain.View.HasRoots;

    public override void Write(SectionWriter section, DirectContent content, string[] labels)
    {
        // The tag says it all.
    }

    public override void Read(SectionReader section, ModelDraft draft) =>
        SetView(section, draft, SampleView.Roots);
}
