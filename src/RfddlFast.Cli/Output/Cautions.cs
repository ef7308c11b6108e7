using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Output;

/// <summary>Warnings about results that are valid but easily misread.</summary>
internal static class Cautions
{
    private const int MostLabelsShown = 5, ManyClasses = 500, FewestWithShape = 64;

    public static void WarnIfUncalibrated(this Terminal terminal, RfddlModel<string> model)
    {
        if (model.IsCalibrated || model.Labels.Length == 1)
            return;
        terminal.Warn(model.Options.Departures.HasFlag(Departures.Calibration)
            ? "the probabilities are not calibrated: that takes two classes with two distinct training samples each."
            : "the probabilities are not calibrated: the algorithm as printed only ranks the classes.");
    }

    /// <summary>The printed α, β and γ give a useless model on small values, with no other sign.</summary>
    public static void WarnIfTooSmallForPreset(this Terminal terminal, Dataset data, RfddlOptions options)
    {
        if (options is { Departures: Departures.None, Scaling: Scaling.None } && IsWithinOne(data.Samples))
            terminal.Warn("--preset as-printed expects pixels from 0 to 255, but none here is above 1. Multiply them by 255.");
    }

    /// <summary>The dictionary has at least one atom for each class, and its time grows with the cube of their number.</summary>
    public static void WarnIfTooManyClasses(this Terminal terminal, Dataset data, RfddlOptions options)
    {
        int classes = data.Labels.Distinct().Count();
        if (options.Scheme != Scheme.Direct && classes >= ManyClasses)
        {
            terminal.Warn(
                $"a dictionary for {classes} classes is slow to train. "
                + "If you need only labels, --preset best or accurate is faster.");
        }
    }

    /// <summary>Features are learned only from samples that have a shape, which a table does not tell.</summary>
    public static void CheckShapeForView(this Terminal terminal, Dataset data, RfddlOptions options)
    {
        const string cure = "If the rows are pictures, give --size WxH. If they are signals, give --signals.";
        if (data.Samples.Shape is not null || !options.TryEverything)
            return;
        if (options.View == FeatureView.Patches)
            throw new UsageException($"--view patches needs pictures or signals, and these are plain rows. {cure}");
        if (options.View == FeatureView.Auto && data.FeatureCount >= FewestWithShape && !data.Samples.IsSparse)
            terminal.Hint($"{cure} Features can then be learned from them.");
    }

    /// <summary>Only the best preset trains on one class.</summary>
    public static void RequireBestForOneClass(Dataset data, string path, RfddlOptions options)
    {
        if (!options.TryEverything && data.Labels.Distinct().ToArray() is [string only])
        {
            throw new UsageException(
                $"{NameOf(path)}: every row has the label \"{only}\", and training needs at least two classes. "
                + "For a model that only accepts or refuses samples, use --preset best.");
        }
    }

    /// <summary>One class is always answered rightly, which would pass for a perfect score.</summary>
    public static void RequireClasses(Dataset data, string path)
    {
        if (data.Labels.Distinct().ToArray() is [string only])
        {
            throw new UsageException(
                $"{NameOf(path)}: every row has the label \"{only}\", and an accuracy needs at least two classes. "
                + "To test a model of one class, train it, and evaluate it on known samples and strangers.");
        }
    }

    public static void WarnOfNearCopies(this Terminal terminal, Dataset data)
    {
        string cure = data.FileNames.IsEmpty
            ? "name the column that tells which with --group"
            : "give each a subfolder inside its class's folder, and add --group-folders";
        terminal.Warn(
            "most samples have a near copy, so held-out figures are likely to be too high. "
            + $"If the copies come from one source, such as a video or a patient, {cure}.");
    }

    public static void WarnOfUnknownLabels(this Terminal terminal, Dataset data, RfddlModel<string> model)
    {
        HashSet<string> known = [.. model.Labels];
        string[] unknown = [.. data.Labels.Where(label => !known.Contains(label))];
        if (unknown.Length == 0)
            return;
        string[] names = [.. unknown.Distinct().Select(label => $"'{label}'")];
        string list = string.Join(", ", names.Take(MostLabelsShown)) + (names.Length > MostLabelsShown ? ", ..." : "");
        string own = 2 * unknown.Length > data.Count ? $" The model's labels are {ClassWording.List(model.Labels)}." : "";
        terminal.Warn(
            $"{unknown.Length} of {data.Count} samples count as wrong, as the model never saw their label: {list}.{own}");
    }

    private static string NameOf(string path) => path == "-" ? "standard input" : path;

    private static bool IsWithinOne(Samples samples)
    {
        for (int row = 0; row < samples.Count; row++)
        {
            if (!(samples.IsDouble ? IsWithinOne(samples.GetDoubles(row)) : IsWithinOne(samples.GetFloats(row))))
                return false;
        }

        return true;
    }

    private static bool IsWithinOne<T>(ReadOnlySpan<T> values)
        where T : System.Numerics.INumber<T>
    {
        foreach (T value in values)
        {
            if (T.Abs(value) > T.One)
                return false;
        }

        return true;
    }
}
