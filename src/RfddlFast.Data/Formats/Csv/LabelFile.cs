using RfddlFast.Data.Columns.Roles;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;
using RfddlFast.Data.Text;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Csv;

/// <summary>Text with one label on each line, perhaps under a heading, and perhaps beside an id.</summary>
internal static class LabelFile
{
    public static ImmutableArray<string> Load(InputFile input, List<string> warnings)
    {
        var lines = new Lookahead<(long Number, string Text)>(new LineReader(input, warnings).ReadAll());
        string first = lines.Peek().Select(line => line.Text).FirstOrDefault(text => !string.IsNullOrWhiteSpace(text)) ?? "";
        char separator = ",\t;".FirstOrDefault(mark => CountFilled(new(1, first, mark)) > 1, ',');
        List<CsvRecord> records = [.. CsvRecord.ReadAll(lines, separator)];
        records.ForEach(record => record.CheckQuotes(input.Name));
        if (records.Count == 0)
            return [];

        int width = CountFilled(records[0]);
        (int column, bool hasHeader) = width > 1 ? FindColumn(input.Name, records, width, warnings) : (0, false);
        List<string> labels = ReadColumn(input.Name, records.Skip(hasHeader ? 1 : 0), column, width, warnings);
        return [.. labels.Skip(width == 1 && HasPlainHeading(labels) ? 1 : 0)];
    }

    /// <summary>Drops a heading that only the number of samples can show: any word that stands alone, or pandas' 0.</summary>
    public static ImmutableArray<string> Fit(string file, ImmutableArray<string> labels, int sampleCount, List<string> warnings)
    {
        bool hasHeading = labels.Length == sampleCount + 1
            && (labels[0] == "0" || (Cell.IsText(labels[0]) && labels.LastIndexOf(labels[0]) == 0));
        if (!hasHeading)
            return labels;
        warnings.Add($"{file}: it has one line too many, so {Phrases.Quote(labels[0])} was taken as its heading.");
        return labels.RemoveAt(0);
    }

    private static bool HasPlainHeading(List<string> labels) =>
        labels.Count > 1 && labels.LastIndexOf(labels[0]) == 0
        && (CommonNames.IsLabel(labels[0])
            || (labels.Count > TableShape.RowsToJudge && Cell.IsText(labels[0]) && labels.Skip(1).All(Cell.IsValue)));

    private static int CountFilled(CsvRecord record)
    {
        using var fields = new CsvFields(record);
        return Math.Max(1, fields.CountFilled());
    }

    private static (int Column, bool HasHeader) FindColumn(string file, List<CsvRecord> records, int width, List<string> warnings)
    {
        string[][] rows = [.. records.Select(record => record.Split())];
        string[] top = rows[0];
        string[] Below(int column) => [.. rows.Skip(1).Select(row => row.ElementAtOrDefault(column) ?? "")];
        bool IsUnique(int column) => Below(column).Distinct().Count() == rows.Length - 1;
        int[] Matching(Func<int, bool> fits) => [.. Enumerable.Range(0, width).Where(fits)];

        if (width == 2 && top[0].Length == 0)
            return (1, true);
        int[] named = Matching(column => CommonNames.IsLabel(top[column]) && !Below(column).Contains(top[column]));
        int[] namedIds = Matching(column => CommonNames.IsNamedLikeId(top[column]) && IsUnique(column));
        int[] repeating = Matching(column => !IsUnique(column) || Below(column).Contains(top[column]));
        int label = (named, namedIds, repeating) switch
        {
            ([int only], _, _) => only,
            (_, [int id], _) when width == 2 => 1 - id,
            (_, _, [int only]) when width == 2 => only,
            _ => throw TooManyFields($"{file}, line {records[0].Line}"),
        };

        string[] ids = Below(label == 0 ? 1 : 0);
        if (!Enumerable.Range(0, 3).Any(start => Cell.CountFrom(start, ids)))
            warnings.Add($"{file}: its labels were paired with the samples in the order of the lines, and not by id.");
        return (label, named.Length == 1 || namedIds.Length == 1);
    }

    private static List<string> ReadColumn(
        string file, IEnumerable<CsvRecord> records, int column, int width, List<string> warnings)
    {
        List<string> labels = [];
        var pool = new LabelPool();
        var naLabels = new NaLabels();
        foreach (CsvRecord record in records)
        {
            string Place() => $"{file}, line {record.Line}";

            using var fields = new CsvFields(record);
            if (fields.CountFilled() > width || (record.Quoting == Quoting.None && fields[0].ContainsAny('\t', ';')))
                throw TooManyFields(Place());
            if (Cell.IsMissing(fields[column]) && fields[column] is not NaLabels.Text)
                throw DataFileException.MissingLabel(Place());
            labels.Add(pool.Intern(fields[column]));
            naLabels.Note(labels[^1], record, Place);
        }

        return naLabels.FindMissing(labels, warnings) is { } place ? throw NaLabels.Refuse(place) : labels;
    }

    private static DataFileException TooManyFields(string place) => new(
        place,
        "it has more than one field",
        "Give one label on each line, quoted if it holds a separator, or head the labels' column \"label\"");
}
