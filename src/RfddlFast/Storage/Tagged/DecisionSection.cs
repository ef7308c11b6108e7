using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>The policy that turns probabilities into a label. −1 stands for a number that it lacks.</summary>
internal sealed class DecisionSection() : Section("DECI")
{
    public override bool IsIn(DirectContent content) => content.Decision is not null;

    public override void Write(SectionWriter section, DirectContent content, string[] labels)
    {
        DecisionPolicy policy = content.Decision!;
        section.Write(policy.Goal);
        section.Write(policy.ClassIndex ?? -1);
        section.Write(policy.Threshold ?? -1);
        section.Write(policy.Target ?? -1);
        section.Write(policy.HeldOutRecall ?? -1);
        section.Write(policy.HeldOutPrecision ?? -1);
        section.WriteArray(policy.Costs.AsSpan());
    }

    public override void Read(SectionReader section, ModelDraft draft) => draft.Decision = new(section.Read<DecisionGoal>())
    {
        ClassIndex = section.Read<int>() is not -1 and int place ? place : null,
        Threshold = section.Read<float>() is not -1 and float threshold ? threshold : null,
        Target = ReadShare(section),
        HeldOutRecall = ReadShare(section),
        HeldOutPrecision = ReadShare(section),
        Costs = [.. section.ReadArray<double>()],
    };

    private static double? ReadShare(SectionReader section)
    {
        double share = section.Read<double>();
        section.Require(share is -1 or (>= 0 and <= 1), "holds impossible numbers");
        return share < 0 ? null : share;
    }
}
