using System.Text.Json;
using RfddlFast.Cli.Errors;

namespace RfddlFast.Cli.Validation;

/// <summary>A JSON file of fixed splits, with the settings that belong to them. docs/command.md gives the format.</summary>
internal sealed class SplitsFile
{
    /// <summary>People edit these files by hand.</summary>
    private static readonly JsonDocumentOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private readonly string _path;
    private readonly int[][] _trainingRows;

    private SplitsFile(string path, JsonElement root)
    {
        _path = path;
        _trainingRows = [.. List(root, "splits", "the file").Select(ReadTrainingRows)];
        DataFile = Text(root, "file");
        Features = Text(root, "features");
        Label = Text(root, "labels");
        if (Property(root, "atoms_per_class") is { } atoms)
            AtomsPerClass = Whole(atoms, least: 1) ?? throw Refusal("\"atoms_per_class\" must be a whole number, 1 or more");
    }

    /// <summary>The name of the data file that the splits were made for.</summary>
    public string? DataFile { get; }

    public string? Features { get; }

    public string? Label { get; }

    public int? AtomsPerClass { get; }

    public static SplitsFile Load(string path)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(Failures.Reading(path, File.ReadAllText), Lenient);
            return new(path, document.RootElement);
        }
        catch (JsonException failure)
        {
            throw new UsageException($"{path}, line {failure.LineNumber + 1}: this is not the JSON that --splits needs.");
        }
    }

    /// <summary>The splits, checked against the size of the data.</summary>
    public Split[] For(int rowCount) => [.. _trainingRows.Select((rows, index) =>
    {
        if (rows.Max() >= rowCount)
            throw Refusal($"split {index + 1} names row {rows.Max()}, counted from 0, but the data has only {rowCount} rows");
        if (rows.Length == rowCount)
            throw Refusal($"split {index + 1} trains on every row, which leaves nothing to test");
        return Split.TrainingOn(rows, rowCount);
    })];

    private int[] ReadTrainingRows(JsonElement split, int index)
    {
        string name = $"split {index + 1}";
        HashSet<int> seen = [];
        return [.. List(split, "train_rows", name).Select(Row)];

        int Row(JsonElement value)
        {
            int row = Whole(value, least: 0) ?? throw Refusal($"{name} has {value.GetRawText()} in place of a row number from 0");
            return seen.Add(row) ? row : throw Refusal($"{name} names row {row} twice");
        }
    }

    private JsonElement.ArrayEnumerator List(JsonElement owner, string key, string ownerName) =>
        Property(owner, key) is { ValueKind: JsonValueKind.Array } list && list.GetArrayLength() > 0
            ? list.EnumerateArray()
            : throw Refusal($"{ownerName} must be an object with a list \"{key}\" that is not empty");

    private string? Text(JsonElement owner, string key) => Property(owner, key) switch
    {
        null => null,
        { ValueKind: JsonValueKind.String } text => text.GetString()!.Trim() is { Length: > 0 } name ? name : null,
        _ => throw Refusal($"\"{key}\" must be a string"),
    };

    private static JsonElement? Property(JsonElement owner, string key) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(key, out JsonElement value)
            && value.ValueKind != JsonValueKind.Null ? value : null;

    /// <summary>Also 3.0, as a row number comes out of an array of floats.</summary>
    private static int? Whole(JsonElement value, int least) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double number)
            && double.IsInteger(number) && number >= least && number <= int.MaxValue ? (int)number : null;

    private UsageException Refusal(string reason) => new($"{_path}: {reason}.");
}
