namespace RfddlFast.Experiments.Studies;

/// <summary>Damage that the paper does not try.</summary>
internal sealed class Corruption()
    : Sweep(
        "corruption",
        Damaged(Damage.SaltAndPepper, "% of pixels"),
        Damaged(Damage.Occlusion, "% of the area"),
        Damaged(Damage.WrongLabels, "% of labels"))
{
    private const string Text = "On COIL20, pixels are damaged in training and test images, and labels in training only.";

    public override void Write(Ledger ledger, ResultsPage page) =>
        Draw(ledger, page, "Other damage", Text, hardest: ^1);

    private static Course Damaged(Damage damage, string axis) =>
        Course.Of(damage.Name, axis, "coil20", damage, 0, 10, 20, 30);
}
