using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Tests.Deciding;

public sealed class UpdateTests
{
    private static readonly RfddlOptions Updatable = RfddlOptions.Accurate with { Updatable = true };

    public static TheoryData<Boundary, int, int?, Scaling> Kinds => new()
    {
        { Boundary.Linear, 6, null, Scaling.Standard },
        { Boundary.Linear, 40, null, Scaling.UnitNorm },
        { Boundary.Linear, 200, null, Scaling.Standard },
        { Boundary.Curved, 6, null, Scaling.Standard },
        { Boundary.Curved, 12, 70, Scaling.UnitNorm },
        { Boundary.Curved, 12, 24, Scaling.Standard },
    };

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Updates_give_the_model_of_all_the_rows_in_any_order(Boundary boundary, int features, int? anchors, Scaling scaling)
    {
        Table all = Table.Blobs(1, 120, features, 4, noise: Math.Sqrt(features) / 3), first = all.Rows(0, 80).OfClasses(label => label != 1);
        Table fourth = all.OfClasses(label => label == 1), later = all.Rows(80, 40).OfClasses(label => label != 1);
        Table both = new([.. later.Values, .. fourth.Values], features, [.. later.Labels, .. fourth.Labels]);
        RfddlModel<int> trained = first.Train(Updatable with { Boundary = boundary, Anchors = anchors, Scaling = scaling });

        RfddlModel<int> stepwise = trained.Reloaded().Update(later.Samples, later.Labels).Reloaded().Update(fourth.Samples, fourth.Labels).Reloaded();
        RfddlModel<int> atOnce = trained.Update(both.Samples, both.Labels);
        RfddlModel<int> undone = trained.Update(fourth.Samples, fourth.Labels).Reloaded().Forget(1).Reloaded();

        Check.Close(trained.Scores(all.Samples), undone.Scores(all.Samples), 1e-4, "forgetting");
        Check.Close(trained.PredictFamiliarity(all.Samples).Select(each => (double)each), undone.PredictFamiliarity(all.Samples).Select(each => (double)each), 0.01, "familiarity");
        Check.Close(atOnce.Scores(all.Samples), stepwise.Scores(all.Samples), 1e-4, "the order");
        Check.Close(PlainScores(stepwise, all), stepwise.Scores(all.Samples), 1e-3, "the definition");
        Assert.Equal([0, 1, 2, 3], stepwise.Labels.ToArray());
        Assert.Equal((120, 2), (stepwise.TrainingSampleCount, stepwise.Direct.UpdateCount));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_class_of_the_first_training_is_forgotten(Boundary boundary, int features, int? anchors, Scaling scaling)
    {
        Table all = Table.Blobs(2, 100, features, 4, noise: Math.Sqrt(features) / 3), kept = all.OfClasses(label => label != 2);
        RfddlModel<int> trained = all.Train(Updatable with { Boundary = boundary, Anchors = anchors, Scaling = scaling });

        RfddlModel<int> model = trained.Forget(2).Reloaded();

        Check.Close(PlainScores(model, kept), model.Scores(kept.Samples), 1e-3);
        Assert.DoesNotContain(model.Explain(all.Row(2)).Neighbours, each => all.Labels[each.Row] == 2);
    }

    [Theory]
    [InlineData(Boundary.Linear, false)]
    [InlineData(Boundary.Linear, true)]
    [InlineData(Boundary.Curved, false)]
    [InlineData(Boundary.Curved, true)]
    public void Familiarity_follows_new_classes(Boundary boundary, bool isBest)
    {
        var made = new MadeUp(3);
        Func<int, (double[], int)> source = made.Blobs(12, 60, _ => 1);
        Table known = MadeUp.Draw(240, source), fresh = MadeUp.Draw(1200, source), added = known.OfClasses(label => label >= 6);
        RfddlModel<int> before = known.OfClasses(label => label < 6).Train(Updatable with { Boundary = boundary, TryEverything = isBest });

        RfddlModel<int> after = before.Update(added.Samples, added.Labels).Reloaded();

        Assert.InRange(before.Refused(fresh.OfClasses(label => label >= 6)), 0.8, 1);
        Assert.InRange(after.Refused(fresh), 0.005, 0.12);
        Assert.InRange(after.Refused(fresh.OfClasses(label => label >= 6)), 0.005, 0.15);
    }

    [Fact]
    public void Stripping_leaves_the_file_of_a_plain_training()
    {
        Table table = Table.Blobs(4, 60, 8, 3);
        RfddlModel<int> model = table.Train(Updatable), stripped = Rfddl.Load<int>(model.Bytes(), ModelParts.Classifier);

        Assert.Equal(table.Train(RfddlOptions.Accurate).Bytes(), model.Bytes(ModelParts.Classifier));
        Assert.True(model.Reloaded() is { IsUpdatable: true, Options.Updatable: true });
        Assert.Contains("no sums", Assert.Throws<InvalidOperationException>(() => stripped.Update(table.Samples, table.Labels)).Message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void New_rows_are_numbered_after_those_that_were_dropped(bool isBest)
    {
        Table table = Table.Blobs(4, 91, 5, 3, noise: 0.2).Rows(20, 71), first = table.Rows(0, 70);
        first.Labels[68] = 0;
        RfddlModel<int> model = first.Train(Updatable with { TryEverything = isBest, DropWrongLabels = true, Boundary = Boundary.Curved });

        Assert.Equal([68], model.Direct.DroppedRows.ToArray());
        Assert.Equal(70, model.Update(table.Row(70), [0]).Reloaded().Explain(table.Row(70)).Neighbours[0].Row);
    }

    [Fact]
    public void A_policy_keeps_to_its_classes()
    {
        Table table = Table.Blobs(5, 80, 8, 4), old = table.OfClasses(label => label > 0), added = table.OfClasses(label => label == 0);
        RfddlModel<int> model = old.Train(Updatable);

        RfddlModel<int> finding = model.WithMinRecall(2, 0.9).Update(added.Samples, added.Labels).Reloaded();
        RfddlModel<int> costed = model.WithCosts((truth, answer) => truth == answer ? 0 : 10 * truth + answer).Update(added.Samples, added.Labels).Forget(2);

        Assert.Equal((DecisionGoal.Threshold, 2), (finding.Decision.Goal, finding.Decision.ClassIndex));
        Assert.Null(finding.Forget(2).Decision);
        Assert.Equal([0, 1, 1, 1, 0, 13, 1, 31, 0], costed.Reloaded().Decision.Costs.ToArray());
    }

    [Fact]
    public void What_cannot_be_updated_says_why()
    {
        Table table = Table.Blobs(6, 20, 3, 2);
        RfddlModel<int> model = table.Train(Updatable);

        Assert.Throws<InvalidOperationException>(() => model.Forget(0));
        Assert.Throws<ArgumentException>(() => model.Forget(5));
        Assert.Equal(1, Assert.Throws<SampleException>(() => model.Update(new Samples([0, 0, 0, 0, double.NaN, 0], 3), [0, 1])).Row);
        Assert.Throws<SampleException>(() => model.Update(new double[2], [0]));
        Assert.Equal(FaultKind.NeedsDirectScheme, new RfddlOptions { Updatable = true }.FindFault().Kind);
        Assert.Equal(nameof(RfddlOptions.MaxSize), (RfddlOptions.Best with { Updatable = true, MaxSize = 9999 }).FindFault().Option);
    }

    /// <summary>The direct scheme on these rows under the model's view, scaling and anchors, by the normal equations.</summary>
    private static double[] PlainScores(RfddlModel<int> model, Table table)
    {
        var content = (DirectContent)model.Content;
        Chain chain = content.Chain;
        int width = chain.Head.FeatureCount, count = table.Count;
        Chain bare = chain with { Head = new([.. Enumerable.Range(0, width * width).Select(i => i / width == i % width ? 1f : 0)], new float[width]) };
        double[][] features = Centred([.. Enumerable.Range(0, count).Select(row => PlainChain.Scores(bare, table.Row(row)))]);
        double[][] targets = Centred([.. table.Labels.Select(label => model.Labels.Select(each => each == label ? 1.0 : 0).ToArray())]);
        double[] shares = [.. model.Labels.Select(each => (double)table.Labels.Count(label => label == each) / count)];

        byte[][] anchors = [.. chain.Curve?.Anchors.Chunk(chain.FeatureCount) ?? []];
        double Distance(int i, int k) => anchors[i].Zip(anchors[k], (a, b) => Math.Pow(Math.Abs(a - b), chain.Curve.Metric == Metric.Manhattan ? 1 : 2)).Sum();
        double[][] norm = Fill(width, width, (i, k) => chain.Curve is null ? (i == k ? 1 : 0) : 1 / (1 + chain.Curve.Rate * Distance(i, k)));
        double[][] gram = Product(Transposed(features), features), whitened = Solve(norm, gram);
        double ridge = model.Direct.Ridge * whitened.Select((row, i) => row[i]).Sum() / count;
        double[][] soft = Product(features, Solve(Fill(width, width, (i, k) => gram[i][k] + ridge * norm[i][k]), Product(Transposed(features), targets)));
        if (model.Direct.Rule == DecisionRule.Plain)
            return [.. soft.SelectMany(row => row.Select((value, j) => content.Sums.Sharpness * (value + shares[j])))];

        int classes = shares.Length;
        double[][] sums = Product(Transposed(targets), soft), means = Fill(classes, classes, (j, k) => sums[j][k] / shares[j] / count), between = Product(Transposed(sums), means);
        double floor = 1e-8 * sums.Select((row, j) => row[j] - between[j][j]).Average();
        double[][] rule = Solve(Fill(classes, classes, (j, k) => sums[j][k] - between[j][k] + (j == k ? floor : 0)), Transposed(means)), own = Product(means, rule);
        return [.. Product(soft, rule).SelectMany(row => row.Select((value, j) => content.Sums.Sharpness * (value - own[j][j] / 2) + Math.Log(shares[j])))];
    }

    private static double[][] Fill(int rows, int columns, Func<int, int, double> entry) =>
        [.. Enumerable.Range(0, rows).Select(i => Enumerable.Range(0, columns).Select(k => entry(i, k)).ToArray())];

    private static double[][] Transposed(double[][] matrix) => Fill(matrix[0].Length, matrix.Length, (i, k) => matrix[k][i]);

    private static double[][] Centred(double[][] rows) =>
        Transposed(rows).Select(column => column.Average()).ToArray() is var mean ? Fill(rows.Length, mean.Length, (i, k) => rows[i][k] - mean[k]) : null;

    private static double[][] Product(double[][] left, double[][] right) =>
        Transposed(right) is var columns ? Fill(left.Length, columns.Length, (i, k) => Kernels.Best.Dot(left[i], columns[k])) : null;

    /// <summary>Gauss-Jordan elimination, for a positive definite system.</summary>
    private static double[][] Solve(double[][] system, double[][] sides)
    {
        double[][] rows = [.. system.Zip(sides, (left, right) => left.Concat(right).ToArray())];
        for (int pivot = 0; pivot < rows.Length; pivot++)
        {
            Kernels.Best.Scale(rows[pivot], 1 / rows[pivot][pivot], rows[pivot]);
            foreach (double[] row in rows.Where((_, i) => i != pivot))
                Kernels.Best.AddScaled(row, -row[pivot], rows[pivot]);
        }

        return [.. rows.Select(row => row[rows.Length..])];
    }
}
