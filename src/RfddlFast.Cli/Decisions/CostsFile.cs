using System.Text;
using RfddlFast.Cli.Errors;

namespace RfddlFast.Cli.Decisions;

/// <summary>Reads a CSV matrix: a row for each true class, and a column for each answer. A cell may be empty.</summary>
internal static class CostsFile
{
    private const string Form = "Its first line names the answers, as in true,no,yes, and each other line is like yes,10,0.";

    public static Cost[] Read(string path)
    {
        (int Index, string Text)[] lines =
        [
            .. Failures.Reading(path, File.ReadAllLines).Index().Where(line => !IsSkipped(line.Item)),
        ];
        if (lines.Length < 2)
            throw new UsageException($"{path}: it holds no costs. {Form}");

        char separator = "\t;".FirstOrDefault(lines[0].Text.Contains, ',');
        string[] answers = Split(lines[0].Text, separator, PlaceOf(lines[0].Index));
        if (answers.Length < 2 || answers.Skip(1).Contains(""))
            throw new UsageException($"{PlaceOf(lines[0].Index)}: an answer has no name. {Form}");

        List<Cost> costs = [];
        foreach ((int index, string text) in lines.Skip(1))
        {
            string[] cells = Split(text, separator, PlaceOf(index));
            if (cells.Length != answers.Length)
                throw new UsageException($"{PlaceOf(index)}: it has {cells.Length} fields, and the header has {answers.Length}.");

            foreach (int column in Enumerable.Range(1, cells.Length - 1).Where(column => cells[column].Length > 0))
            {
                // Where semicolons part the fields, a comma is the decimal mark.
                string number = separator == ';' ? cells[column].Replace(',', '.') : cells[column];
                string place = $"{PlaceOf(index)}, column {column + 1}";
                costs.Add(new(place, cells[0], answers[column], Cost.Parse(number, place)));
            }
        }

        if (costs.GroupBy(cost => (cost.Truth, cost.Answer)).FirstOrDefault(same => same.Count() > 1) is { } repeated)
            throw new UsageException($"{repeated.Last().Place}: this cost is given twice. Keep one.");
        return costs.Count > 0 ? [.. costs] : throw new UsageException($"{path}: it holds no costs. {Form}");

        string PlaceOf(int index) => $"{path}, line {index + 1}";
    }

    private static bool IsSkipped(string line) => string.IsNullOrWhiteSpace(line) || line is ['#', ' ', ..];

    private static string[] Split(string line, char separator, string place)
    {
        List<StringBuilder> fields = [new()];
        bool isQuoted = false;
        for (int at = 0; at < line.Length; at++)
        {
            if (isQuoted && line.AsSpan(at) is ['"', '"', ..])
                fields[^1].Append(line[++at]);
            else if (line[at] == '"')
                isQuoted = !isQuoted;
            else if (line[at] == separator && !isQuoted)
                fields.Add(new());
            else
                fields[^1].Append(line[at]);
        }

        return isQuoted
            ? throw new UsageException($"{place}: a quotation mark is not closed.")
            : [.. fields.Select(field => field.ToString().Trim())];
    }
}
