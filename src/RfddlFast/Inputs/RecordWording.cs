namespace RfddlFast.Inputs;

/// <summary>What is said of a record, in the words that the readers of tables use for a row.</summary>
internal static class RecordWording
{
    public const string Missing = "the value is missing. Fill it in, or train with missing values filled by the mean";

    private const int LongestQuote = 40;
    private const int LongestList = 12;

    public static string Lacking(List<RecordColumn> columns)
    {
        string shown = string.Join(", ", columns.GetRange(0, Math.Min(columns.Count, LongestList)).ConvertAll(NameOf));
        string more = columns.Count > LongestList ? $" and {columns.Count - LongestList} more" : "";
        return $"the record lacks columns that the model needs: {shown}{more}";
    }

    public static string SharedName(string name) => $"several columns are named {Quote(name)}, so take them by their places";

    public static string Coarse(RecordColumn column) =>
        $"{PlaceOf(column)}: its training values differ only in digits that a record's floats drop, so predictions may differ "
        + "from those for a file. Subtract an offset from it, and train again.";

    public static string Unused(RecordColumn column) => $"the model does not use {PlaceOf(column)}.";

    public static string UnknownCategory(RecordColumn column, string text) =>
        $"{PlaceOf(column)}: {(CategoryIndex.IsMissing(text) ? "a missing value" : Quote(text.Trim()))} is no level that "
        + "the model was trained on. It counts as none of the levels, as does any other new one in this column.";

    public static string Unusable(double value) =>
        double.IsNaN(value) ? Missing : double.IsInfinity(value) ? "the value is infinite" : "the value is too large for a float";

    public static string OtherKind(ColumnKind held, ColumnKind given) => $"it takes {Describe(held)}, and not {Describe(given)}";

    public static string PlaceOf(RecordColumn column) => $"column {NameOf(column)}";

    public static string Quote(string text)
    {
        string shown = text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text;
        return $"\"{new string(Array.ConvertAll(shown.ToCharArray(), letter => char.IsControl(letter) ? ' ' : letter))}\"";
    }

    private static string NameOf(RecordColumn column) =>
        column is { Name: "", Index: >= 0 } ? $"{column.Index} (counted from 0)" : Quote(column.Name);

    private static string Describe(ColumnKind kind) => kind switch
    {
        ColumnKind.Number => "a number",
        ColumnKind.Category => "a category",
        _ => "a vector",
    };
}
