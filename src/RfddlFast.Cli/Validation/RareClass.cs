using RfddlFast.Cli.Output;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Validation;

/// <summary>With unequal classes, a summary leads with how the rare one fares.</summary>
internal static class RareClass
{
    /// <summary>A class is rare when the largest is so many times its size, and it has enough samples to judge by.</summary>
    private const int TimesLarger = 3, FewestSamples = 5;

    /// <summary>Below this recall, in percent, the cure is named.</summary>
    private const double GoodRecall = 90;

    public static IEnumerable<string> Among(Dictionary<string, int> sizes)
    {
        int largest = sizes.Values.Max();
        return sizes.Where(size => size.Value >= FewestSamples && size.Value <= largest / TimesLarger).Select(size => size.Key);
    }

    public static string Describe(ClassScore rare) =>
        $"Of the {rare.Samples} samples of the rare class \"{rare.Label}\", {rare.Found} are found and "
        + $"{rare.Samples - rare.Found} missed, with {rare.FalseAlarms} false {(rare.FalseAlarms == 1 ? "alarm" : "alarms")}.";

    /// <param name="terminal">Where the note goes.</param>
    /// <param name="rare">Null says nothing.</param>
    /// <param name="command">What takes the flags of a rule. Null where there is one already.</param>
    public static void Lead(Terminal terminal, ClassScore? rare, string? command)
    {
        if (rare is null)
            return;
        terminal.Note(Describe(rare));
        if (command is not null && rare.Recall < GoodRecall)
            terminal.Note(Cure(rare.Label, command));
    }

    /// <summary>After training, from what the model has kept of its held-out samples.</summary>
    public static void Lead(Terminal terminal, RfddlModel<string> model, Dataset data, string modelName)
    {
        Dictionary<string, int> sizes = data.Labels.CountBy(label => label).ToDictionary();
        if (Among(sizes).Intersect(model.Labels).MinBy(label => sizes[label]) is not { } label)
            return;

        string share = $"\"{label}\" is rare, with {sizes[label]} of the {data.Count} samples";
        OperatingPoint? point = HeldOutPoint(model, label);
        terminal.Note(point is { Recall: double recall }
            ? $"{share}. Held out, about {100 * recall:F0} % of them are found, and {100 - 100 * recall:F0} % missed."
            : $"{share}, so an accuracy says little of it. rfddl validate counts how many are found.");
        bool mayNeedCure = point is null ? model.Labels.Length == 2 : 100 * point.Value.Recall < GoodRecall;
        if (model.Decision is null && mayNeedCure)
            terminal.Note(Cure(label, CommandFor(model, modelName)));
    }

    public static string CommandFor(RfddlModel<string> model, string path) =>
        model.Direct is null ? "rfddl train --preset best" : $"rfddl decide {ClassWording.ForShell(path)}";

    private static string Cure(string label, string command) =>
        $"To find more, give {command} a rule such as --min-recall {ClassWording.ForShell($"{label}=0.9")} "
        + $"or --cost {ClassWording.ForShell($"{label}:*=5")}.";

    /// <summary>Null unless a threshold on the class's own probability decides whether it is answered.</summary>
    private static OperatingPoint? HeldOutPoint(RfddlModel<string> model, string label)
    {
        bool hasOwn = model.Decision?.ClassIndex == model.Labels.IndexOf(label);
        if ((!hasOwn && model.Labels.Length > 2) || model.HeldOutCurve(label) is not { IsEmpty: false } curve)
            return null;
        float threshold = hasOwn ? model.Decision!.Threshold!.Value : 1 - (model.Decision?.Threshold ?? 0.5f);
        return curve.LastOrDefault(point => point.Threshold >= threshold);
    }
}
