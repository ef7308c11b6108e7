using RfddlFast.Data.Input;
using RfddlFast.Data.Text;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Csv;

/// <summary>Reads a whole text file into memory.</summary>
internal static class CsvLoader
{
    public static FileContents Load(InputFile input, DatasetOptions options)
    {
        string file = input.Name;
        var reader = new CsvReader(input, options);
        (TableShape table, int[] features, int? labelColumn) = reader.Plan;
        var values = new ValueBuffer(0);
        var lines = new List<long>();
        var labels = new List<string>();
        var pool = new LabelPool();
        while (reader.MoveNext())
        {
            lines.Add(reader.Line);
            Limits.CheckShape(file, lines.Count, features.Length, (long)lines.Count * features.Length);
            values.Append(reader.Features);
            if (reader.Label is { } label)
                labels.Add(pool.Intern(label));
        }

        Limits.CheckShape(file, lines.Count, features.Length, values.Length);
        bool hasLabels = labels.Count == lines.Count;
        if (hasLabels && table.Names is null && options.Trained is null && labels.Count > 2 && labels.LastIndexOf(labels[0]) == 0)
            reader.Warnings.Add($"{file}, line {lines[0]}: it was read as a sample, alone in its class. If a header, remove it.");

        PlaceDescriber describer = Describer(file, lines, table with { Rows = [] }, features);
        return new(new DenseStore(values, features.Length), reader.Plan.ToLayout(), describer)
        {
            Labels = hasLabels ? [.. labels] : [],
            LabelSource = hasLabels && labelColumn is { } column ? table.Describe(column) : null,
            Warnings = [.. reader.Warnings],
        };
    }

    /// <summary>One label on each line, perhaps quoted, under an optional heading such as "label", or beside pandas' unnamed index.</summary>
    public static ImmutableArray<string> LoadLabels(InputFile input, List<string> warnings)
    {
        var labels = new List<string>();
        var pool = new LabelPool();
        int column = 0;
        foreach (CsvRecord record in CsvRecord.ReadAll(new(new LineReader(input, warnings).ReadAll()), ','))
        {
            string place = $"{input.Name}, line {record.Line}";
            record.CheckQuotes(input.Name);
            using var fields = new CsvFields(record);
            if (labels.Count == 0 && column == 0 && fields[0].IsEmpty && fields.CountFilled() == 2)
            {
                column = 1;
                continue;
            }

            if (fields.CountFilled() > column + 1 || (record.Quoting == Quoting.None && fields[0].ContainsAny('\t', ';')))
            {
                throw new DataFileException(
                    place, "it has more than one field", "Give one label on each line, quoted if it holds a separator");
            }

            labels.Add(Cell.IsMissing(fields[column]) ? throw DataFileException.MissingLabel(place) : pool.Intern(fields[column]));
        }

        bool hasHeading = column == 0 && labels.Count > 1 && CommonNames.IsLabel(labels[0]) && labels.LastIndexOf(labels[0]) == 0;
        return [.. labels.Skip(hasHeading ? 1 : 0)];
    }

    private static PlaceDescriber Describer(string file, List<long> lines, TableShape table, int[] features) => (row, feature) =>
        feature is { } index ? $"{file}, line {lines[row]}, {table.Describe(features[index])}" : $"{file}, line {lines[row]}";
}
