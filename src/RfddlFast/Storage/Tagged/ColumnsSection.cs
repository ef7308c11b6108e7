using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>Which of a sample's values the model reads.</summary>
internal sealed class ColumnsSection() : Section("COLS")
{
    public override bool IsIn(DirectContent content) => content.Chain.View is ColumnsView;

    public override void Write(SectionWriter section, DirectContent content, string[] labels)
    {
        var view = (ColumnsView)content.Chain.View;
        section.Write(view.Count);
        section.WriteArray<int>(view.Columns);
    }

    public override void Read(SectionReader section, ModelDraft draft)
    {
        draft.Columns = new(section.Read<int>(), section.ReadArray<int>(), SampleView.Values);
        section.Require(DirectChecks.AreRising(draft.Columns.Columns, draft.Columns.Count), "holds impossible numbers");
    }
}
