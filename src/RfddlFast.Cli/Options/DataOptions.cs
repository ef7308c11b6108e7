using System.CommandLine.Parsing;
using System.Globalization;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Validation;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Options;

/// <summary>The DATA argument and the flags that say how to read it.</summary>
/// <param name="name">What the help calls the argument.</param>
/// <param name="isOptional">Whether the verb also runs without it.</param>
internal sealed class DataOptions(string name = "DATA", bool isOptional = false)
{
    private readonly Argument<string> _path = new(name)
    {
        Arity = isOptional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        Description =
            "A table (CSV, xlsx, JSON Lines, ARFF), a NumPy, MATLAB, LIBSVM, IDX or .ts file, pictures, or - for standard input.",
    };
    private readonly Option<string> _label = Flags.Text(
        "--label", "NAME", "The column or variable that holds the labels, or the stem or range (5-7) of one-hot columns.");
    private readonly Option<string> _features = Flags.Text("--features", "NAME", "The MATLAB or .npz variable of the samples.");
    private readonly Option<string> _sheet = Flags.Text("--sheet", "NAME", "The sheet of a workbook, by name or number.");
    private readonly Option<string> _labelsFile = Flags.Text("--labels", "FILE", "A file of labels, one for each sample.");
    private readonly Option<string[]> _ignore = new("--ignore")
    {
        HelpName = "NAME",
        Description = "A column to leave out, such as an id. Repeat it for each one.",
    };
    private readonly Option<(int, int)?> _size = new("--size")
    {
        HelpName = "WxH",
        Description = "The size that images are resized to. Default: 32x32, or with --preset best one that suits them. "
            + "For other data, says that rows are pictures of this size.",
        CustomParser = ParseSize,
    };
    private readonly Option<bool> _signals = new("--signals")
    {
        Description = "Each row is a signal, or an array is (count, length, channels). Unequal lengths are resampled.",
    };
    private readonly Option<int?> _channels = Flags.Integer(
        "--channels", "The channels in each row of signals or pixels, as in x1,y1,x2,y2.", least: 1);
    private readonly Option<bool> _channelsFirst = new("--channels-first")
    {
        Description = "A row holds one channel after another, as in x1,x2,y1,y2, or an array is (count, channels, length).",
    };
    private readonly Option<int?> _window = Flags.Integer(
        "--window", "Each row is a step of a recording: cut it into windows of so many steps. A model remembers this.", least: 1);
    private readonly Option<int?> _hop = Flags.Integer(
        "--hop", "The steps from one window to the next. Default: the model's own, or else half a window.", least: 1);
    private readonly Option<MissingValues?> _missing = Flags.Choice(
        "--missing",
        "What to do about missing values. Default: refuse, or what the model was trained with.",
        new Words<MissingValues>(("refuse", MissingValues.Refuse), ("mean", MissingValues.Mean)));
    private readonly Option<bool> _categories = new("--categories")
    {
        Description = "One-hot code columns of words. It is on with --preset best or accurate, and where the file needs it.",
    };
    private readonly Option<bool> _colour = new("--colour", "--color")
    {
        Description = "Keep the red, green and blue of pictures. --preset best keeps them wherever there is colour.",
    };
    private readonly Option<string> _group = Flags.Text(
        "--group", "COLUMN", "The column or variable that groups near copies, such as a patient. A group is held out whole.");
    private readonly Option<bool> _groupFolders = new("--group-folders")
    {
        Description = "Take each subfolder inside a class's folder of pictures as a group.",
    };

    private readonly Option<string> _weight = Flags.Text(
        "--weight", "COLUMN", "The column or variable that says how many times each sample counts. It is no feature.");

    private readonly Option<string> _labelAll = Flags.Text(
        "--label-all", "NAME", "Give every sample this label, where the data has none: good parts alone, or one new class.");

    public Option Weight => _weight;

    public Option LabelAll => _labelAll;

    public Symbol[] Symbols =>
    [
        _path, _label, _features, _sheet, _labelsFile, _ignore, _categories, _missing,
        _size, _colour, _signals, _channels, _channelsFirst, _window, _hop,
    ];

    /// <summary>For the verbs that hold samples out.</summary>
    public Symbol[] SymbolsWithGroups => [.. Symbols, _group, _groupFolders];

    /// <summary>For the verbs that hold samples out, and weigh them.</summary>
    public Symbol[] TrainingSymbols => [.. SymbolsWithGroups, _weight];

    /// <summary>How data is read for this training, before any flag.</summary>
    public static DatasetOptions DefaultsFor(RfddlOptions training)
    {
        DatasetOptions preset = training switch
        {
            { TryEverything: true } => DatasetOptions.Best,
            { Scheme: Scheme.Direct } => DatasetOptions.Accurate,
            _ => new(),
        };
        return preset with { Threads = training.Threads };
    }

    public string PathIn(ParseResult parsed) => parsed.GetRequiredValue(_path);

    /// <summary>Whether optional data was named. Without it, the flags that say how to read it are refused.</summary>
    public bool IsGiven(ParseResult parsed)
    {
        if (parsed.GetValue(_path) is not null)
            return true;
        Option[] flags = [.. TrainingSymbols.OfType<Option>(), _labelAll];
        return Array.Find(flags, flag => parsed.GetResult(flag) is { Implicit: false }) is { } idle
            ? throw new UsageException($"{idle.Name} says how to read {_path.Name}, and none is given.")
            : false;
    }

    /// <summary>Every file that <see cref="Load"/> reads. Standard input may be redirected from one.</summary>
    public string?[] FilesIn(ParseResult parsed) =>
        [.. new[] { parsed.GetValue(_path), parsed.GetValue(_labelsFile) }.Select(path => path == "-" ? "/dev/stdin" : path)];

    /// <summary>The given flags laid over <paramref name="defaults"/>.</summary>
    public DatasetOptions Read(ParseResult parsed, DatasetOptions defaults) => defaults with
    {
        Label = parsed.GetValue(_label) ?? defaults.Label,
        Features = parsed.GetValue(_features) ?? defaults.Features,
        Sheet = parsed.GetValue(_sheet),
        LabelsFile = parsed.GetValue(_labelsFile),
        LabelAll = parsed.GetValue(_labelAll) is var label && label?.Trim() is not ""
            ? label
            : throw new UsageException($"{_labelAll.Name} needs a name."),
        Weight = parsed.GetValue(_weight),
        Group = parsed.GetValue(_group),
        GroupFolders = parsed.GetValue(_groupFolders),
        Ignore = parsed.GetValue(_ignore) ?? [],
        Categories = parsed.GetValue(_categories) || defaults.Categories,
        Colour = parsed.GetValue(_colour) ? ImageColour.Rgb : defaults.Colour,
        ImageSize = parsed.GetValue(_size) ?? defaults.ImageSize,
        Signals = parsed.GetValue(_signals),
        Channels = parsed.GetValue(_channels),
        ChannelsFirst = parsed.GetValue(_channelsFirst),
        Window = parsed.GetValue(_window),
        Hop = parsed.GetValue(_hop),
        Missing = parsed.GetValue(_missing) ?? defaults.Missing,
    };

    /// <summary>Reads the data with the given flags laid over <paramref name="defaults"/>, and says what it took.</summary>
    public Dataset Load(ParseResult parsed, Terminal terminal, DatasetOptions defaults)
    {
        Dataset data = Failures.Reading(PathIn(parsed), path => Dataset.Load(path, Read(parsed, defaults)));
        terminal.Note(Describe(data.Count, data.FeatureCount, data.SampleSource, data.LabelSource));
        if (data.Samples.Shape is { } shape)
            terminal.Note($"They are {ShapeWording.Describe(shape, data.ImageShape)}.");
        if (Folding.GroupCount(data) is > 0 and int groups)
            terminal.Note($"They are in {groups} {(groups == 1 ? "group" : "groups")}.");
        if (!data.Weights.IsEmpty)
            terminal.Note($"Their weights run from {data.Weights.Min():G6} to {data.Weights.Max():G6}.");
        foreach (string warning in data.Warnings)
            terminal.Warn(warning);
        return data;
    }

    public static string Describe(long samples, int features, string? sampleSource, string? labelSource) =>
        $"Read {samples} {(samples == 1 ? "sample" : "samples")} of {features} features"
        + (sampleSource is null ? "" : $" from {sampleSource}")
        + $", with {(labelSource is null ? "no labels" : $"labels from {labelSource}")}.";

    private static (int, int)? ParseSize(ArgumentResult result)
    {
        string text = result.Tokens[^1].Value;
        if (text.Split('x', 'X', '×') is [var across, var down]
            && IsLength(across, out int width)
            && IsLength(down, out int height))
        {
            return (width, height);
        }

        result.AddError($"--size must be a width and a height such as 32x32, but is '{text}'.");
        return null;

        static bool IsLength(string side, out int pixels) =>
            int.TryParse(side, CultureInfo.InvariantCulture, out pixels) && pixels > 0;
    }
}
