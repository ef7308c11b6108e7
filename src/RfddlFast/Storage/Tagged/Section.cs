using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>The writer and the reader of one kind of section in a version 3 file.</summary>
/// <param name="tag">Four letters. If the first is a capital, no program can use the model without the section.</param>
internal abstract class Section(string tag)
{
    public string Tag => tag;

    /// <summary>Whether version 2 has a place for what it holds.</summary>
    public virtual bool FitsVersion2 => false;

    public virtual bool IsIn(DirectContent content) => true;

    public abstract void Write(SectionWriter section, DirectContent content, string[] labels);

    public abstract void Read(SectionReader section, ModelDraft draft);

    protected static void SetView(SectionReader section, ModelDraft draft, SampleView view)
    {
        section.Require(draft.View is null, "gives the model a second view");
        draft.View = view;
    }
}
