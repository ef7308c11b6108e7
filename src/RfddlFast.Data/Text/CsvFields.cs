using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using nietras.SeparatedValues;

namespace RfddlFast.Data.Text;

/// <summary>The fields of one row, without their quotes or the spaces around them.</summary>
internal sealed class CsvFields : IDisposable
{
    /// <summary>Room that Sep wants beyond the text, so that it never has to grow its buffer.</summary>
    private const int BufferMargin = 4096;

    private readonly string _text;

    /// <summary>
    /// Null for a row without quotes, which is split here: a reader for each row would cost more than its numbers.
    /// </summary>
    private readonly SepReader? _reader;

    /// <summary>For a row that is split here: −1, and then where each field ends.</summary>
    private readonly int[] _ends = [];

    /// <summary>Where spaces separate, a run of them is one separator: these are the fields that remain.</summary>
    private readonly List<int>? _kept;

    public CsvFields(CsvRecord record)
    {
        _text = record.Text;
        if (record.Quoting == Quoting.Regular)
        {
            _reader = QuotedReader(record);
            Count = _reader.MoveNext() ? _reader.Current.ColCount : 0;
        }
        else if (_text.Length > 0)
        {
            _ends = ArrayPool<int>.Shared.Rent(_text.AsSpan().Count(record.Separator) + 2);
            Count = Split(_text, record.Separator, _ends);
        }

        if (record.Separator == ' ')
        {
            _kept = [.. Enumerable.Range(0, Count).Where(index => !Untrimmed(index).IsWhiteSpace())];
            Count = _kept.Count;
        }
    }

    public int Count { get; }

    /// <summary>Empty beyond the last field.</summary>
    public ReadOnlySpan<char> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => index < Count ? Trimmed(Untrimmed(_kept?[index] ?? index)) : [];
    }

    /// <summary>The count without empty fields at the end.</summary>
    public int CountFilled()
    {
        int count = Count;
        while (count > 0 && this[count - 1].IsEmpty)
            count--;
        return count;
    }

    public void Dispose()
    {
        _reader?.Dispose();
        ArrayPool<int>.Shared.Return(_ends);
    }

    private static SepReader QuotedReader(CsvRecord record) => new SepReaderOptions(new Sep(record.Separator))
    {
        HasHeader = false,
        Unescape = true,
        Trim = SepTrim.Outer,
        InitialBufferLength = record.Text.Length + BufferMargin,
    }.FromText(record.Text);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Split(ReadOnlySpan<char> text, char separator, Span<int> ends)
    {
        ReadOnlySpan<ushort> units = MemoryMarshal.Cast<char, ushort>(text);
        Vector128<ushort> wanted = Vector128.Create((ushort)separator);
        int count = 0, at = 0;
        ends[0] = -1;
        for (; at + Vector128<byte>.Count <= units.Length; at += Vector128<byte>.Count)
        {
            Vector128<ushort> low = Vector128.Equals(Vector128.Create(units[at..]), wanted);
            Vector128<ushort> high = Vector128.Equals(Vector128.Create(units[(at + Vector128<ushort>.Count)..]), wanted);
            for (uint found = Vector128.Narrow(low, high).ExtractMostSignificantBits(); found != 0; found &= found - 1)
                ends[++count] = at + BitOperations.TrailingZeroCount(found);
        }

        for (; at < text.Length; at++)
        {
            if (text[at] == separator)
                ends[++count] = at;
        }

        ends[++count] = text.Length;
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<char> Trimmed(ReadOnlySpan<char> field) =>
        !field.IsEmpty && char.IsBetween(field[0], '!', '~') && char.IsBetween(field[^1], '!', '~') ? field : field.Trim();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<char> Untrimmed(int index) =>
        _reader is null ? _text.AsSpan(_ends[index] + 1, _ends[index + 1] - _ends[index] - 1) : Quoted(index);

    private ReadOnlySpan<char> Quoted(int index) => _reader!.Current[index].Span;
}
