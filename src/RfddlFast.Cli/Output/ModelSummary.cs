using System.Text.Json;
using RfddlFast.Cli.Options;

namespace RfddlFast.Cli.Output;

/// <summary>Describes a model and how it was trained.</summary>
internal static class ModelSummary
{
    private const int MostLabelsShown = 20;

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
        json.WriteNumber("alpha", model.Options.Alpha);
        json.WriteNumber("beta", model.Options.Beta);
        json.WriteNumber("gamma", model.Options.Gamma);
        json.WriteNumber("neighbours", model.Options.Neighbours);
    }

    public static void Write(Terminal terminal, RfddlModel<string> model)
    {
        RfddlOptions options = model.Options;
        string labels = string.Join(", ", model.Labels.Take(MostLabelsShown).Select(CsvField.Escape));
        string more = model.Labels.Length > MostLabelsShown ? ", ..." : "";
        terminal.WriteField("Classes", $"{model.Labels.Length}: {labels}{more}");
        terminal.WriteField("Features", model.FeatureCount);
        terminal.WriteField("Atoms", model.AtomCount);
        terminal.WriteField("Scheme", Words.Scheme[model.Scheme]);
        terminal.WriteField("Scaling", Words.Scaling[model.Scaling]);
        terminal.WriteField("Probabilities", model.IsCalibrated ? "calibrated" : "not calibrated");
        terminal.WriteField("Priors", Words.Priors[options.Priors]);
        terminal.WriteField("Training", $"{model.TrainingSampleCount} samples, {model.Objective.Length} iterations");
        terminal.WriteField(
            "Parameters", $"alpha {options.Alpha}, beta {options.Beta}, gamma {options.Gamma}, {options.Neighbours} neighbours");
    }
}
