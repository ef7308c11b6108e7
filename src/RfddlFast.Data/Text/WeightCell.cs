using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Text;

/// <summary>Reads how much a sample counts.</summary>
internal static class WeightCell
{
    /// <param name="cell">As it is written.</param>
    /// <param name="place">Is asked only for an error.</param>
    /// <param name="numbers">Knows the file's decimal mark. Null means a point.</param>
    public static double Read(ReadOnlySpan<char> cell, Func<string> place, NumberParser? numbers = null)
    {
        if (Cell.IsMissingNumber(cell))
            throw new DataFileException(place(), "the weight is missing", "Fill it in: 1 is usual, and 0 leaves a sample out");

        bool isNumber = numbers is null
            ? NumberParser.TryParse(cell, '.', out double weight, allowGroups: false)
            : numbers.TryParse(cell, out weight);
        return isNumber && double.IsFinite(weight) && weight >= 0
            ? weight
            : throw new DataFileException(place(), $"{Phrases.Quote(cell)} is no weight", "Give a finite number, 0 or more");
    }
}
