using RfddlFast.Cli.Decisions;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Validation;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Reports;

/// <summary>The page that --report asks for. Its accuracy figures never come from samples that a model was trained on.</summary>
internal sealed class Report(OutputFile file, string dataPath, Terminal terminal)
{
    private const string ColumnsHeading = "Columns that matter";

    private readonly List<IReadOnlyList<double>> _objectives = [];
    private (RfddlModel<string> Model, Split Split)? _firstTrial;

    /// <summary>Counts one split of a validation.</summary>
    public void AddTrial(SplitResult<string> result, RfddlModel<string> model)
    {
        _objectives.Add(model.Objective);
        _firstTrial ??= (model, result.Split);
    }

    public void WriteValidation(Dataset data, RfddlOptions options, ClassScores outcomes)
    {
        (RfddlModel<string> model, Split split) = _firstTrial!.Value;
        Dataset training = data.Subset(split.TrainingRows);
        using var trainer = new RfddlTrainer(options);
        Page page = Begin(
            "Validation",
            data,
            model,
            _objectives.Count > 1 ? $"Accuracy over {_objectives.Count} splits" : "Accuracy",
            outcomes);
        if (model.Direct is { } direct)
            DirectSections.AddChoice(page, "Choices of the first split", training.Annotate(model), direct);
        AddQuality(page, model, _objectives, outcomes);
        ImportanceSection.AddTo(page, "Columns that matter in the first split", training.Annotate(model), training);
        AddTrainingPictures(page, training, trainer, model, "Recovered samples of the first split");
        Save(page);
    }

    public void WriteEvaluation(Dataset data, RfddlModel<string> model, ClassScores evaluation, RejectionScore? turnedAway)
    {
        Page page = Begin("Evaluation", data, model, "Accuracy", evaluation);
        if (turnedAway is not null)
        {
            page.Fact("Known labels turned away", $"{turnedAway.Known}");
            page.Fact("Unknown labels turned away", $"{turnedAway.Unknown}");
        }

        if (model.Direct is { } direct)
            DirectSections.AddChoice(page, "Choices", model, direct);
        AddQuality(page, model, [model.Objective], evaluation);
        ImportanceSection.AddTo(page, ColumnsHeading, model, data);
        if (PicturesOf(data) is { } pictures && model is { Direct: null, Parts: ModelParts.All })
        {
            double[] reconstructed = RoomForRows(data);
            model.Reconstruct(data.Samples, reconstructed);
            pictures.AddAtoms(page, model);
            pictures.AddRecovery(page, "Reconstructed samples", "Reconstruction", data, reconstructed);
        }

        Save(page);
    }

    /// <summary>A model of one class has no accuracy. After an evaluation it has refusals.</summary>
    public void WriteOneClass(string title, Dataset data, RfddlModel<string> model, OneClassScore? score)
    {
        Page page = Begin(title, data, model, accuracy: "", scores: null);
        DirectSections.AddChoice(page, "Choices", model, model.Direct!);
        if (score is not null)
        {
            page.Fact("Known samples refused", $"{score.Refused.Known}");
            page.Fact("Strangers refused", $"{score.Refused.Unknown}");
            ClassSections.AddRefusals(page, score);
        }

        ImportanceSection.AddTo(page, ColumnsHeading, model, data);
        Save(page);
    }

    /// <summary>For train, and with its findings for audit.</summary>
    public void WriteTraining(
        Dataset data, RfddlTrainer trainer, RfddlModel<string> model,
        SampleAudit<string>[]? audit = null, LabelAudit<string>? beliefs = null, Rule? rule = null)
    {
        if (model.Labels.Length == 1)
        {
            WriteOneClass("Training", data, model, score: null);
            return;
        }

        Split[] folds = Folding.Usual(data, trainer.Options.Seed);
        ClassScores? outcomes = CrossValidate(data, trainer, folds, rule) is { } pooled ? new(pooled, rule?.Costs) : null;
        string title = audit is null ? "Training" : "Audit";
        string method = $"{folds.Length}-fold cross-validated{(data.Groups.IsEmpty ? "" : " by groups")}";
        Page page = Begin(title, data, model, $"Accuracy, {method}", outcomes);
        if (model.Direct is { } direct)
        {
            DirectSections.AddChoice(page, "Choices", model, direct);
            if (model.Options.DropWrongLabels)
                DirectSections.AddDropped(page, data, direct, PicturesOf(data));
        }

        if (beliefs is not null)
            DirectSections.AddWrongLabels(page, data, beliefs, PicturesOf(data));
        if (audit is not null)
            AuditSections.AddTo(page, data, audit, PicturesOf(data));
        AddQuality(page, model, [model.Objective], outcomes);
        ImportanceSection.AddTo(page, ColumnsHeading, data.Annotate(model), data);
        AddTrainingPictures(page, data, trainer, model, "Recovered samples");
        Save(page);
    }

    private static Pictures? PicturesOf(Dataset data) =>
        data.ImageShape is { } shape && (long)data.Count * data.FeatureCount <= Array.MaxLength ? new(shape) : null;

    private static double[] RoomForRows(Dataset data) => GC.AllocateUninitializedArray<double>(data.Count * data.FeatureCount);

    private static void AddTrainingPictures(
        Page page,
        Dataset data,
        RfddlTrainer trainer,
        RfddlModel<string> model,
        string heading)
    {
        if (model.Direct is not null || PicturesOf(data) is not { } pictures)
            return;
        double[] recovered = RoomForRows(data);
        trainer.Recover(data.Samples, data.Labels.AsSpan(), recovered);
        pictures.AddAtoms(page, model);
        pictures.AddRecovery(page, heading, "Recovery", data, recovered);
    }

    private Evaluation<string>? CrossValidate(Dataset data, RfddlTrainer trainer, Split[] folds, Rule? rule)
    {
        using var progress = terminal.BeginProgress("Cross-validating for the report", folds.Length);
        List<Evaluation<string>> tested = [];
        foreach (Split split in folds)
        {
            try
            {
                IProgress<TrainingProgress> training = progress.For(trainer.Options.Scheme);
                Rfddl.CrossValidate(data.Samples, data.Labels, trainer.Options, [split], Keep, training);
            }
            catch (Exception failure)
                when (failure is SampleException or UsageException || Fault.Of(failure)?.Kind == FaultKind.BudgetTooSmall)
            {
                // A fold may have one class, miss a target, or need a few more bytes. The page says how many samples were tested.
            }

            progress.EndStep();
        }

        return tested.Count == 0 ? null : Rfddl.Pool(tested);

        void Keep(SplitResult<string> result, RfddlModel<string> model) =>
            tested.Add((rule?.Retest(result, model, data, trainer.Options).Result ?? result).Evaluation);
    }

    private Page Begin(string title, Dataset data, RfddlModel<string> model, string accuracy, ClassScores? scores)
    {
        var page = new Page(title, Path.GetFileName(Path.TrimEndingDirectorySeparator(dataPath)));
        if (scores is { Evaluation: var outcomes })
        {
            if (scores.Rare(model.Labels) is { } rare)
                page.Fact($"Rare class \"{rare.Label}\"", $"{rare.Found:N0} found, {rare.Samples - rare.Found:N0} missed");
            if (scores.Cost is { } cost)
                page.Fact("Cost", $"{cost}");
            page.Fact(accuracy, $"{outcomes.WithError()} of {outcomes.Answers.Length:N0}");
            page.Fact("Balanced accuracy", $"{scores.BalancedPercent:F2} %");
            page.Fact("Log loss", $"{outcomes.LogLoss:F3}");
        }

        page.Fact("Samples", $"{data.Count:N0}");
        if (!data.Groups.IsEmpty)
            page.Fact("Groups", $"{Folding.GroupCount(data):N0}");
        page.Fact("Features", $"{data.FeatureCount:N0}");
        page.Fact("Classes", $"{model.Labels.Length}");
        if (model.Direct is { } direct)
        {
            page.Fact("Scheme", $"direct");
            if (!direct.Candidates.IsEmpty)
                page.Fact("View", $"{Words.View[direct.View]}");
            return page;
        }

        page.Fact("Atoms", $"{model.AtomCount}");
        page.Fact("Scheme", $"RFDDL-{Words.Scheme[model.Scheme]}");
        page.Fact("Scaling", $"{Words.Scaling[model.Scaling]}");
        page.Fact("Parameters", $"α {model.Options.Alpha}, β {model.Options.Beta}, γ {model.Options.Gamma}");
        return page;
    }

    private static void AddQuality(
        Page page, RfddlModel<string> model, IReadOnlyList<IReadOnlyList<double>> objectives, ClassScores? scores)
    {
        if (model.Direct is null)
            QualitySections.AddConvergence(page, objectives);
        if (scores is not { Evaluation: var outcomes })
        {
            page.Section("Accuracy", $"There are too few samples to hold any out.");
            return;
        }

        QualitySections.AddReliability(page, outcomes);
        ConfusionSection.AddTo(page, outcomes);
        QualitySections.AddRecall(page, outcomes);
        ClassSections.AddTo(page, scores);
    }

    private void Save(Page page)
    {
        file.WriteText(page.ToString());
        terminal.Note($"Wrote the report {file.Name}.");
    }
}
