using RfddlFast.Data.Text;

namespace RfddlFast.Data.Columns.Roles;

/// <summary>Weighs two rivals for the label, by whether the table's numbers differ between their classes.</summary>
internal static class Dependence
{
    private const int MostRows = 1000, MostColumns = 200;

    /// <summary>In standard deviations of chance: what noise seldom passes, and what it all but never reaches.</summary>
    private const double Chance = 3, Certain = 4;

    /// <summary>Whether the numbers tell the rival's classes apart beyond doubt, and the other's no better than chance.</summary>
    public static bool Favours(int rival, int other, IEnumerable<int> numberColumns, TableSurvey survey)
    {
        List<string[]> rows = survey.Spread(MostRows, [rival, other, .. numberColumns.Take(MostColumns)]);
        int[] numbers = [.. Enumerable.Range(2, rows is [string[] first, ..] ? first.Length - 2 : 0)];
        return numbers.Prepend(0).All(column => Surprise(rows, classes: 1, column) < Chance)
            && numbers.Any(column => Surprise(rows, classes: 0, column) > Certain);
    }

    /// <summary>The variance between the classes as a chi-square, made a normal deviate by Wilson and Hilferty's rule.</summary>
    private static double Surprise(List<string[]> rows, int classes, int column)
    {
        List<(string Class, double Value)> cells = [];
        foreach (string[] row in rows)
        {
            if (NumberParser.TryParse(row[column], '.', out double value) || NumberParser.TryParse(row[column], ',', out value))
                cells.Add((row[classes], value));
        }

        ILookup<string, double> groups = cells.ToLookup(cell => cell.Class, cell => cell.Value);
        if (groups.Count < 2)
            return 0;
        double mean = cells.Average(cell => cell.Value);
        double total = cells.Sum(cell => Math.Pow(cell.Value - mean, 2));
        double between = groups.Sum(group => group.Count() * Math.Pow(group.Average() - mean, 2));
        double freedom = groups.Count - 1, variance = 2 / (9 * freedom);
        return total > 0 ? (Math.Cbrt(cells.Count * between / total / freedom) - 1 + variance) / Math.Sqrt(variance) : 0;
    }
}
