using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>The options, and what training chose and measured.</summary>
internal sealed class TrainingSection() : Section("TRAI")
{
    public override bool FitsVersion2 => true;

    public override void Write(SectionWriter section, DirectContent content, string[] labels)
    {
        DirectFields.WriteOptions(section, content.Options);
        section.Write(content.SampleCount);
        section.WriteFlag(content.IsCalibrated);
        DirectFields.WriteSummary(section, content.Summary);
    }

    public override void Read(SectionReader section, ModelDraft draft)
    {
        RfddlOptions options = DirectFields.ReadOptions(section);
        int samples = section.Read<int>();
        bool isCalibrated = section.ReadFlag();
        draft.Training = (options, samples, isCalibrated, DirectFields.ReadSummary(section, isCalibrated));
    }
}
