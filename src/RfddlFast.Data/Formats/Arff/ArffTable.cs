using RfddlFast.Data.Input;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Arff;

/// <summary>An ARFF file as a table with a header.</summary>
internal static class ArffTable
{
    public static InputFile Open(ArffReader reader) =>
        new(reader.File, new TableText(ReadRows(reader), reader.Warnings) { Types = [.. reader.Attributes.Select(TypeOf)] });

    /// <summary>Adds what the format itself says: which attribute is the class, and that nominal ones are categories.</summary>
    public static DatasetOptions Complete(DatasetOptions options, ArffReader reader)
    {
        if (options.Trained is not null)
            return options;
        if (options is { Label: null, LabelsFile: null })
        {
            int label = ArffClass.Find(reader, [.. Enumerable.Range(0, reader.Attributes.Count).Where(c => !IsIgnored(c))]);
            if (options.RequireLabels || !reader.Attributes[label].IsNumeric)
                options = options with { Label = reader.Attributes[label].Name };
        }

        return options with { Categories = true };

        bool IsIgnored(int column) => options.Ignore.Concat([options.Group, options.Weight])
            .Intersect([reader.Attributes[column].Name, $"{column + 1}"], StringComparer.OrdinalIgnoreCase)
            .Any();
    }

    private static IEnumerable<(long Number, string[] Cells)> ReadRows(ArffReader reader)
    {
        List<ArffAttribute> attributes = reader.Attributes;
        yield return (reader.HeaderLine, [.. attributes.Select(attribute => TableText.Words(attribute.Name))]);

        string[] omitted = [.. attributes.Select(attribute => CellOf(attribute, attribute.Omitted))];
        foreach ((long line, List<(int Column, string? Value)> values) in reader.ReadRows())
        {
            string[] cells = [.. omitted];
            foreach ((int column, string? value) in values)
                cells[column] = CellOf(attributes[column], value);
            yield return (line, cells);
        }
    }

    private static DeclaredType TypeOf(ArffAttribute attribute) => attribute switch
    {
        { IsNumeric: true } => DeclaredType.Number,
        { IsDate: true } => DeclaredType.Date,
        { Levels.Count: > 0 } => DeclaredType.Nominal,
        _ => DeclaredType.Text,
    };

    private static string CellOf(ArffAttribute attribute, string? value) =>
        value is null ? "?" : attribute.IsNumeric ? TableText.Number(value) : TableText.Words(value);
}
