using System.Globalization;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Columns.Roles;

/// <summary>Finds the column that an option gives by its name, or by its number from 1.</summary>
internal static class NamedColumn
{
    public static int Find(string file, TableShape table, string wanted, string option, Action<string> warn)
    {
        int[] Named(StringComparison comparison) =>
            [.. Enumerable.Range(0, table.Width).Where(column => wanted.Trim().Equals(table.Names?[column], comparison))];

        int[] named = Named(StringComparison.Ordinal) is { Length: > 0 } exact
            ? exact
            : Named(StringComparison.OrdinalIgnoreCase);
        bool isNumber =
            int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= table.Width;
        if (named.Length > 1)
        {
            throw new DataFileException(
                file, $"{Phrases.Quote(wanted)} could be {table.Describe(named)}", $"Give {option} a number");
        }

        if (named.Length == 1 && isNumber && named[0] != number - 1)
            warn($"{option} {number} was taken as the name of {table.Describe(named[0])}, not as a position");
        if (named.Length == 1 || isNumber)
            return named.Length == 1 ? named[0] : number - 1;

        string names = table.Names is null
            ? "it has no header"
            : $"it has {Phrases.List(table.Names.Select(name => Phrases.Quote(name)))}";
        throw new DataFileException(
            file,
            $"there is no column {Phrases.Quote(wanted)}; {names}", $"Give {option} a name, or a number from 1 to {table.Width}");
    }
}
