using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Wording;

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
        TuningPlan<string> plan = Locate(() => Rfddl.PlanTuning(data.Samples, data.Labels, start, splits));
        foreach (string option in plan.VariedOptions.Where(option => given.Any(flag => flag.Name == FlagNames.Of(option))))
            plan = plan.WithFixed(option);
        using ProgressLine line = terminal.BeginProgress("Tuning", plan.TrainingCount);
        return Locate(() => plan.Run(data.Samples, Then(line, inspect), line.For(start.Scheme)));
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
