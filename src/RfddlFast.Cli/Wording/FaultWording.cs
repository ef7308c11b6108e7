using System.Text.Json;

namespace RfddlFast.Cli.Wording;

/// <summary>Words the library's faults with the command's flags.</summary>
internal static class FaultWording
{
    public static string Describe(Fault fault) => fault switch
    {
        { Kind: FaultKind.TooLarge } => $"{fault.Reason}. {CureForSize(fault)}",
        { Option: { } option } => $"{FlagOf(option)} {fault.Reason}.",
        _ => fault.ToString(),
    };

    /// <summary>The flag that sets a member of <see cref="RfddlOptions"/>.</summary>
    public static string FlagOf(string option) => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(option)}";

    private static string CureForSize(Fault fault) => (fault.Option, fault.SuggestedValue) switch
    {
        (_, Scheme.Direct) => "Even one atom for each class is too much: use --preset accurate, or fewer samples or features.",
        ({ } option, int most) => $"Set {FlagOf(option)} to {most} or less.",
        ({ } option, Boundary boundary) => $"Set {FlagOf(option)} to {Words.Boundary[boundary]}.",
        ({ } option, false) => $"Leave out {FlagOf(option)}.",
        _ => "Use fewer samples, features or classes.",
    };
}
