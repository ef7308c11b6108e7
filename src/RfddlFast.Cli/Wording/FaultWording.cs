namespace RfddlFast.Cli.Wording;

/// <summary>Words the library's faults with the command's flags.</summary>
internal static class FaultWording
{
    public static string Describe(Fault fault) => fault switch
    {
        { Kind: FaultKind.TooLarge } => $"{fault.Reason}. {CureForSize(fault)}",
        { Kind: FaultKind.BudgetTooSmall, SuggestedValue: long least } =>
            $"--max-size {fault.Reason}. Use --max-size {Sizes.AsFlag(Sizes.UpToKilobyte(least))} or more.",
        { Option: { } option } => $"{FlagNames.Of(option)} {fault.Reason}.",
        _ => fault.ToString(),
    };

    private static string CureForSize(Fault fault) => (fault.Option, fault.SuggestedValue) switch
    {
        (_, Scheme.Direct) => "Even one atom for each class is too much: use --preset best, or fewer samples or features.",
        ({ } option, int most) => $"Set {FlagNames.Of(option)} to {most} or less.",
        ({ } option, Boundary boundary) => $"Set {FlagNames.Of(option)} to {Words.Boundary[boundary]}.",
        ({ } option, FeatureView view) => $"Set {FlagNames.Of(option)} to {Words.View[view]}.",
        ({ } option, false) => $"Leave out {FlagNames.Of(option)}.",
        _ => "Use fewer samples, features or classes.",
    };
}
