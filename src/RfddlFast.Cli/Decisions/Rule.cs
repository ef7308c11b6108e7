using RfddlFast.Cli.Errors;

namespace RfddlFast.Cli.Decisions;

/// <summary>A decision rule that suits the classes, ready to be given to models.</summary>
internal sealed class Rule(RuleRequest request, CostTable? costs, int classCount)
{
    private const int PolicyBytes = 56;

    public CostTable? Costs => costs;

    public bool NeedsHeldOutSamples => request.Goal is DecisionGoal.MinRecall or DecisionGoal.MinPrecision;

    /// <summary>The options with room in their budget for the rule.</summary>
    public RfddlOptions LeaveRoom(RfddlOptions options)
    {
        long bytes = PolicyBytes + (costs is null ? 0 : (long)sizeof(double) * classCount * classCount);
        return options.MaxSize is null ? options : options with { ReservedSize = options.ReservedSize + bytes };
    }

    /// <summary>A model that had no room for its held-out probabilities gets them from a cross-validation.</summary>
    public RfddlModel<string> ApplyAfterTraining(RfddlModel<string> model, Dataset training, RfddlOptions options)
    {
        bool validates = NeedsHeldOutSamples && model is { HasHeldOutCurves: false, IsCalibrated: true };
        return Apply(model, validates ? Rfddl.CrossValidate(training.Samples, training.Labels, options).Pooled : null);
    }

    /// <summary>A split's result and model as they are with the rule, which sees only the split's training rows.</summary>
    public (SplitResult<string> Result, RfddlModel<string> Model) Retest(
        SplitResult<string> result, RfddlModel<string> model, Dataset data, RfddlOptions options)
    {
        model = ApplyAfterTraining(model, data.Subset(result.Split.TrainingRows), options);
        Dataset test = data.Subset(result.Split.TestRows);
        int threads = options.Threads ?? Rfddl.DefaultThreads;
        return (result with { Evaluation = model.Evaluate(test.Samples, test.Labels, threads) }, model);
    }

    public RfddlModel<string> Apply(RfddlModel<string> model, Evaluation<string>? heldOut)
    {
        if (costs is null && !model.Labels.Contains(request.Class))
            throw new UsageException($"{request.Typed}: no training sample is of the class \"{request.Class}\".");
        try
        {
            return request.Goal switch
            {
                DecisionGoal.Costs => model.WithCosts((truth, answer) => costs![truth, answer], heldOut),
                DecisionGoal.MinRecall => model.WithMinRecall(request.Class, request.Value, heldOut),
                DecisionGoal.MinPrecision => model.WithMinPrecision(request.Class, request.Value, heldOut),
                _ => model.WithThreshold(request.Class, request.Value),
            };
        }
        catch (Exception failure) when (failure is ArgumentException or InvalidOperationException)
        {
            throw new UsageException($"{request.Typed}: {char.ToLowerInvariant(failure.Message[0])}{failure.Message[1..]}");
        }
    }
}
