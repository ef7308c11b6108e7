using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Libsvm;

/// <summary>Reads LIBSVM text one sample at a time, in constant memory.</summary>
internal sealed class LibsvmReader
{
    /// <summary>How scikit-learn says where the indices start.</summary>
    private const string FromZero = "# Column indices are zero-based", FromOne = "# Column indices are one-based";

    /// <summary>The characters to search for a sign of where the indices start, with a charge for each line.</summary>
    private const int SearchedLength = 4_000_000, LineCharge = 20;

    private readonly string _file;
    private readonly DatasetOptions _options;
    private readonly List<string> _warnings = [];
    private readonly Lookahead<(long Number, string Text)> _lines;
    private readonly LibsvmRow _row;
    private int _count;
    private bool _hasDropped;
    private bool _hasNumberLabel;

    public LibsvmReader(InputFile input, DatasetOptions options)
    {
        if (options.Label is not null)
        {
            throw new DataFileException(
                input.Name,
                $"{OptionNames.Label} names a column, and LIBSVM text starts each line with its label",
                "Leave it out");
        }

        (_file, _options) = (input.Name, options);
        _lines = new(new LineReader(input, _warnings).ReadAll());
        _row = new(_file);
        FirstIndex = options.Trained?.FirstIndex;
        MayReadAhead = input.MaxLength != long.MaxValue;
    }

    /// <summary>Whether later rows may be waited for to learn <see cref="FirstIndex"/>. By default, not on a pipe.</summary>
    public bool MayReadAhead { get; init; }

    /// <summary>The index of the first feature, 0 or 1. Null until the model or the file has shown it.</summary>
    public int? FirstIndex { get; private set; }

    /// <summary>
    /// Rising. For a model they count from 0 and are cut to its width. Without one they are as written, since only the whole
    /// file shows where they start.
    /// </summary>
    public ReadOnlySpan<int> Indices => _row.Indices[.._count];

    /// <summary>Finite, or NaN where a value is missing.</summary>
    public ReadOnlySpan<double> Values => _row.Values[.._count];

    /// <summary>Null when labels are optional and this one is missing.</summary>
    public string? Label { get; private set; }

    public long Line => _row.Line;

    public string Place => $"{_file}, line {Line}";

    public IReadOnlyList<string> Warnings => _warnings;

    public static int? DeclaredFirstIndex(ReadOnlySpan<char> line) =>
        line.Trim().Equals(FromZero, StringComparison.OrdinalIgnoreCase) ? 0
        : line.Trim().Equals(FromOne, StringComparison.OrdinalIgnoreCase) ? 1
        : null;

    public bool Read()
    {
        while (_lines.TryTake(out (long Number, string Text) line))
        {
            if (_row.Parse(line.Number, line.Text))
            {
                _count = _row.Indices.Length;
                Label = ReadLabel();
                if (_count > 0 && _row.Indices[0] == 0 && FirstIndex != 0)
                    Settle(0, Line, "it has index 0");
                if (_count > 0 && _options.Trained is { } trained)
                    FitTo(trained.FeatureCount);
                return true;
            }

            if (DeclaredFirstIndex(line.Text) is { } declared)
                Settle(declared, line.Number, $"it says that the indices count from {declared}");
        }

        return false;
    }

    private string? ReadLabel()
    {
        if (Cell.IsMissing(_row.Label))
            return _options is { RequireLabels: true, LabelsFile: null } ? throw DataFileException.MissingLabel(Place) : null;

        // Any lone word is a sample of zeros in form, but among numbered classes it is a stray line.
        if (_count == 0 && _hasNumberLabel && !Cell.IsNumber(_row.Label))
            throw new DataFileException(Place, $"{Phrases.Quote(_row.Label)} is not a sample", "Remove it, or start it with #");
        _hasNumberLabel = _hasNumberLabel || Cell.IsNumber(_row.Label);
        return _row.Label;
    }

    private void Settle(int firstIndex, long line, string sign)
    {
        if ((FirstIndex ??= firstIndex) == firstIndex)
            return;
        string place = $"{_file}, line {line}";
        throw _options.Trained?.FirstIndex is null
            ? new DataFileException(
                place, $"{sign}, but the lines above count from {FirstIndex}", "Number every line in the same way")
            : new DataFileException(
                place,
                $"{sign}, but the model's training file was read as counting from {FirstIndex}",
                "Number both files in the same way. If they are, "
                + $"train again with \"{(firstIndex == 0 ? FromZero : FromOne)}\" as the first line");
    }

    private void FitTo(int width)
    {
        int first = FirstIndex ??= InferFirstIndex(width);
        Span<int> indices = _row.Indices;
        while (_count > 0 && indices[_count - 1] - first >= width)
            _count--;
        if (_count < indices.Length && !_hasDropped)
        {
            _hasDropped = true;
            _warnings.Add(
                $"{Place}: index {indices[_count]} and any others outside the model's {first} to {width - 1 + first} "
                + $"were left out. Check that this file too counts from {first}.");
        }

        foreach (ref int index in indices[.._count])
            index -= first;
    }

    /// <summary>
    /// For a model trained on another format. A wrong guess would shift every feature, so the file has to show it.
    /// </summary>
    private int InferFirstIndex(int width)
    {
        int highest = _row.Indices[^1], searched = 0;
        var ahead = new LibsvmRow(_file);
        foreach ((long number, string text) in MayReadAhead ? _lines.Peek() : [])
        {
            if (ahead.Parse(number, text) && !ahead.Indices.IsEmpty)
            {
                if (ahead.Indices[0] == 0)
                    return 0;
                highest = Math.Max(highest, ahead.Indices[^1]);
            }

            if ((searched += text.Length + LineCharge) > SearchedLength)
                break;
        }

        if (highest != width)
        {
            throw new DataFileException(
                Place,
                "the indices could count from 0 or from 1, and the model was not trained on LIBSVM text",
                $"Put \"{FromZero}\" or \"{FromOne}\" on the first line");
        }

        _warnings.Add($"{_file}: the indices were read as counting from 1, since they reach the model's {width} features.");
        return 1;
    }
}
