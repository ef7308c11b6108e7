namespace RfddlFast.Data.Formats.Csv;

/// <summary>How far to read ahead when working out a file's form.</summary>
/// <param name="samples">The rows of numbers to see.</param>
/// <param name="numbersInSample">The numbers that make a row count as one.</param>
/// <param name="shouldReadOn">For a pipe: given the samples seen, one or more, whether to ask it for another row.</param>
internal sealed class PreviewBudget(int samples, int numbersInSample, Func<int, bool>? shouldReadOn = null)
{
    private const int MaxRows = 300;
    private const int MaxCharacters = 200_000;
    private const int MinRowsDespiteLength = 8;

    private int _rows;
    private int _samples;
    private long _characters;

    /// <summary>Counts a row, and says whether to read another.</summary>
    public bool Spend(int length, int numbers)
    {
        _rows++;
        _characters += length;
        _samples += numbers >= numbersInSample ? 1 : 0;
        return _samples < samples && _rows < MaxRows && (_characters < MaxCharacters || _rows < MinRowsDespiteLength)
            && (_samples == 0 || shouldReadOn is null || shouldReadOn(_samples));
    }
}
