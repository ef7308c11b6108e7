using RfddlFast.Cli.Validation;

namespace RfddlFast.Experiments.Inputs;

/// <summary>A protocol, perhaps damaged or with another size of dictionary. Every method meets the same one.</summary>
internal sealed record Setting(string Protocol, Damage? Damage = null, double Level = 0, int? Atoms = null)
{
    public override string ToString() =>
        Protocol + (Damage is null ? "" : $" {Damage.Name}={Level}") + (Atoms is null ? "" : $" atoms={Atoms}");
}

/// <summary>One split of a setting, loaded.</summary>
internal sealed class Scene
{
    private readonly Func<IMethod, string?> _findEarlierChoice;

    /// <param name="earlier">Results whose choices of parameters serve again for the same setting and split.</param>
    public Scene(Setting setting, int split, Ledger? earlier = null)
    {
        _findEarlierChoice = method => earlier?.Find(setting, method.Name, split)?.Chosen;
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

    public Choice Choose(IMethod method) => Choice.Described(_findEarlierChoice(method), method) ?? Tuner.Choose(method);
}
