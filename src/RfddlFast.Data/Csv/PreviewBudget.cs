namespace RfddlFast.Data.Csv;

/// <summary>How far to read ahead when working out a file's form.</summary>
/// <param name="samples">The rows of numbers to see. With 1, nothing beyond the first sample is waited for.</param>
/// <param name="numbersInSample">The numbers that make a row count as one.</param>
internal sealed class PreviewBudget(int samples, int numbersInSample)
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
        return _samples < samples && _rows < MaxRows && (_characters < MaxCharacters || _rows < MinRowsDespiteLength);
    }
}
