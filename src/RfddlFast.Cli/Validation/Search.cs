using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Validation;

/// <summary>A cross-validated search along one option at a time, each from the best setting so far, on the same folds.</summary>
internal sealed class Search(Dataset data, string path, Split[] folds, RfddlOptions start)
{
    /// <summary>The values to try for each flag, as changes to a setting. α, β and γ move by factors, so a preset's scale is kept.</summary>
    public Dictionary<string, Func<RfddlOptions, RfddlOptions>[]> Axes { get; } = new()
    {
        ["--atoms-per-class"] = Changes(AtomChoices(data, start), (options, atoms) => options with { AtomsPerClass = atoms }),
        ["--alpha"] = Changes([0.1, 0.4, 4], (options, factor) => options with { Alpha = Times(start.Alpha, factor) }),
        ["--beta"] = Changes([0.01, 0.1, 10], (options, factor) => options with { Beta = Times(start.Beta, factor) }),
        ["--gamma"] = Changes([0.1, 10, 100], (options, factor) => options with { Gamma = Times(start.Gamma, factor) }),
    };

    /// <summary>Every setting tried, the starting one first.</summary>
    public List<Candidate> Run(Terminal terminal)
    {
        using var trainer = new RfddlTrainer(start);
        using ProgressLine progress = terminal.BeginProgress("Tuning", (1 + Axes.Values.Sum(axis => axis.Length)) * folds.Length);
        List<Candidate> tried = [Try(trainer, start, progress)];
        foreach (Func<RfddlOptions, RfddlOptions>[] axis in Axes.Values)
        {
            RfddlOptions best = tried.MaxBy(candidate => candidate.Correct)!.Options;
            tried.AddRange(axis.Select(change => Try(trainer, change(best), progress)));
        }

        return tried;
    }

    private static Func<RfddlOptions, RfddlOptions>[] Changes<T>(T[] values, Func<RfddlOptions, T, RfddlOptions> apply) =>
        Array.ConvertAll(values, value => (Func<RfddlOptions, RfddlOptions>)(options => apply(options, value)));

    // Through text, so that 0.1 × 0.1 prints as 0.01.
    private static double Times(double value, double factor) => double.Parse($"{value * factor:G6}", null);

    private static int[] AtomChoices(Dataset data, RfddlOptions start)
    {
        int[] sizes = [.. data.Labels.CountBy(label => label).Select(count => count.Value)];
        int usual = Math.Min(sizes.Max(), start.AtomsPerClassFor(sizes.Length));
        return [.. new[] { usual / 4, usual / 2, Math.Min(2 * usual, sizes.Max()) }.Where(atoms => atoms > 0 && atoms != usual).Distinct()];
    }

    private Candidate Try(RfddlTrainer trainer, RfddlOptions options, ProgressLine progress)
    {
        trainer.Options = options;
        return Candidate.CrossValidate(trainer, data, path, folds, progress);
    }
}
