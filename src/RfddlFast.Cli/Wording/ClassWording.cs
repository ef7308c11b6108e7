namespace RfddlFast.Cli.Wording;

/// <summary>The classes by name, and what answering the largest of them would score.</summary>
internal static class ClassWording
{
    private const int MostShown = 10;

    public static string List(IEnumerable<string> labels)
    {
        string[] all = [.. labels];
        string shown = string.Join(", ", all.Take(MostShown).Select(Plain));
        return all.Length > MostShown ? $"{shown} and {all.Length - MostShown} more" : shown;
    }

    /// <summary>The commonest label, and its share in percent.</summary>
    public static (string Label, double Percent) Largest(IReadOnlyCollection<string> labels)
    {
        (string label, int count) = labels.CountBy(label => label).MaxBy(entry => entry.Value);
        return (label, 100.0 * count / labels.Count);
    }

    public static string Baseline(IReadOnlyCollection<string> labels)
    {
        (string label, double percent) = Largest(labels);
        return $"Always answering the largest class, \"{Plain(label)}\", would score {percent:F2} %.";
    }

    public static string Summary(RfddlModel<string> model, Dataset data) =>
        $"Classes: {List(model.Labels)}. {Baseline(data.Labels)}";

    /// <summary>A name as a shell takes it.</summary>
    public static string ForShell(string text) =>
        text.All(letter => char.IsLetterOrDigit(letter) || "_-.:=/".Contains(letter)) ? text : $"\"{Plain(text)}\"";

    private static string Plain(string label) => string.Concat(label.Select(c => char.IsControl(c) ? ' ' : c));
}
