namespace RfddlFast.Tests.Deciding;

public sealed class DecisionTests
{
    private static readonly (RfddlModel<int> Model, Table Fresh) Rare = TrainOnRareClass();

    [Fact]
    public void Costs_set_the_threshold_that_makes_fresh_rows_cheaper()
    {
        static double Cost(int truth, int answer) => truth == answer ? 0 : truth == 1 ? 9 : 1;
        static double Total(RfddlModel<int> model) => Rare.Fresh.Labels.Zip(model.PredictAll(Rare.Fresh.Samples), Cost).Sum();

        RfddlModel<int> costed = Rare.Model.WithCosts(Cost).Reloaded();

        Assert.Equal((DecisionGoal.Costs, 1, 0.1f), (costed.Decision.Goal, costed.Decision.ClassIndex, costed.Decision.Threshold));
        Assert.InRange(Total(costed), 1, 0.65 * Total(Rare.Model));
        Assert.Equal(Rare.Model.Scores(Rare.Fresh.Samples), costed.Scores(Rare.Fresh.Samples));
        Assert.Equal(Total(Rare.Model), Total(costed.WithoutDecision()));
    }

    [Fact]
    public void Held_out_samples_move_a_threshold_that_is_clearly_wrong()
    {
        // These probabilities take the rare class to be as common as the other.
        RfddlModel<int> model = Rare.Fresh.Train(RfddlOptions.Accurate with { Boundary = Boundary.Linear, Priors = Priors.Uniform });

        DecisionPolicy policy = model.WithCosts((truth, answer) => truth == answer ? 0 : 1).Decision;

        Assert.InRange(policy.Threshold.Value, 0.8, 0.97);
        Assert.NotNull(policy.HeldOutRecall);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_saved_model_takes_a_recall_or_a_precision_that_fresh_rows_meet(bool fromEvaluation)
    {
        RfddlModel<int> model = Rare.Model.Reloaded();
        Table half = Rare.Fresh.Rows(0, 3000), rest = Rare.Fresh.Rows(3000, 3000);
        Evaluation<int> heldOut = fromEvaluation ? model.Evaluate(half.Samples, half.Labels) : null;

        RfddlModel<int> finding = model.WithMinRecall(1, 0.9, heldOut), careful = model.WithMinPrecision(1, 0.5, heldOut);

        Assert.InRange(finding.Decision.HeldOutRecall.Value, 0.9, 0.92);
        Assert.InRange(finding.Evaluate(rest.Samples, rest.Labels).Recall(1).Value, 0.84, 0.96);
        Assert.InRange(careful.Evaluate(rest.Samples, rest.Labels).Precision(1).Value, 0.43, 0.6);
        Assert.Equal(Rare.Model.WithMinRecall(1, 0.9, heldOut).Decision.Threshold, finding.Reloaded().Decision.Threshold);
    }

    [Theory]
    [Trait("Category", "Simd")]
    [InlineData(Boundary.Linear, 3)]
    [InlineData(Boundary.Linear, 20)]
    [InlineData(Boundary.Curved, 5)]
    public void Every_way_to_a_label_follows_the_policy_and_allocates_nothing(Boundary boundary, int classes)
    {
        Table table = Table.Blobs(2, 100, 4, classes, noise: 1.5);
        RfddlModel<int> plain = table.Train(RfddlOptions.Best with { Boundary = boundary });
        float[][] probabilities = plain.PredictProbabilities(table.Samples);
        static double Cost(int truth, int answer) => truth == answer ? 0 : 1 + 3 * (truth % 3) + answer % 2;
        int[] all = [.. Enumerable.Range(0, classes)];

        Holds(plain.WithCosts(Cost), p => all.MinBy(answer => all.Sum(truth => p[truth] * Cost(truth, answer))));
        Holds(plain.WithThreshold(1, 0.05), p => p[1] >= 0.05f ? 1 : all.Where(j => j != 1).MaxBy(j => p[j]));

        void Holds(RfddlModel<int> model, Func<float[], int> decide)
        {
            int[] expected = [.. probabilities.Select(decide)], found = new int[table.Count];
            float[] familiarity = new float[table.Count], row = table.Floats[..4];
            Assert.NotEqual(plain.PredictAll(table.Samples), expected);
            Assert.Equal(expected, model.Reloaded().PredictAll(table.Samples));
            Assert.Equal(expected, model.PredictAll(table.View(sparse: true)));
            Assert.Equal(expected, model.Evaluate(table.Samples, table.Labels).Answers.Select(answer => answer.Predicted));
            model.Predict(table.Samples, found, familiarity);
            Assert.Equal(expected, found);
            Assert.Equal(plain.PredictFamiliarity(table.Samples), familiarity);
            Assert.Equal(expected[0], model.Predict(row));
            Assert.Equal(expected[0], model.Predict(row, out _));

            long before = GC.GetAllocatedBytesForCurrentThread();
            model.Predict(row);
            model.Predict(row, out _);
            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        }
    }

    [Fact]
    public void What_cannot_be_decided_says_why()
    {
        Assert.Contains("no class \"7\"", Assert.Throws<ArgumentException>(() => Rare.Model.WithMinRecall(7, 0.9)).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => Rare.Model.WithMinRecall(1, 90));
        Assert.Throws<ArgumentOutOfRangeException>(() => Rare.Model.WithThreshold(1, double.NaN));
        Assert.Contains("the most that one gives", Assert.Throws<ArgumentException>(() => Rare.Model.WithMinPrecision(1, 1)).Message);
        Assert.Contains("gains", Assert.Throws<ArgumentException>(() => Rare.Model.WithCosts((truth, answer) => truth == answer ? 1 : 0)).Message);
        Assert.Contains("not finite", Assert.Throws<ArgumentException>(() => Rare.Model.WithCosts((_, _) => double.NaN)).Message);
        Assert.Contains("decide nothing", Assert.Throws<ArgumentException>(() => Rare.Model.WithCosts((_, _) => 1)).Message);
        Assert.Contains("preset", Assert.Throws<InvalidOperationException>(() => Table.Blobs(1, 20, 3, 2).Train().WithThreshold(1, 0.2)).Message);
        RfddlModel<int> many = Table.Blobs(1, 120, 3, 40).Train(RfddlOptions.Accurate);
        Assert.Contains("labelled samples", Assert.Throws<InvalidOperationException>(() => many.WithMinRecall(1, 0.5)).Message);
    }

    [Fact]
    public void The_curves_figures_are_those_of_their_definitions()
    {
        // Whole values repeat, so that probabilities tie.
        Table table = Table.Blobs(3, 300, 2, 3, noise: 1.5).Map(Math.Round).Where(row => row % 3 > 0 || row < 60);
        RfddlModel<int> model = table.Train(RfddlOptions.Accurate);
        Evaluation<int> evaluation = Rfddl.Pool([model.Evaluate(table.Rows(0, 100).Samples, table.Labels[..100]), model.Evaluate(table.Rows(100, 120).Samples, table.Labels[100..])]);
        float[][] probabilities = model.PredictProbabilities(table.Samples);

        foreach (int label in model.Labels)
        {
            ILookup<bool, float> of = table.Labels.Index().ToLookup(each => each.Item == label, each => probabilities[each.Index][label]);
            double wins = of[true].Average(own => of[false].Average(other => own > other ? 1 : own == other ? 0.5 : 0));
            double precision = of[true].Average(own => (double)of[true].Count(p => p >= own) / probabilities.Count(p => p[label] >= own));
            Assert.Equal(wins, evaluation.RocAuc(label).Value, 1e-12);
            Assert.Equal(precision, evaluation.AveragePrecision(label).Value, 1e-12);
            Assert.Equal((1, 1), (evaluation.Curve(label)[^1].Recall, evaluation.Curve(label)[^1].FalsePositiveRate));
        }

        Assert.Equal(model.Labels.Average(label => evaluation.Recall(label).Value), evaluation.BalancedAccuracy, 1e-12);
        Assert.Null(evaluation.RocAuc(9));
        Assert.Null(evaluation.Precision(9));
    }

    private static (RfddlModel<int>, Table) TrainOnRareClass()
    {
        var made = new MadeUp(1);
        (double[], int) Row(int row) => row % 10 == 0 ? (MadeUp.Sum(made.Normals(3), [1, 1, 1]), 1) : (made.Normals(3), 0);
        return (MadeUp.Draw(3000, Row).Train(RfddlOptions.Accurate with { Boundary = Boundary.Linear }), MadeUp.Draw(6000, Row));
    }
}
