using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>What an update needs. No prediction does, so a reader may pass over it.</summary>
internal sealed class SumsSection() : Section(Name)
{
    public const string Name = "sums";

    public override bool IsIn(DirectContent content) => content.Sums is not null;

    public override void Write(SectionWriter section, DirectContent content, string[] labels)
    {
        TrainingSums sums = content.Sums!;
        section.Write(sums.Classes.Length);
        foreach (ClassSums each in sums.Classes)
        {
            section.Write(each.Rows);
            section.Write(each.Mass);
            section.WriteArray<double>(each.Mean);
            section.WriteArray<double>(each.Spread);
            section.WriteFlag(each.IsTriangle);
        }

        section.WriteArray<int>(sums.PointClasses);
        section.WriteArray<double>(sums.AnchorWeights);
        section.Write(sums.Sharpness);
        section.Write(sums.Strangeness);
        section.Write(sums.RowsSeen);
    }

    public override void Read(SectionReader section, ModelDraft draft)
    {
        List<ClassSums> classes = [];
        for (int left = section.ReadCount(3 * sizeof(double)); left > 0; left--)
        {
            classes.Add(new(
                section.Read<int>(), section.Read<double>(), section.ReadArray<double>(), section.ReadArray<double>(),
                section.ReadFlag()));
        }

        draft.Sums = new(
            [.. classes], section.ReadArray<int>(), section.ReadArray<double>(),
            section.Read<double>(), section.Read<double>(), section.Read<int>());
    }
}
