using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Validation;

namespace RfddlFast.Cli.Options;

/// <summary>The flags that say how to divide samples between training and testing.</summary>
internal sealed class SplitOptions
{
    private const int DefaultRepeats = 10;

    private readonly Option<int?> _folds = FoldsFlag();
    private readonly Option<int?> _perClass = Flags.Integer(
        "--per-class", "Train on this many random samples of each class, and test on the rest.", least: 1);
    private readonly Option<int?> _repeats = Flags.Integer(
        "--repeats", $"How many times --per-class draws. Default: {DefaultRepeats}.", least: 1);
    private readonly Option<string> _file = Flags.Text("--splits", "FILE", "Take the splits from a JSON file.");

    public Symbol[] Symbols => [_folds, _perClass, _repeats, _file];

    public static Option<int?> FoldsFlag() =>
        Flags.Integer("--folds", $"Cross-validate on this many stratified folds. Default: {Folding.UsualCount}.", least: 2);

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
        if (!data.Groups.IsEmpty)
            return GroupFolds(data, given, seed);
        int folds = given ?? Folding.UsualCount;
        return folds <= data.Count
            ? Folding.Draw(data, folds, seed)
            : throw new UsageException($"{folds} folds need as many samples, but there are {data.Count}. Lower --folds.");
    }

    /// <summary>Only folds are drawn by groups. Other splits are used as they are.</summary>
    public void WarnIfGroupsAreDivided(ParseResult parsed, Terminal terminal, Dataset data, Split[] splits)
    {
        int divided = splits.Count(split => Folding.DividesGroup(data, split));
        if (divided == 0)
            return;
        terminal.Warn(
            $"{(FileIn(parsed) is null ? _perClass.Name : _file.Name)} does not keep groups whole: {divided} of {splits.Length} "
            + $"splits train and test on the same group, so the accuracy is too high for new groups. Use {_folds.Name}.");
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

    private static Split[] GroupFolds(Dataset data, int? given, int seed)
    {
        int groups = Folding.GroupCount(data);
        if (groups == 1)
            throw new UsageException("all the samples are in one group, and cross-validation needs two groups or more.");
        if (given > groups)
            throw new UsageException($"{given} folds need as many groups, but there are {groups}. Lower --folds.");
        return given is int folds ? Folding.Draw(data, folds, seed) : Folding.Usual(data, seed);
    }
}
