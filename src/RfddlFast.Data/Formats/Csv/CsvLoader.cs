using RfddlFast.Data.Columns.Roles;
using RfddlFast.Data.Contents;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Csv;

/// <summary>Reads a whole text file into memory.</summary>
internal static class CsvLoader
{
    public static FileContents Load(InputFile input, DatasetOptions options)
    {
        string file = input.Name;
        var reader = new CsvReader(input, options);
        ColumnPlan plan = reader.Plan;
        int width = plan.FeatureCount;
        var values = new ValueBuffer(0);
        var lines = new List<long>();
        var labels = new List<string>();
        var groups = new List<string>();
        var weights = new List<double>();
        var pool = new LabelPool();
        string?[] truths = [null, null];
        while (reader.MoveNext())
        {
            lines.Add(reader.Line);
            Limits.CheckShape(file, lines.Count, width, (long)lines.Count * width);
            values.Append(reader.Features);
            if (reader.Label is { } label)
                labels.Add(pool.Intern(options.Trained is null ? SpellTruthAlike(label, truths) : label));
            if (reader.Group is { } group)
                groups.Add(pool.Intern(group));
            if (reader.Weight is { } weight)
                weights.Add(weight);
        }

        Limits.CheckShape(file, lines.Count, width, values.Length);
        reader.Summaries.CheckSums(values, width);
        bool hasLabels = labels.Count == lines.Count;
        if (reader.NaLabels?.FindMissing(labels, reader.Warnings) is { } place)
            hasLabels = options.RequireLabels ? throw NaLabels.Refuse(place) : false;
        bool couldHideHeader = hasLabels && plan.Table.Names is null && options.Trained is null;
        if (couldHideHeader && labels.Count > 2 && labels.LastIndexOf(labels[0]) == 0)
            reader.Warnings.Add($"{file}, line {lines[0]}: it was read as a sample, alone in its class. If a header, remove it.");

        plan = plan with
        {
            Table = plan.Table with { Rows = [] },
            Coding = plan.Coding with { HasNaClass = hasLabels && labels.Contains(NaLabels.Text) },
        };
        return new(new DenseStore(values, width), plan.ToLayout(), Describer($"{file}, {input.LineWord}", lines, plan))
        {
            Labels = hasLabels ? [.. labels] : [],
            LabelSource = hasLabels ? plan.LabelSource : null,
            Groups = [.. groups],
            Weights = [.. weights],
            Warnings = [.. reader.Warnings],
        };
    }

    /// <summary>True, TRUE and true are one class, which keeps the first of its spellings.</summary>
    private static string SpellTruthAlike(string label, string?[] truths) =>
        label.Length is 4 or 5 && bool.TryParse(label, out bool truth) ? truths[truth ? 1 : 0] ??= label : label;

    private static PlaceDescriber Describer(string start, List<long> lines, ColumnPlan plan) => (row, feature) =>
        feature is { } index ? $"{start} {lines[row]}, {plan.DescribeFeature(index)}" : $"{start} {lines[row]}";
}
