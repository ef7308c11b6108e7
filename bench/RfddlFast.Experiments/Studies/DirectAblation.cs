using static RfddlFast.Experiments.Running.Contenders;

namespace RfddlFast.Experiments.Studies;

/// <summary>Each of the direct scheme's choices, made by hand.</summary>
internal sealed class DirectAblation() : Study("direct")
{
    private const int Splits = 5;

    private static readonly Setting[] Settings =
    [
        new("coil20"),
        new("umist"),
        new("eth80"),
        new("yaleb"),
        new("coil20", Damage.SaltAndPepper, 30),
        new("coil20", Damage.WrongLabels, 30),
    ];

    private static readonly (string Name, RfddlOptions Options)[] Switches =
    [
        (Direct.Name, DirectOptions),
        ("never roots", DirectOptions with { Roots = Roots.Off }),
        ("always roots", DirectOptions with { Roots = Roots.On }),
        ("always linear", DirectOptions with { Boundary = Boundary.Linear }),
        ("always curved", DirectOptions with { Boundary = Boundary.Curved }),
        ("curved, Manhattan", DirectOptions with { Boundary = Boundary.Curved, Metric = Metric.Manhattan }),
        ("curved, Euclidean", DirectOptions with { Boundary = Boundary.Curved, Metric = Metric.Euclidean }),
        ("dropping wrong labels", DirectOptions with { DropWrongLabels = true }),
    ];

    public override IEnumerable<Job> Jobs =>
        from setting in Settings
        from variant in Switches
        from split in Enumerable.Range(0, Splits)
        select new Job(setting, variant.Name, split, scene => MeasureDirect(variant.Options, scene));

    public override void Write(Ledger ledger, ResultsPage page)
    {
        page.Section(
            "Ablation of the direct scheme",
            $"""
            The first row is the mean accuracy over {Splits} splits when the scheme chooses for itself. Each other row fixes one
            choice, and gives the change in points. A win or a loss is bold.
            """);
        page.Table(["", .. Settings.Select(setting => $"{setting}")], Switches.Select(variant => Row(variant.Name)));

        string[] Row(string variant) => [variant, .. Settings.Select(setting => Cell(setting, variant))];

        string Cell(Setting setting, string variant)
        {
            double[] usual = ledger.Over(setting, Direct);
            Lead change = Lead.Of(ledger.Over(setting, new(variant, variant)), usual);
            return variant == Direct.Name ? $"{usual.Average():F1}" : change.Marked;
        }
    }
}
