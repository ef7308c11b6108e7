namespace RfddlFast.Tests;

public sealed class ValidationTests
{
    private static readonly Table Data = Table.Blobs(2, 60, 5, 3, noise: 1.5, zeros: 0.2);

    [Fact]
    public void An_evaluation_agrees_with_the_predictions_and_counts_an_unknown_label_as_wrong()
    {
        RfddlModel<int> model = Data.Rows(0, 30).Train();
        int[] truth = [.. Data.Labels[..^1], 9], predicted = model.PredictAll(Data.Samples);
        float[][] probabilities = model.PredictProbabilities(Data.Samples);

        Evaluation<int> found = model.Evaluate(Data.Samples, truth);

        Assert.Equal(truth.Zip(predicted).Average(pair => pair.First == pair.Second ? 1.0 : 0), found.Accuracy, 1e-12);
        Assert.InRange(found.Accuracy, 0.5, 0.95);
        Assert.Equal(truth.Select((j, row) => -Math.Log(j == 9 ? 1e-15 : probabilities[row][j])).Average(), found.LogLoss, 1e-9);
        Assert.Equal([0, 1, 2, 9], found.Labels);
        Assert.Equal(truth.Zip(predicted).Count(pair => pair == (0, 1)), found.Confusion(0, 1));
        Assert.Equal(truth.Zip(predicted).Count(pair => pair == (1, 1)) / 20.0, found.Recall(1));
        Assert.Equal((0, null), (found.Recall(9), found.Recall(5)));
        Assert.Throws<SampleException>(() => model.Evaluate(Data.Samples, [1]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_split_scores_as_training_and_evaluating_apart_do(bool sparse)
    {
        Split split = Split.TrainingOn([.. Enumerable.Range(0, 42)], 60);
        Table test = Data.Rows(42, 18);

        CrossValidation<int> found = Rfddl.CrossValidate(Data.View(sparse), Data.Labels, splits: [split]);

        Assert.Equal(Data.Rows(0, 42).Train().PredictAll(test.Samples), found.Pooled.Answers.Select(answer => answer.Predicted));
    }

    [Fact]
    public void Five_folds_test_every_row_and_a_fault_is_given_its_own_row()
    {
        int models = 0;
        CrossValidation<int> found = Rfddl.CrossValidate(Data.Samples, Data.Labels, afterSplit: (_, _) => models++);
        Assert.Equal((5, 5, 60), (models, found.Splits.Length, found.Pooled.Answers.Length));

        Table spoiled = Data.Map(value => value);
        spoiled.Values[47 * 5 + 3] = double.NaN;
        var failure = Assert.Throws<SampleException>(() => Rfddl.CrossValidate(spoiled.Samples, spoiled.Labels));
        Assert.Equal((47, 3), (failure.Row, failure.Feature));
        Assert.Throws<ArgumentException>(() => Rfddl.CrossValidate(Data.Samples, Data.Labels, splits: [new([0, 1], [60])]));
    }

    [Fact]
    public void Tuning_keeps_a_start_that_nothing_clearly_beats()
    {
        TuningResult<int> found = Rfddl.Tune(Data.Samples, Data.Labels, RfddlOptions.Accurate);

        Assert.Equal([null, 32, 16, 8, 4, null], found.Tried.Select(each => each.Options.Anchors));
        Assert.Equal(found.Tried.Max(each => each.Accuracy), found.Best.Accuracy);
        Assert.Equal(RfddlOptions.Accurate, found.Options);
    }

    [Fact]
    public void The_verdict_names_a_doubted_row_and_a_damaged_one()
    {
        SampleAudit<int>[] audit = [.. Enumerable.Range(0, 20).Select(row => new SampleAudit<int>(0, row == 3 ? 1 : -1, row == 8 ? 2 : 0.3))];

        var verdict = AuditVerdict.Of(audit);

        Assert.Equal([3], verdict.DoubtedRows);
        Assert.Equal([8], verdict.DamagedRows);
    }
}
