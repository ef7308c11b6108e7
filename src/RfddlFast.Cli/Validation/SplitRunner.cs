using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Wording;
using RfddlFast.Validation;

namespace RfddlFast.Cli.Validation;

/// <summary>Runs the library's cross-validation on a file, with a line of progress and errors in the file's terms.</summary>
/// <param name="terminal">Where progress goes.</param>
/// <param name="data">The samples.</param>
/// <param name="name">What a complaint about a whole training set calls it, before its number.</param>
/// <param name="splits">The splits.</param>
internal sealed class SplitRunner(Terminal terminal, Dataset data, string name, Split[] splits)
{
    private int _done;

    public Dataset Data => data;

    public Split[] Splits => splits;

    public CrossValidation<string> Validate(RfddlOptions options, Action<SplitResult<string>, RfddlModel<string>> inspect)
    {
        using ProgressLine line = terminal.BeginProgress("Validating", splits.Length);
        return Locate(
            () => Rfddl.CrossValidate(data.Samples, data.Labels, options, splits, Then(line, inspect), line.For(options.Scheme)));
    }

    /// <summary>Searches along the options that the user has not fixed with a flag.</summary>
    public TuningResult<string> Tune(RfddlOptions start, Option[] given, Action<SplitResult<string>, RfddlModel<string>>? inspect)
    {
        bool IsFree(Change change) => !given.Any(flag => flag.Name == FaultWording.FlagOf(change.Option));
        Change[][] stages = [.. Search.StagesFor(start, data.Labels, splits).Select(stage => Array.FindAll(stage, IsFree))];
        using ProgressLine line = terminal.BeginProgress("Tuning", (1 + stages.Sum(stage => stage.Length)) * splits.Length);
        IProgress<TrainingProgress> progress = line.For(start.Scheme);
        return Locate(
            () => Search.Run(start, stages, data.Samples, [.. data.Labels], splits, Then(line, inspect), progress, default));
    }

    private Action<SplitResult<string>, RfddlModel<string>> Then(
        ProgressLine line, Action<SplitResult<string>, RfddlModel<string>>? inspect) =>
        (result, model) =>
        {
            inspect?.Invoke(result, model);
            _done++;
            line.EndStep();
        };

    private T Locate<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SampleException failure)
        {
            throw Failures.Restate(failure, data, $"{name} {_done % splits.Length + 1}");
        }
    }
}
