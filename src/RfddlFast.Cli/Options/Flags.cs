using System.CommandLine.Parsing;
using System.Globalization;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Options;

/// <summary>Makes options whose values are read strictly and alike in every locale. An absent one has the value null.</summary>
internal static class Flags
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static Option<bool> Json() => new("--json") { Description = "Print the result as one JSON object." };

    public static Option<string> Text(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    public static Option<string> Output(string valueName, string description) =>
        new("--output", "-o") { HelpName = valueName, Description = description, Required = true };

    public static Option<double?> Number(string name, string description) => new(name)
    {
        HelpName = "X",
        Description = description,
        CustomParser = result => double.TryParse(TextOf(result), NumberStyles.Float, Invariant, out double value)
            ? value
            : Refuse<double>(result, name, "a number such as 0.5 or 1e4"),
    };

    public static Option<int?> Integer(string name, string description, int least = int.MinValue) => new(name)
    {
        HelpName = "N",
        Description = description,
        CustomParser = result => !int.TryParse(TextOf(result), NumberStyles.Integer, Invariant, out int value)
            ? Refuse<int>(result, name, $"a whole number, at most {int.MaxValue}")
            : value < least ? Refuse<int>(result, name, $"{least} or more") : value,
    };

    public static Option<long?> Size(string name, string description) => new(name)
    {
        HelpName = "SIZE",
        Description = description,
        CustomParser = result => Sizes.Parse(TextOf(result)) ?? Refuse<long>(result, name, Sizes.Expected),
    };

    public static Option<T?> Choice<T>(string name, string description, Words<T> words)
        where T : struct, Enum => new(name)
        {
            HelpName = string.Join('|', words.All),
            Description = description,
            CustomParser = result => words.Find(TextOf(result))
                ?? Refuse<T>(result, name, $"one of {string.Join(", ", words.All)}"),
        };

    private static string TextOf(ArgumentResult result) => result.Tokens[^1].Value;

    private static T? Refuse<T>(ArgumentResult result, string name, string expected)
        where T : struct
    {
        result.AddError($"{name} must be {expected}, but is '{TextOf(result)}'.");
        return null;
    }
}
