using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Formats.Arff;

/// <summary>A column of an ARFF file. One that is neither numeric nor nominal holds strings or dates.</summary>
/// <param name="Name">Its name.</param>
/// <param name="IsNumeric">Whether it holds numbers.</param>
/// <param name="Levels">The values of a nominal attribute, each with its position. Otherwise empty.</param>
internal sealed record ArffAttribute(string Name, bool IsNumeric, OrderedDictionary<string, int> Levels)
{
    public bool IsDate { get; private init; }

    /// <summary>The value where a sparse row gives none.</summary>
    public string? Omitted => IsNumeric ? "0" : Levels.Count > 0 ? Levels.GetAt(0).Key : null;

    /// <summary>Reads what follows "@attribute".</summary>
    public static ArffAttribute Parse(ArffScanner line)
    {
        string name = line.ReadWord();
        OrderedDictionary<string, int> levels = [];
        if (line.Take('{'))
        {
            foreach (string level in line.ReadValues().OfType<string>())
                levels.TryAdd(level.Trim(), levels.Count);
            return line.Take('}') ? new(name, false, levels) : throw line.Fault("its list of values is never closed");
        }

        string type = line.ReadWord();
        return type.Split('[')[0].ToUpperInvariant() switch
        {
            "NUMERIC" or "REAL" or "INTEGER" => new(name, true, levels),
            "STRING" => new(name, false, levels),
            "DATE" => new(name, false, levels) { IsDate = true },
            _ => throw line.Fault(
                $"the ARFF attribute {Phrases.Quote(name)} has the type {Phrases.Quote(type)}, which cannot be read",
                "Make it numeric, nominal, string or date"),
        };
    }
}
