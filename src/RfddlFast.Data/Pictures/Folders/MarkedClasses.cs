using RfddlFast.Data.Columns.Roles;

namespace RfddlFast.Data.Pictures.Folders;

/// <summary>A table's columns that are named for the classes, and of which each picture marks one with a 1.</summary>
internal sealed class MarkedClasses(string[] header, int[] columns)
{
    public int[] Columns => columns;

    /// <summary>Null unless most rows mark just one of several columns that hold only 0 and 1.</summary>
    public static MarkedClasses? Find(string[] header, IEnumerable<int> candidates, List<string[]> rows)
    {
        bool IsBinary(int column) =>
            rows.TrueForAll(row => column >= row.Length || OneHotLabel.IsMarked(row[column]) is not null);

        var found = new MarkedClasses(header, [.. candidates.Where(IsBinary)]);
        return found.Columns.Length > 1 && 2 * rows.Count(row => found.MarkedIn(row).Length == 1) > rows.Count ? found : null;
    }

    public string LabelOf(string[] row, string place) => MarkedIn(row) switch
    {
        [int only] => header[only],
        var marked => throw new DataFileException(
            place, $"it marks {marked.Length} classes, and a picture has one", "Mark one, or remove the line"),
    };

    private int[] MarkedIn(string[] row) =>
        Array.FindAll(columns, column => column < row.Length && OneHotLabel.IsMarked(row[column]) == true);
}
