namespace RfddlFast.Tests.Deciding;

/// <summary>Weights, groups, budgets, rules, reasons and updates together, on small and awkward data.</summary>
public sealed class CombinationTests
{
    [Fact]
    public void Any_combination_gives_a_sound_model_or_a_clear_refusal()
    {
        int rounds = int.TryParse(Environment.GetEnvironmentVariable("RFDDL_FUZZ_ROUNDS"), out int asked) ? asked : 60, trained = 0;
        for (int seed = 0; seed < rounds; seed++)
        {
            Exception failure = Record.Exception(() => trained += Try(new Random(seed)) ? 1 : 0);
            Assert.True(failure is null, $"Seed {seed}: {failure}");
        }

        Assert.InRange(trained, rounds / 2, rounds);
    }

    private static bool Try(Random random)
    {
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        int classes = Any(1, 2, 3, 5), features = Any(1, 2, 16, 25);
        Table all = Table.Blobs(random.Next(), classes * Any(1, 2, 3, 12), features, classes, Any(0, 0.01, 1), Any(0, 0, 0.7));
        all = Any(all, all.Map(Math.Round), all.Map(value => 1e9 + value), all.Map(value => 1e-20 * value));
        bool isBest = classes == 1 || Any(true, false), isUpdatable = classes > 1 && Any(true, true, false), isSparse = Any(true, false);
        RfddlOptions options = RfddlOptions.Accurate with
        {
            TryEverything = isBest,
            Updatable = isUpdatable,
            Boundary = Any(Boundary.Auto, Boundary.Linear, Boundary.Curved),
            Priors = Any(Priors.Observed, Priors.Uniform),
            Anchors = Any<int?>(null, 4, 14),
            DropWrongLabels = Any(false, false, true),
            MaxSize = isBest && !isUpdatable ? Any<long?>(null, 2500, 6000) : null,
            Threads = 1,
        };
        Samples samples = all.View(isSparse);
        samples = Any(true, false) ? samples.WithWeights([.. all.Labels.Select(_ => Any(0, 1, 1, 2, 0.3, 1e4))]) : samples;
        samples = Any(true, false, false) ? samples.WithGroups(all.Labels.Select(_ => random.Next(4))) : samples;
        samples = features > 2 && Any(true, false) ? samples.WithShape(features == 16 ? SampleShape.Signal(8, 2) : SampleShape.Picture(5, 5)) : samples;

        RfddlModel<int> model;
        try
        {
            model = Rfddl.Train<int>(samples, all.Labels, options);
        }
        catch (Exception refusal) when (refusal is SampleException || Fault.Of(refusal)?.Kind == FaultKind.BudgetTooSmall)
        {
            return false;
        }

        Assert.InRange(model.Bytes().Length, 1, options.MaxSize ?? int.MaxValue);
        RequireSound(model, all, isSparse);
        if (model.HeldOutCurve(model.Labels[0]).Length > 0)
            RequireSound(model = model.WithMinRecall(model.Labels[0], 1), all, isSparse);
        if (!isUpdatable)
            return true;

        Table added = all.Rows(0, 2).Map(value => 1.5 * value);
        RequireSound(model = model.Update(added.View(isSparse), [-1, added.Labels[1]], threads: 1), all, isSparse);
        RequireSound(model.Forget(model.Labels[random.Next(2)], threads: 1), all, isSparse);
        return true;
    }

    private static void RequireSound(RfddlModel<int> model, Table table, bool isSparse)
    {
        RfddlModel<int> loaded = model.Reloaded();
        Assert.Empty(loaded.Metadata);
        Assert.Equal(model.Bytes(), loaded.Bytes());
        Assert.Equal(model.PredictAll(table.View(isSparse)), loaded.PredictAll(table.View(isSparse)));
        Assert.All(loaded.PredictProbabilities(table.View(isSparse)), row => Assert.Equal(1, row.Sum(), 1e-4));
        if (model.HasFamiliarity)
            Assert.Equal(model.PredictFamiliarity(table.Samples), loaded.PredictFamiliarity(table.Samples));
        Assert.All(loaded.Explain(table.Rows(0, 1).View(isSparse)).Contributions, part => Assert.True(double.IsFinite(part)));
    }
}
