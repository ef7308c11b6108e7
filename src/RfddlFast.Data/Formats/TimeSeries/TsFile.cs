using System.Globalization;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;
using RfddlFast.Data.Signals;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.TimeSeries;

/// <summary>A .ts file. On each line, commas part a channel's values, and colons part the channels and the label.</summary>
internal sealed class TsFile : SignalSource
{
    private readonly Lookahead<(long Number, string Text)> _lines;
    private readonly TsHeader _header;
    private bool _hasToldOfTimes;

    public TsFile(InputFile input, DatasetOptions options)
        : base(input.Name, options)
    {
        _lines = new(new LineReader(input, Warnings).ReadAll().Where(line => !TsHeader.IsComment(line.Text)));
        _header = new(File, _lines);
        if (options.Label is not null)
            throw new DataFileException(File, $"{OptionNames.Label} names a column, and a .ts file has none", "Leave it out");
        if (options is { RequireLabels: true, LabelsFile: null } && !_header.HasLabels)
        {
            throw new DataFileException(
                File,
                _header.HasTargets ? "it has numbers to regress on, and no classes" : "its header does not say @classLabel true",
                $"End each line with a colon and its class, or give a file with {OptionNames.LabelsFile}");
        }
    }

    public override string? LabelSource => _header.HasLabels ? "the end of each line" : null;

    public override bool FillsGaps => _header.HasGaps || base.FillsGaps;

    protected override bool HasChannelsFirst => true;

    public override IEnumerable<RawSignal> ReadAll()
    {
        while (_lines.TryTake(out (long Number, string Text) line))
            yield return Read($"{File}, line {line.Number}", line.Text);
    }

    private static double ReadValue(ReadOnlySpan<char> text, string place)
    {
        text = text.Trim();
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            return value;
        if (Cell.IsMissingNumber(text))
            return double.NaN;
        throw Cell.IsInfinite(text.ToString())
            ? DataFileException.NotFinite(place, double.PositiveInfinity)
            : new DataFileException(place, $"{Phrases.Quote(text)} is not a number", "Correct it, or the header");
    }

    private static double[] ReadValues(string channel, string place)
    {
        double[] values = new double[channel.AsSpan().Count(',') + 1];
        int next = 0;
        foreach (Range cell in channel.AsSpan().Split(','))
            values[next++] = ReadValue(channel.AsSpan(cell), place);
        return values;
    }

    /// <summary>A time of day has colons too, but inside brackets.</summary>
    private static List<string> SplitAtColons(string text)
    {
        List<string> parts = [];
        int start = 0;
        bool isInside = false;
        for (int i = 0; i < text.Length; i++)
        {
            isInside = text[i] == '(' || (isInside && text[i] != ')');
            if (text[i] != ':' || isInside)
                continue;
            parts.Add(text[start..i]);
            start = i + 1;
        }

        parts.Add(text[start..]);
        return parts;
    }

    private RawSignal Read(string place, string text)
    {
        List<string> parts = SplitAtColons(text.Trim());
        string? label = null;
        if (_header.HasLabels || _header.HasTargets)
        {
            if (parts.Count == 1)
                throw new DataFileException(place, "no colon and label follow the values", "Complete the line, or remove it");
            label = _header.HasLabels ? CheckLabel(place, parts[^1].Trim()) : null;
            parts.RemoveAt(parts.Count - 1);
        }
        else if (parts is [_, .., ""])
        {
            parts.RemoveAt(parts.Count - 1);
        }

        if (_header.Channels is { } declared && parts.Count != declared)
        {
            throw new DataFileException(
                place, $"its channels number {parts.Count}, and the header declares {declared}", "Correct one of them");
        }

        double[][] channels = _header.HasTimestamps
            ? ReadTimed(place, parts)
            : [.. parts.Select(part => ReadValues(part, place))];
        if (_header is { Length: { } length, HasTimestamps: false } && channels.FirstOrDefault(IsOtherLength) is { } other)
        {
            throw new DataFileException(
                place,
                $"the header declares a length of {length}, and it has {other.Length} values",
                "Complete the line, or write @equalLength false");
        }

        return new(place, channels) { Label = label };

        bool IsOtherLength(double[] values) => values.Length != _header.Length;
    }

    /// <summary>aeon writes the header's classes in lower case, and a class with spaces cannot be listed there.</summary>
    private string? CheckLabel(string place, string label)
    {
        if (label is "" or "?")
            return Options.RequireLabels ? throw DataFileException.MissingLabel(place) : null;
        string[] classes = _header.Classes;
        bool isListed = label.Split(' ').All(word => classes.Contains(word, StringComparer.OrdinalIgnoreCase))
            || (ValueOf(label) is { } value && classes.Any(listed => ValueOf(listed) == value));
        if (classes.Length == 0 || isListed)
            return label;
        string known = Phrases.List(classes.Select(name => Phrases.Quote(name)));
        throw new DataFileException(
            place,
            $"{Phrases.Quote(label)} is none of the header's classes, {known}",
            "Correct the line, or add the class to @classLabel");

        static double? ValueOf(string text) =>
            NumberParser.TryParse(text, '.', out double value, allowGroups: false) ? value : null;
    }

    private double[][] ReadTimed(string place, List<string> parts)
    {
        TimedChannel[] channels = [.. parts.Select(part => TimedChannel.Parse(part, place, value => ReadValue(value, place)))];
        if (TimedChannel.AreEven(channels))
            return Array.ConvertAll(channels, channel => channel.Values);
        if (!_hasToldOfTimes)
            Warnings.Add($"{place}: its times are uneven. It and any like it were resampled at even steps.");
        _hasToldOfTimes = true;
        return TimedChannel.Space(channels);
    }
}
