using System.Globalization;

namespace RfddlFast.Data.Columns.Coding;

/// <summary>The table, with a row for each step, from which samples were cut as windows.</summary>
/// <param name="Steps">The table's own layout, whose features are the channels.</param>
/// <param name="Hop">The steps from one window to the next.</param>
internal sealed record Recording(DataLayout Steps, int Hop)
{
    private const string HopKey = "rfddl.hop";
    private const string Prefix = "rfddl.", StepPrefix = "rfddl.step.";

    /// <summary>Null unless the model was trained on a recording.</summary>
    public static Recording? Of(RfddlModel<string> model)
    {
        bool hasHop = int.TryParse(model.Metadata.GetValueOrDefault(HopKey), CultureInfo.InvariantCulture, out int hop);
        if (!hasHop || hop < 1 || model.Shape is not { Kind: SampleKind.Signal } window)
            return null;
        var ofSteps = model.Metadata
            .Where(entry => entry.Key.StartsWith(StepPrefix, StringComparison.Ordinal))
            .ToDictionary(entry => Prefix + entry.Key[StepPrefix.Length..], entry => entry.Value);
        return new(DataLayout.FromMetadata(window.Channels, ofSteps), hop);
    }

    /// <summary>Adds a recording's keys, and empties any others that an earlier one left.</summary>
    public static void Note(Recording? recording, Dictionary<string, string> metadata, IEnumerable<string> earlierKeys)
    {
        foreach (string key in earlierKeys.Where(key => key == HopKey || key.StartsWith(StepPrefix, StringComparison.Ordinal)))
            metadata[key] = "";
        if (recording is null)
            return;
        metadata[HopKey] = recording.Hop.ToString(CultureInfo.InvariantCulture);
        foreach ((string key, string value) in recording.Steps.ToMetadata())
            metadata[StepPrefix + key[Prefix.Length..]] = value;
    }
}
