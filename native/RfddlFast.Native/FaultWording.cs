namespace RfddlFast.Native;

/// <summary>Words the library's faults with the fields and constants of rfddl.h.</summary>
internal static class FaultWording
{
    public static string Describe(Fault fault) => fault.Kind switch
    {
        FaultKind.OutOfRange or FaultKind.BudgetTooSmall => $"{FieldOf(fault)} {fault.Reason}.",
        FaultKind.NeedsDirectScheme => $"{FieldOf(fault)} is for RFDDL_SCHEME_DIRECT: set options->scheme to that.",
        FaultKind.NeedsDictionary =>
            $"{FieldOf(fault)} is for RFDDL_SCHEME_EMBEDDING and RFDDL_SCHEME_RECONSTRUCTION, not RFDDL_SCHEME_DIRECT.",
        FaultKind.NeedsScaling =>
            $"{FieldOf(fault)} must be RFDDL_SCALING_AUTO, RFDDL_SCALING_UNIT_NORM or RFDDL_SCALING_STANDARD "
            + $"with RFDDL_SCHEME_DIRECT, but is {(int)Scaling.None}.",
        FaultKind.NeedsBestPreset => $"{FieldOf(fault)} is for RFDDL_PRESET_BEST: start with rfddl_preset_options.",
        FaultKind.TooLarge => $"{fault.Reason}. {CureForSize(fault)}",
        _ => fault.ToString(),
    };

    /// <summary>AtomsPerClass is atoms_per_class.</summary>
    public static string NameOf(Fault fault) => string.Concat((fault.Option ?? "").Select(
        (letter, place) => (place > 0 && char.IsUpper(letter) ? "_" : "") + char.ToLowerInvariant(letter)));

    /// <summary>The other kinds' reasons have C#'s names, and say no more than the kind does.</summary>
    public static string ReasonOf(Fault fault) =>
        fault.Kind is FaultKind.OutOfRange or FaultKind.TooLarge or FaultKind.Unsolvable or FaultKind.BudgetTooSmall
            ? fault.Reason
            : "";

    private static string CureForSize(Fault fault) => fault.SuggestedValue switch
    {
        Scheme.Direct => "Even one atom for each class is too much: use RFDDL_SCHEME_DIRECT, or fewer samples or features.",
        int most => $"Set {FieldOf(fault)} to {most} or less.",
        Boundary.Linear => $"Set {FieldOf(fault)} to RFDDL_BOUNDARY_LINEAR.",
        FeatureView.Values => $"Set {FieldOf(fault)} to RFDDL_VIEW_VALUES.",
        false => $"Turn off {FieldOf(fault)}.",
        _ => "Use fewer samples, features or classes.",
    };

    private static string FieldOf(Fault fault) => $"options->{NameOf(fault)}";
}
