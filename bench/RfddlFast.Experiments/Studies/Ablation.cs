using RfddlFast.Training;
using static RfddlFast.Experiments.Running.Contenders;

namespace RfddlFast.Experiments.Studies;

/// <summary>Each departure from the print, and each of the paper's own ideas, switched off alone.</summary>
internal sealed class Ablation() : Study("ablation")
{
    private const int Splits = 5;

    private static readonly Setting[] Settings =
    [
        new("coil20"),
        new("umist"),
        new("yaleb"),
        new("coil20", Damage.RuinedSamples, 20, Atoms: 3),
    ];

    private static readonly (string Name, Omissions Part)[] Ideas =
    [
        ("E", Omissions.SampleErrors),
        ("E_D", Omissions.AtomErrors),
        ("the graph", Omissions.Graph),
    ];

    private static readonly Variant[] Switches =
    [
        new(Defaults, Defaults, options => options),
        new("without scaling", Defaults, options => options with { Scaling = Scaling.None }),
        Without("the start from samples", Departures.SampleStart),
        Without("the shifted Laplacian and its guard", Departures.ShiftedLaplacian | Departures.GuardedGraph),
        Without("the graph's guard", Departures.GuardedGraph),
        Without("the atoms' ridge", Departures.AtomRidge),
        Without("Eq. 36's ridge", Departures.ReconstructionRidge),
        Without("refitting W for Eq. 36", Departures.RefittedReconstruction),
        Without("Eq. 38's ridge", Departures.EmbeddingRidge),
        Without("Eq. 38 predicting Z", Departures.EmbeddedGraphCodes),
        Without("the calibrated decision", Departures.Calibration),
        new("without the relative stop", Defaults, options =>
            options with
            {
                Departures = Departures.All & ~Departures.RelativeTolerance,
                Tolerance = RfddlOptions.AsPrinted.Tolerance,
            }),
        new("with the printed α, β and γ", Defaults, options =>
            options with
            {
                Alpha = RfddlOptions.AsPrinted.Alpha,
                Beta = RfddlOptions.AsPrinted.Beta,
                Gamma = RfddlOptions.AsPrinted.Gamma,
            }),
        .. Ideas.Select(idea => new Variant(NameWithout(idea.Name, Defaults), Defaults, options => options, idea.Part)),
        new(Printed, Printed, options => options),
        .. Ideas.Select(idea => new Variant(NameWithout(idea.Name, Printed), Printed, options => options, idea.Part)),
    ];

    public override IEnumerable<Job> Jobs =>
        from setting in Settings
        from variant in Switches
        from split in Enumerable.Range(0, Splits)
        select new Job(setting, variant.Name, split, scene => Measure(variant, scene));

    public override void Write(Ledger ledger, ResultsPage page)
    {
        double[] Over(Setting setting, string variant, string letter) => ledger.Over(setting, new(variant, variant, letter));
        Lead Change(Setting setting, string variant, string baseline, string letter) =>
            Lead.Of(Over(setting, variant, letter), Over(setting, baseline, letter));
        string details = page.Details(
            Name,
            ["data", "variant", "scheme", "accuracy", "baseline", "against_baseline"],
            from setting in Settings
            from variant in Switches
            from letter in (string[])["e", "r"]
            let accuracy = Over(setting, variant.Name, letter).Average()
            let verdict = Change(setting, variant.Name, variant.Baseline, letter).Verdict
            select (string[])[$"{setting}", variant.Name, letter, $"{accuracy:F1}", variant.Baseline, verdict]);
        IEnumerable<string> largest = Switches
            .Where(variant => variant.Baseline == Defaults)
            .Select(variant => (variant.Name, Loss: -Settings.Average(each => Change(each, variant.Name, Defaults, "e").Points)))
            .OrderByDescending(variant => variant.Loss)
            .Take(4)
            .Select(variant => $"{variant.Loss:F1} {variant.Name}");
        page.Section(
            "Ablation",
            $"""
            [Each part is switched off alone]({details}), in four settings of {Splits} splits. RFDDL-e's largest mean losses,
            in points, are {ResultsPage.ListOf(largest)}.
            """);
        foreach ((string idea, _) in Ideas)
        {
            IEnumerable<bool> Helps(string baseline) =>
                Settings.Select(setting => Change(setting, NameWithout(idea, baseline), baseline, "e").Loses);
            page.Claim(
                $"RFDDL-e wins against itself without {idea}",
                "the ablation",
                Helps(Printed),
                Helps(Defaults));
        }
    }

    private static string NameWithout(string idea, string baseline) =>
        baseline == Printed ? $"as printed, without {idea}" : $"without {idea}";

    private static Variant Without(string name, Departures departures) =>
        new($"without {name}", Defaults, options => options with { Departures = Departures.All & ~departures });

    private static Finding Measure(Variant variant, Scene scene)
    {
        using var trainer = new RfddlTrainer(variant.Change(OptionsOf(variant.Baseline, scene)));
        trainer.Pipeline.Unknowns.Omitted = variant.Omitted;
        RfddlModel<int> model = trainer.Train<int>(scene.Training.Samples, scene.Training.Classes);
        return new(Schemes.ToDictionary(each => each.Letter, each => Score(model.WithScheme(each.Scheme), scene)));
    }

    private sealed record Variant(
        string Name,
        string Baseline,
        Func<RfddlOptions, RfddlOptions> Change,
        Omissions Omitted = Omissions.None);
}
