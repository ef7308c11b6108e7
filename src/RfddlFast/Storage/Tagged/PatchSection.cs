using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Storage;

/// <summary>The view of a picture's or a signal's patches.</summary>
internal sealed class PatchSection() : Section("PTCH")
{
    // Within these, no response to standardised values can overflow.
    private const float LargestWeight = 1e4f, LeastFloor = 1e-13f;

    public override bool IsIn(DirectContent content) => content.Chain.View is PatchView;

    public override void Write(SectionWriter section, DirectContent content, string[] labels)
    {
        PatchPlan plan = ((PatchView)content.Chain.View).Plan;
        section.WriteText(ShapeText.Format(plan.Shape));
        section.Write(plan.Cells);
        section.WriteArray<double>(plan.Mean);
        section.WriteArray<double>(plan.Scale);
        section.Write(plan.Banks.Length);
        foreach (FilterBank bank in plan.Banks)
        {
            section.WriteArray<float>(bank.Filters);
            section.Write(bank.Floor);
            section.Write(bank.Threshold);
        }
    }

    public override void Read(SectionReader section, ModelDraft draft)
    {
        SampleShape? shape = ShapeText.Parse(section.ReadText());
        section.Require(shape is { } known && PatchView.Objection(known) is null, "holds an impossible shape");
        int cells = section.Read<int>();
        double[] mean = section.ReadArray<double>(), scale = section.ReadArray<double>();
        List<FilterBank> banks = [];
        for (int left = section.ReadCount(3 * sizeof(float)); left > 0; left--)
            banks.Add(new(section.ReadArray<float>(), section.Read<float>(), section.Read<float>()));

        var view = PatchView.For(new(shape!.Value, cells, mean, scale, [.. banks]));
        section.Require(SizesAgree(view), "has sizes that disagree");
        section.Require(
            Array.TrueForAll(mean, each => Math.Abs(each) <= SampleChecks.LargestValue)
            && Array.TrueForAll(scale, each => each is > 0 and <= double.MaxValue) && banks.TrueForAll(IsPossible),
            "holds impossible numbers");
        SetView(section, draft, view);
    }

    private static bool SizesAgree(PatchView view) =>
        view.Grids.Contains(view.Cells)
        && view.Plan.Mean.Length == (view.Shape.Kind == SampleKind.Picture ? 1 : view.Shape.Channels)
        && view.Plan.Scale.Length == view.Plan.Mean.Length
        && view.Plan.Banks.Length == view.BankCount
        && Array.TrueForAll(view.Plan.Banks, bank => bank.Filters.Length == view.AtomsPerBank * view.PatchShape.ValueCount);

    private static bool IsPossible(FilterBank bank) =>
        Array.TrueForAll(bank.Filters, weight => Math.Abs(weight) <= LargestWeight)
        && bank.Floor is >= LeastFloor and <= 1e30f
        && bank.Threshold is >= 0 and <= LargestWeight;
}
