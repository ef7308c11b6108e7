using System.Text.Json;

namespace RfddlFast.Cli.Wording;

/// <summary>The flags that set the members of <see cref="RfddlOptions"/> and <see cref="DatasetOptions"/>.</summary>
internal static class FlagNames
{
    public static string Of(string option) => option switch
    {
        nameof(DatasetOptions.LabelsFile) => "--labels",
        nameof(DatasetOptions.ImageSize) => "--size",
        _ => $"--{Hyphenated(option)}",
    };

    /// <summary>What to type to give an option a value.</summary>
    public static string Setting(string option, object? value) => value switch
    {
        null or true or ImageColour.Rgb => Of(option),
        Enum named => $"{Of(option)} {Hyphenated(named.ToString())}",
        _ => $"{Of(option)} {value}",
    };

    private static string Hyphenated(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);
}
