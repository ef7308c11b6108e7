using System.Globalization;
using RfddlFast.Cli.Errors;

namespace RfddlFast.Cli.Decisions;

/// <summary>The cost of one answer for one true class, with both as they were typed, and where that was.</summary>
internal sealed record Cost(string Place, string Truth, string Answer, double Value)
{
    private const double Largest = 1e100;

    /// <summary>Reads TRUE:ANSWER=N.</summary>
    public static Cost FromFlag(string text)
    {
        string place = $"--cost {text}";
        int equals = text.LastIndexOf('=');
        return text[..Math.Max(equals, 0)].Split(':') switch
        {
            [{ Length: > 0 } truth, { Length: > 0 } answer] => new(place, truth, answer, Parse(text[(equals + 1)..], place)),
            { Length: > 2 } => throw new UsageException($"{place}: for a class whose name holds a colon, use --costs FILE."),
            _ => throw new UsageException($"--cost must be TRUE:ANSWER=N, such as fraud:honest=10, but is '{text}'."),
        };
    }

    public static double Parse(string text, string place) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) <= Largest
            ? value
            : throw new UsageException($"{place}: a cost must be a finite number such as 5 or 0.5, but is '{text}'.");
}
