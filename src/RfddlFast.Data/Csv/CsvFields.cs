using nietras.SeparatedValues;

namespace RfddlFast.Data.Csv;

/// <summary>The fields of one row, without their quotes or the spaces around them.</summary>
internal sealed class CsvFields : IDisposable
{
    /// <summary>Room that Sep wants beyond the text, so that it never has to grow its buffer.</summary>
    private const int BufferMargin = 4096;

    private readonly SepReader _reader;

    /// <summary>Where spaces separate, a run of them is one separator: these are the fields that remain.</summary>
    private readonly List<int>? _kept;

    public CsvFields(CsvRecord record)
    {
        bool isQuoted = record.Quoting == Quoting.Regular;
        _reader = new SepReaderOptions(new Sep(record.Separator))
        {
            HasHeader = false,
            DisableQuotesParsing = !isQuoted,
            Unescape = isQuoted,
            Trim = isQuoted ? SepTrim.Outer : SepTrim.None,
            InitialBufferLength = record.Text.Length + BufferMargin,
        }.FromText(record.Text);
        Count = _reader.MoveNext() ? _reader.Current.ColCount : 0;
        if (record.Separator == ' ')
        {
            _kept = [.. Enumerable.Range(0, Count).Where(index => !_reader.Current[index].Span.IsWhiteSpace())];
            Count = _kept.Count;
        }
    }

    public int Count { get; }

    /// <summary>Empty beyond the last field.</summary>
    public ReadOnlySpan<char> this[int index] => index < Count ? _reader.Current[_kept?[index] ?? index].Span.Trim() : [];

    /// <summary>The count without empty fields at the end.</summary>
    public int CountFilled()
    {
        int count = Count;
        while (count > 0 && this[count - 1].IsEmpty)
            count--;
        return count;
    }

    public void Dispose() => _reader.Dispose();
}
