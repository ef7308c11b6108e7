using System.Text.Json;
using RfddlFast.Cli.Wording;
using RfddlFast.Inputs;

namespace RfddlFast.Cli.Output;

/// <summary>Describes a model and how it was trained.</summary>
internal static class ModelSummary
{
    private const int MostLabelsShown = 20, MostIgnoredListed = 1000;

    public static void Write(Utf8JsonWriter json, RfddlModel<string> model)
    {
        json.WriteNumber("iterations", model.Objective.Length);
        json.WriteArray("objective", model.Objective, json.WriteNumberValue);
        json.WriteNumber("samples", model.TrainingSampleCount);
        json.WriteNumber("features", model.FeatureCount);
        json.WriteNumber("classes", model.Labels.Length);
        json.WriteArray("labels", model.Labels, json.WriteStringValue);
        json.WriteNumber("atoms", model.AtomCount);
        json.WriteString("scheme", Words.Scheme[model.Scheme]);
        json.WriteString("scaling", Words.Scaling[model.Scaling]);
        json.WriteString("priors", Words.Priors[model.Options.Priors]);
        json.WriteBoolean("calibrated", model.IsCalibrated);

        RfddlOptions? dictionary = model.Direct is null ? model.Options : null;
        json.WriteNumberOrNull("alpha", dictionary?.Alpha);
        json.WriteNumberOrNull("beta", dictionary?.Beta);
        json.WriteNumberOrNull("gamma", dictionary?.Gamma);
        json.WriteNumberOrNull("neighbours", dictionary?.Neighbours);
        json.WriteBoolean("has_familiarity", model.HasFamiliarity);
        WriteShape(json, model);
        json.WriteNumberOrNull("max_size", model.Options.MaxSize);
        WriteIgnored(json, model);
        json.WriteNumberOrNull("hop", HopOf(model));
        WriteDecision(json, model);
        json.WriteBoolean("updatable", model.IsUpdatable);
        json.WriteNumber("updates", model.Direct?.UpdateCount ?? 0);
        if (model.Direct is { } direct)
            Write(json, direct, hasRidge: !direct.HasLearnedAnchors && model.Labels.Length > 1);
    }

    public static void Write(Terminal terminal, RfddlModel<string> model)
    {
        RfddlOptions options = model.Options;
        string labels = string.Join(", ", model.Labels.Take(MostLabelsShown).Select(CsvField.Escape));
        string more = model.Labels.Length > MostLabelsShown ? ", ..." : "";
        terminal.WriteField("Classes", $"{model.Labels.Length}: {labels}{more}");
        terminal.WriteField("Features", model.FeatureCount);
        if (model.Shape is { } shape)
            terminal.WriteField("Samples", ShapeWording.Describe(shape, model.GetImageShape()));
        if (HopOf(model) is { } hop)
            terminal.WriteField("Hop", $"{hop} {(hop == 1 ? "step" : "steps")} from one window of a recording to the next");
        if (model.Direct is null)
            terminal.WriteField("Atoms", model.AtomCount);
        terminal.WriteField("Scheme", Words.Scheme[model.Scheme]);
        terminal.WriteField("Scaling", Words.Scaling[model.Scaling]);
        terminal.WriteField("Probabilities", model.IsCalibrated ? "calibrated" : "not calibrated");
        terminal.WriteField("Priors", Words.Priors[options.Priors]);
        if (model.Direct is { } direct)
        {
            Write(terminal, model, direct);
            return;
        }

        terminal.WriteField("Training", $"{model.TrainingSampleCount} samples, {model.Objective.Length} iterations");
        terminal.WriteField(
            "Parameters", $"alpha {options.Alpha}, beta {options.Beta}, gamma {options.Gamma}, {options.Neighbours} neighbours");
    }

    /// <summary>The choices that flags can fix.</summary>
    public static void WriteChoices(Utf8JsonWriter json, DirectSummary direct)
    {
        json.WriteString("view", Words.View[direct.View]);
        json.WriteNumber("cells", direct.Cells);
        json.WriteString("boundary", Words.Boundary[direct.Boundary]);
        json.WriteString("metric", direct.Metric is { } metric ? Words.Metric[metric] : null);
        json.WriteBoolean("roots", direct.UsesRoots);
        json.WriteNumber("anchors", direct.AnchorCount);
    }

    /// <summary>The costs have a row for each true class, in the order of the labels.</summary>
    public static void WriteDecision(Utf8JsonWriter json, RfddlModel<string> model)
    {
        if (model.Decision is not { } policy)
        {
            json.WriteNull("decision");
            return;
        }

        json.WriteStartObject("decision");
        json.WriteString("goal", Words.Goal[policy.Goal]);
        json.WriteString("label", policy.ClassIndex is int place ? model.Labels[place] : null);
        json.WriteNumberOrNull("threshold", policy.Threshold);
        json.WriteNumberOrNull("target", policy.Target);
        json.WriteNumberOrNull("held_out_recall", 100 * policy.HeldOutRecall);
        json.WriteNumberOrNull("held_out_precision", 100 * policy.HeldOutPrecision);
        json.WriteArray("costs", policy.Costs.Chunk(model.Labels.Length), row =>
        {
            json.WriteStartArray();
            Array.ForEach(row, json.WriteNumberValue);
            json.WriteEndArray();
        });
        json.WriteEndObject();
    }

    /// <summary>Null unless the model was trained on a recording.</summary>
    private static int? HopOf(RfddlModel<string> model) =>
        model.Shape?.Kind == SampleKind.Signal && model.Metadata.GetValueOrDefault("rfddl.hop") is { Length: > 0 }
            ? SlidingWindow.For(model).Hop
            : null;

    private static void WriteIgnored(Utf8JsonWriter json, RfddlModel<string> model)
    {
        var ignored = model.IgnoredFeatures;
        json.WriteNumber("ignored_feature_count", ignored.Length);
        if (ignored.Length > MostIgnoredListed)
            json.WriteNull("ignored_features");
        else
            json.WriteArray("ignored_features", model.NameFeatures(ignored), json.WriteStringValue);
    }

    /// <summary>The shape is as the values are stored, which is what a caller of the C library needs.</summary>
    private static void WriteShape(Utf8JsonWriter json, RfddlModel<string> model)
    {
        if (model.Shape is not { } shape)
        {
            json.WriteNull("shape");
            return;
        }

        json.WriteStartObject("shape");
        if (shape.Kind == SampleKind.Signal)
        {
            json.WriteString("kind", "signal");
            json.WriteNumber("length", shape.Length);
        }
        else
        {
            json.WriteString("kind", "picture");
            json.WriteNumber("width", shape.Width);
            json.WriteNumber("height", shape.Height);
        }

        json.WriteNumber("channels", shape.Channels);
        json.WriteBoolean("channels_first", shape.ChannelsFirst);
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, DirectSummary direct, bool hasRidge)
    {
        WriteChoices(json, direct);
        json.WriteBoolean("learned_anchors", direct.HasLearnedAnchors);
        CandidateTable.Write(json, direct);
        json.WriteNumberOrNull("steepness", direct.Steepness);
        json.WriteNumberOrNull("ridge", hasRidge ? direct.Ridge : null);
        json.WriteString("rule", Words.Rule[direct.Rule]);
        json.WriteNumber("held_out_samples", direct.HeldOutCount);
        json.WriteNumberOrNull("held_out_accuracy", 100 * direct.HeldOutAccuracy);
        json.WriteNumberOrNull("held_out_standard_error", 100 * direct.HeldOutStandardError);
        json.WriteNumberOrNull("chance_accuracy", 100 * direct.ChanceAccuracy);
        json.WriteBooleanOrNull("better_than_chance", direct.IsBetterThanChance);
        json.WriteNumber("groups", direct.GroupCount);
        json.WriteNumberOrNull("held_out_log_loss", direct.HeldOutLogLoss);
        json.WriteArray("dropped_rows", direct.DroppedRows, row => json.WriteNumberValue(row + 1));
    }

    private static void Write(Terminal terminal, RfddlModel<string> model, DirectSummary direct)
    {
        string ridge = direct.HasLearnedAnchors ? "" : $"ridge {direct.Ridge:G3}, ";
        string steepness = direct.Steepness is double value ? $"steepness {value:G3}, " : "";
        string groups = direct.GroupCount > 0 ? $" in {direct.GroupCount} groups" : "";
        terminal.WriteField("Training", $"{model.TrainingSampleCount} samples{groups}");
        terminal.WriteField("Chose", DirectWording.Choice(direct, model.Scaling, model.Shape));
        if (direct.HasLearnedAnchors)
            terminal.WriteField("", DirectWording.LearnedAnchors);
        if (DirectWording.Ignored(model) is { } ignored)
            terminal.WriteField("Ignores", ignored);
        if (model.Options.MaxSize is long budget)
            terminal.WriteField("Budget", Sizes.AsFlag(budget));
        if (model.Labels.Length > 1)
            terminal.WriteField("Parameters", $"{ridge}{steepness}{Words.Rule[direct.Rule]} rule");
        if (model.Decision is not null || model.Labels.Length == 1)
            terminal.WriteField("Decision", RuleWording.Describe(model));
        if (model.Labels.Length > 1)
            terminal.WriteField("Held-out accuracy", DirectWording.HeldOut(direct) + DirectWording.BeforeRule(model));
        if (RuleWording.Updates(direct) is { } updates)
            terminal.WriteField("", updates);
        if (DirectWording.AtChance(direct) is { } atChance)
            terminal.WriteField("", atChance);
        terminal.WriteField("Familiarity", model.HasFamiliarity ? "yes, so --reject works" : "none");
        terminal.WriteField("Updatable", model.IsUpdatable ? "yes, so rfddl update works" : "no");
        if (model.Options.DropWrongLabels)
            terminal.WriteField("Dropped", DirectWording.Dropped(direct, data: null));
        CandidateTable.Write(terminal.Results, direct, model.Shape);
    }
}
