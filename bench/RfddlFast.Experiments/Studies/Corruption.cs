namespace RfddlFast.Experiments.Studies;

/// <summary>Damage that the paper does not try.</summary>
internal sealed class Corruption()
    : Sweep(
        "corruption",
        Damaged(Damage.SaltAndPepper, "% of pixels"),
        Damaged(Damage.Occlusion, "% of the area"),
        Damaged(Damage.WrongLabels, "% of labels"))
{
    private const string Text = """
        COIL20. Pixels are damaged in training and test images alike. Labels are wrong only in training, where the rivals'
        search sees them too. The direct scheme keeps them here; [its ablation](#ablation-of-the-direct-scheme) drops them.
        """;

    public override void Write(Ledger ledger, ResultsPage page) =>
        Draw(ledger, page, "Salt and pepper, occlusion and wrong labels", Text, hardest: ^1);

    private static Course Damaged(Damage damage, string axis) =>
        Course.Of(damage.Name.Replace('-', ' '), axis, "coil20", damage, 0, 10, 20, 30);
}
