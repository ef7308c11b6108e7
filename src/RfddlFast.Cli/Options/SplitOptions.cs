using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Validation;

namespace RfddlFast.Cli.Options;

/// <summary>The flags that say how to divide samples between training and testing.</summary>
internal sealed class SplitOptions
{
    public const int DefaultFolds = 5;
    private const int DefaultRepeats = 10;

    private readonly Option<int?> _folds = FoldsFlag();
    private readonly Option<int?> _perClass = Flags.Integer(
        "--per-class", "Train on this many random samples of each class, and test on the rest.", least: 1);
    private readonly Option<int?> _repeats = Flags.Integer(
        "--repeats", $"How many times --per-class draws. Default: {DefaultRepeats}.", least: 1);
    private readonly Option<string> _file = Flags.Text("--splits", "FILE", "Take the splits from a JSON file.");

    public Symbol[] Symbols => [_folds, _perClass, _repeats, _file];

    public static Option<int?> FoldsFlag() =>
        Flags.Integer("--folds", $"Cross-validate on this many stratified folds. Default: {DefaultFolds}.", least: 2);

    public string? FileIn(ParseResult parsed) => parsed.GetValue(_file);

    /// <summary>Checks that the flags agree, and reads the file of splits if one is named.</summary>
    public SplitsFile? Prepare(ParseResult parsed)
    {
        if (Array.FindAll<Option>([_folds, _perClass, _file], IsGiven) is [var first, var second, ..])
            throw new UsageException($"{first.Name} and {second.Name} are two ways to split the data. Choose one.");
        if (IsGiven(_repeats) && !IsGiven(_perClass))
            throw new UsageException($"{_repeats.Name} needs {_perClass.Name}.");
        return parsed.GetValue(_file) is { } path ? SplitsFile.Load(path) : null;

        bool IsGiven(Option option) => parsed.GetResult(option) is not null;
    }

    public static Split[] Folds(Dataset data, int? given, int seed)
    {
        int folds = given ?? DefaultFolds;
        return folds <= data.Count
            ? Split.Folds(data.Labels, folds, seed)
            : throw new UsageException($"{folds} folds need as many samples, but there are {data.Count}. Lower --folds.");
    }

    public Split[] Draw(ParseResult parsed, Dataset data, int seed)
    {
        if (parsed.GetValue(_perClass) is not int perClass)
            return Folds(data, parsed.GetValue(_folds), seed);
        (string label, int size) = data.Labels.CountBy(label => label).MinBy(count => count.Value);
        return size > perClass
            ? Split.PerClass(data.Labels, perClass, parsed.GetValue(_repeats) ?? DefaultRepeats, seed)
            : throw new UsageException(
                $"--per-class {perClass} leaves nothing to test in class '{label}', whose size is {size}.");
    }
}
