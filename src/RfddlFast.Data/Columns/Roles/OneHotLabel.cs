using System.Buffers;
using System.Globalization;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Columns.Roles;

/// <summary>Finds a label that is spread over several columns, of which each row marks one.</summary>
internal sealed class OneHotLabel(TableShape table, TableSurvey survey)
{
    private const string Joints = "_=.:- ";

    private static readonly SearchValues<char> JointSearch = SearchValues.Create(Joints);

    /// <summary>Null for a cell that is neither 0 nor 1.</summary>
    public static bool? IsMarked(ReadOnlySpan<char> cell)
    {
        if (bool.TryParse(cell, out bool truth))
            return truth;
        bool isNumber = NumberParser.TryParse(cell, '.', out double value) || NumberParser.TryParse(cell, ',', out value);
        return isNumber && value is 0 or 1 ? value == 1 : null;
    }

    /// <summary>The columns that a stem such as "label", or a range such as "5-7", stands for. Empty if none.</summary>
    public static int[] Resolve(TableShape table, string wanted)
    {
        if (wanted.Split('-') is [string from, string to]
            && int.TryParse(from, CultureInfo.InvariantCulture, out int first)
            && int.TryParse(to, CultureInfo.InvariantCulture, out int last))
        {
            return first >= 1 && first < last && last <= table.Width ? [.. Enumerable.Range(first - 1, last - first + 1)] : [];
        }

        int[] columns = WithStem(table, Enumerable.Range(0, table.Width), wanted.AsSpan().TrimEnd(Joints).ToString());
        return columns.Length > 1 ? columns : [];
    }

    /// <summary>Each column's class: its name without the stem that all share, or else its place among them from 0.</summary>
    public static ImmutableArray<(string Name, string Class)> NameClasses(TableShape table, int[] columns)
    {
        string[] names = [.. columns.Select(table.NameOf)];
        string stem = StemOf(names[0]);
        bool sharesStem = stem.Length > 0 && WithStem(table, columns, stem).Length == columns.Length;
        string[] classes = sharesStem ? [.. names.Select(name => WithoutStem(name, stem))] : names;
        bool areUsable = !classes.Contains("") && classes.Distinct().Count() == classes.Length;
        return [.. names.Select((name, i) => (name, areUsable ? classes[i] : i.ToString(CultureInfo.InvariantCulture)))];
    }

    /// <summary>Columns such as label_a and label_b, whose stem <paramref name="fits"/>. Empty unless one set does.</summary>
    /// <remarks>A row that marks none or several is refused when it is read, since one such column alone is no label.</remarks>
    public int[] ByStem(List<int> columns, Func<string, bool> fits)
    {
        int[][] groups =
        [
            .. columns.Select(column => StemOf(table.NameOf(column))).Distinct(StringComparer.OrdinalIgnoreCase).Where(fits)
                .Select(stem => WithStem(table, columns, stem))
                .Where(group => group.Length > 1 && group.All(IsBinary))
                .Where(MostlyMarksOne),
        ];
        return groups is [int[] only] ? only : [];
    }

    /// <summary>The shortest run from the start of <paramref name="columns"/> of which every row marks exactly one.</summary>
    public int[] ByValues(IEnumerable<int> columns)
    {
        int[] binary = [.. columns.TakeWhile(IsBinary)];
        if (binary.Length < 2)
            return [];

        // The run must hold each row's first mark, and end before any row's second.
        int shortest = 0, longest = binary.Length, rows = 0;
        foreach (CsvFields fields in survey.Rows())
        {
            int[] marks = [.. Enumerable.Range(0, longest).Where(i => IsMarked(fields[binary[i]]) != false).Take(2)];
            if (marks.Length == 0 || IsMarked(fields[binary[marks[0]]]) is null)
                return [];
            shortest = Math.Max(shortest, marks[0] + 1);
            longest = marks.Length > 1 ? marks[1] : longest;
            if (shortest > longest)
                return [];
            rows++;
        }

        bool isBeyondChance = rows >= TableShape.RowsToJudge && shortest > 1;
        return isBeyondChance ? [.. binary[..shortest].Order()] : [];
    }

    /// <summary>"label" of label_cow or label3. Empty when the name has no second part.</summary>
    public static string StemOf(string name)
    {
        int end = name.AsSpan().IndexOfAny(JointSearch) is >= 0 and int joint ? joint : name.AsSpan().IndexOfAnyInRange('0', '9');
        return name[..Math.Max(end, 0)];
    }

    private static string WithoutStem(string name, string stem) =>
        name[(stem.Length + (Joints.Contains(name[stem.Length]) ? 1 : 0))..];

    private static int[] WithStem(TableShape table, IEnumerable<int> columns, string stem) => stem.Length == 0
        ? []
        : [.. columns.Where(column => StemOf(table.NameOf(column)).Equals(stem, StringComparison.OrdinalIgnoreCase))];

    private bool MostlyMarksOne(int[] columns) =>
        2 * table.Rows.Count(row => columns.Count(column => IsMarked(row[column]) == true) == 1) > table.Rows.Count;

    private bool IsBinary(int column) => table.CellsOf(column).All(cell => IsMarked(cell) is not null);
}
