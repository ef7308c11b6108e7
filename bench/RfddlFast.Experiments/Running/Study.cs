namespace RfddlFast.Experiments.Running;

/// <summary>One experiment: the jobs that it needs, and its part of the page, which it writes from their results alone.</summary>
internal abstract class Study(string name)
{
    /// <summary>Its name on the command line, and that of its JSON file.</summary>
    public string Name => name;

    /// <summary>Whether its jobs must have the machine to themselves.</summary>
    public virtual bool IsTimed => false;

    public abstract IEnumerable<Job> Jobs { get; }

    public virtual bool CanWrite(Ledger ledger) => !Jobs.Any(ledger.Lacks);

    public abstract void Write(Ledger ledger, ResultsPage page);

    protected static IEnumerable<Job> Contest(Setting setting, Func<string, int> splitsFor) =>
        Contenders.Methods.SelectMany(method =>
            Enumerable
                .Range(0, splitsFor(method))
                .Select(split => new Job(setting, method, split, scene => Contenders.Measure(method, scene))));
}
