using RfddlFast.Data.Text;

namespace RfddlFast.Data.Columns.Roles;

/// <summary>The rows of types and roles that Orange writes under a table's names.</summary>
/// <param name="RowCount">1 where the row of roles is empty, and otherwise 2.</param>
/// <param name="Label">The column with the role "class", if exactly one has it.</param>
/// <param name="Ignored">The columns that are declared to be no features.</param>
internal sealed record OrangeHeader(int RowCount, int? Label, int[] Ignored)
{
    /// <summary>Looks at the two rows under the names. Null unless they are Orange's.</summary>
    public static OrangeHeader? Find(string[] types, string[] next)
    {
        if (!types.All(IsType) || types.Any(Cell.IsValue))
            return null;
        bool hasRoles = next.All(cell => cell.Contains('=') || Words(cell).All(IsRole));
        string[] roles = hasRoles ? next : [];
        bool isBeyondDoubt = hasRoles
            ? roles.Contains("") || roles.Any(role => role.Length > 1)
            : types.Zip(next).Any(pair => pair.First is "c" or "continuous" && Cell.IsNumber(pair.Second));
        if (!isBeyondDoubt || !types.Any(IsKeyword))
            return null;

        int[] WithRole(params string[] wanted) =>
            [.. Enumerable.Range(0, roles.Length).Where(column => Words(roles[column]).Intersect(wanted).Any())];

        int? label = WithRole("class", "c") is [int only] ? only : null;
        return new(hasRoles ? 2 : 1, label, WithRole("meta", "m", "ignore", "i", "weight", "w"));
    }

    private static string[] Words(string cell) => cell.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static bool IsKeyword(string cell) =>
        cell is "c" or "continuous" or "d" or "discrete" or "s" or "string" or "t" or "time";

    /// <summary>A discrete column may list its values instead.</summary>
    private static bool IsType(string cell) => cell.Length == 0 || IsKeyword(cell) || cell.Contains(' ');

    private static bool IsRole(string word) => word is "class" or "c" or "meta" or "m" or "ignore" or "i" or "weight" or "w";
}
