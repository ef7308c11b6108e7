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
        string details = page.Details(
            Name,
            ["data", "variant", "accuracy", "against_its_own_choice"],
            from setting in Settings
            from variant in Switches
            let accuracy = Over(setting, variant.Name).Average()
            select (string[])[$"{setting}", variant.Name, $"{accuracy:F1}", Change(setting, variant.Name).Verdict]);
        (Setting Setting, string Variant, Lead Lead)[] changes =
        [
            .. from setting in Settings
               from variant in Switches[1..]
               select (setting, variant.Name, Change(setting, variant.Name)),
        ];
        IEnumerable<string> wins = changes
            .Where(change => change.Lead.Wins)
            .Select(change => $"{change.Variant} on {change.Setting} ({change.Lead} points)");
        string losses = ResultsPage.CountOf(changes.Select(change => change.Lead.Loses));
        page.Section(
            "Ablation of the direct scheme",
            $"""
            [Fixing one of the scheme's choices]({details}) loses in {losses} cases, over {Splits} splits.
            Its wins are: {ResultsPage.ListOf(wins)}.
            """);

        double[] Over(Setting setting, string variant) => ledger.Over(setting, new(variant, variant));

        Lead Change(Setting setting, string variant) => Lead.Of(Over(setting, variant), Over(setting, Direct.Name));
    }
}
