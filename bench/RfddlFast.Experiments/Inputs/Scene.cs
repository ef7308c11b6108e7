namespace RfddlFast.Experiments.Inputs;

/// <summary>A protocol, perhaps damaged or with another size of dictionary. Every method meets the same one.</summary>
internal sealed record Setting(string Protocol, Damage? Damage = null, double Level = 0, int? Atoms = null)
{
    /// <summary>
    /// Where a method searches for its parameters. The slowest would take hours on pie15 and pie20, so they search on pie10,
    /// whose training rows are among those of the same split there.
    /// </summary>
    public Setting SearchedOn(string method) =>
        Protocol is "pie15" or "pie20" && method is "COPAR" or "FDDL" or "LRSDL" or "SVGDL" or "SDR"
            ? this with { Protocol = "pie10" }
            : this;

    public override string ToString() =>
        Protocol + (Damage is null ? "" : $" {Damage.Name}={Level}") + (Atoms is null ? "" : $" atoms={Atoms}");
}

/// <summary>One split of a setting, loaded.</summary>
internal sealed class Scene
{
    private readonly Setting _setting;
    private readonly Ledger? _earlier;

    /// <param name="earlier">Results whose choices of parameters serve again for the same setting and split.</param>
    public Scene(Setting setting, int split, Ledger? earlier = null)
    {
        (_setting, _earlier) = (setting, earlier);
        var protocol = Protocol.Named(setting.Protocol);
        Split rows = protocol.Splits[split];
        (Name, Split, AtomsPerClass) = (setting.Protocol, split, setting.Atoms ?? protocol.AtomsPerClass);
        (CleanTraining, CleanTest) = (protocol.Data.Subset(rows.TrainingRows), protocol.Data.Subset(rows.TestRows));
        var random = new Random(split);
        Training = setting.Damage?.Apply(CleanTraining, setting.Level, random) ?? CleanTraining;
        Test = setting.Damage is { SparesTestRows: false } damage ? damage.Apply(CleanTest, setting.Level, random) : CleanTest;
        Tuner = new(Training, AtomsPerClass);
    }

    public string Name { get; }

    public int Split { get; }

    public int AtomsPerClass { get; }

    public Sheet Training { get; }

    public Sheet Test { get; }

    public Sheet CleanTraining { get; }

    public Sheet CleanTest { get; }

    public Tuner Tuner { get; }

    public Choice Choose(IMethod method)
    {
        Setting searched = _setting.SearchedOn(method.Name);
        if (Choice.Described(_earlier?.Find(searched, method.Name, Split)?.Chosen, method) is { } recorded)
            return recorded;
        if (searched == _setting)
            return Tuner.Choose(method);
        using Tuner tuner = new Scene(searched, Split).Tuner;
        return tuner.Choose(method);
    }
}
