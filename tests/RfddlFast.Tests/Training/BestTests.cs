using RfddlFast.Tests.Inference;
using RfddlFast.Tests.Storage;

namespace RfddlFast.Tests.Training;

/// <summary>The best preset on pictures and signals, as users meet it.</summary>
public sealed class BestTests
{
    private static readonly RfddlOptions Patches = RfddlOptions.Best with { View = FeatureView.Patches };

    public static TheoryData<string> Kinds => ["grey", "colour", "signal", "channels"];

    [Theory, MemberData(nameof(Kinds))]
    public void Patches_are_chosen_where_they_help_and_the_model_says_so(string kind)
    {
        (SampleShape shape, Table training, Table fresh) = Waves(kind, 45);
        RfddlModel<int> model = Train(training, shape, RfddlOptions.Best);
        int Mistakes(RfddlModel<int> of) => fresh.Count - of.Evaluate(fresh.Samples, fresh.Labels).Correct;

        Assert.Equal((FeatureView.Patches, shape, shape.ValueCount), (model.Direct.View, model.Shape, model.FeatureCount));
        Assert.True(2 * Mistakes(model) < Mistakes(training.Train(RfddlOptions.Accurate)));
        Assert.Equal([FeatureView.Values, FeatureView.Values, FeatureView.Patches, FeatureView.Patches], model.Direct.Candidates.Select(score => score.View));
        CandidateScore chosen = Assert.Single(model.Direct.Candidates, score => score.IsChosen);
        Assert.Equal((model.Direct.Cells, model.Direct.AnchorCount, model.Direct.HeldOutLogLoss), (chosen.Cells, chosen.AnchorCount, chosen.HeldOutLogLoss));
        Assert.All(model.PatchAtoms, atom => Assert.Equal(0, atom.Weights.Sum(), 1e-4));
        Assert.Contains("FeatureView.Values", Assert.Throws<InvalidOperationException>(model.GetWeights).Message);
    }

    [Fact]
    public void Where_patches_do_not_help_the_model_is_the_accurate_one()
    {
        Table table = Table.Blobs(1, 60, 64, 4, noise: 1.5);
        RfddlModel<int> model = Train(table, SampleShape.Picture(8, 8), RfddlOptions.Best), loaded = Rfddl.Load<int>(Saved(model));
        Assert.Equal(table.Train(RfddlOptions.Accurate).Scores(table.Samples), model.Scores(table.Samples));
        Assert.Equal((RfddlOptions.Best, model.Shape, FeatureView.Values), (loaded.Options, loaded.Shape, loaded.Direct.View));
        Assert.Equal(model.Direct.Candidates, loaded.Direct.Candidates.AsEnumerable());
        Assert.Empty(loaded.Metadata);
    }

    [Theory, MemberData(nameof(Kinds)), Trait("Category", "Simd")]
    public void A_patch_model_is_a_chain_that_comes_back_whole(string kind)
    {
        (SampleShape shape, Table training, Table fresh) = Waves(kind, 12);
        foreach (Boundary boundary in new[] { Boundary.Linear, Boundary.Curved })
        {
            RfddlModel<int> model = Train(training, shape, Patches with { Boundary = boundary }), loaded = Rfddl.Load<int>(Saved(model));

            // A feature that lies on a byte's edge may round the other way in doubles.
            ChainTests.AssertPlain(model.Content.Chain, fresh.Rows(0, 9), boundary == Boundary.Linear ? 1e-4 : 2e-3);
            Assert.Equal(3, Saved(model)[8]);
            Assert.Equal(Saved(model), Saved(loaded));
            Assert.Equal((model.Options, model.Shape, model.Direct.Cells), (loaded.Options, loaded.Shape, loaded.Direct.Cells));
            Assert.Equal(model.Scores(fresh.Samples), loaded.Scores(fresh.Samples));
            Assert.Equal(model.Scores(fresh.Samples)[3..6], model.Scores(fresh.Row(1)));
        }
    }

    [Theory, MemberData(nameof(Kinds))]
    public void The_units_the_order_of_channels_and_the_threads_change_nothing(string kind)
    {
        (SampleShape shape, Table training, Table fresh) = Waves(kind, 24);
        RfddlOptions linear = Patches with { Boundary = Boundary.Linear, Threads = 1 };
        double[] expected = Train(training, shape, linear).Scores(fresh.Samples);
        foreach (Func<double, double> units in new Func<double, double>[] { x => 1e9 + x, x => x * 1e250, x => x * 1e-200 })
            Check.Close(expected, Train(training.Map(units), shape, linear with { Threads = 3 }).Scores(fresh.Map(units).Samples), 1e-3);

        SampleShape planar = shape.Kind == SampleKind.Picture
            ? SampleShape.Picture(shape.Width, shape.Height, shape.Channels, channelsFirst: true)
            : SampleShape.Signal(shape.Length, shape.Channels, channelsFirst: true);
        Table InPlanes(Table table) => table with
        {
            Values = [.. table.Values.Chunk(shape.ValueCount).SelectMany(row => row.Index().OrderBy(each => each.Index % shape.Channels).Select(each => each.Item))],
        };
        Check.Close(expected, Train(InPlanes(training), planar, linear).Scores(InPlanes(fresh).Samples), 1e-4);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Flat_samples_and_constant_channels_are_told_apart_by_their_levels(string kind)
    {
        SampleShape shape = Waves(kind, 3).Shape;
        var made = new MadeUp(2);
        Table table = MadeUp.Draw(20, row =>
        {
            double level = row % 2 + 0.1 * made.Normal();
            return ([.. Enumerable.Range(0, shape.ValueCount).Select(j => j % shape.Channels == 0 ? level : 7)], row % 2);
        });
        Assert.Equal(table.Labels, Train(table, shape, Patches).PredictAll(table.Samples));
        Assert.Equal(FeatureView.Values, Train(table, shape, RfddlOptions.Best).Direct.View);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_bad_value_is_named_and_a_far_one_is_answered(string kind)
    {
        (SampleShape shape, Table training, Table fresh) = Waves(kind, 12);
        RfddlModel<int> model = Train(training, shape, Patches);
        foreach (int place in new[] { 0, shape.IndexOf(shape.Width / 2, shape.Height / 2, 0), shape.ValueCount - 1 })
        {
            Table bad = fresh.Rows(0, 3);
            foreach (double value in new[] { 3e38, -1e300 })
            {
                bad.Values[2 * shape.ValueCount + place] = value;
                Assert.Equal(1, model.PredictProbabilities(bad.Samples)[2].Sum(), 1e-5);
            }

            foreach (double value in new[] { double.NaN, double.NegativeInfinity })
            {
                bad.Values[2 * shape.ValueCount + place] = value;
                Action[] calls = [() => model.PredictAll(bad.Samples), () => model.PredictAll(new(bad.Floats, bad.Features)), () => Train(bad, shape, Patches)];
                Assert.All(calls.Select(Assert.Throws<SampleException>), failure => Assert.Equal((2, place), (failure.Row, failure.Feature)));
            }
        }
    }

    [Fact]
    public void Shapes_without_patches_keep_the_values_or_say_why()
    {
        Table table = Table.Blobs(3, 20, 24, 2);
        string Refusal(Action action) => Assert.Throws<SampleException>(action).Reason;
        Assert.Equal(FeatureView.Values, Train(table, SampleShape.Picture(24, 1), RfddlOptions.Best).Direct.View);
        Assert.Equal("patches need sides of 4 to 256 pixels, and each sample is a picture of 1 × 24", Refusal(() => Train(table, SampleShape.Picture(1, 24), Patches)));
        Assert.Equal("patches need pictures or signals, and these are plain rows of numbers", Refusal(() => table.Train(Patches)));
        Assert.Equal("they have 24 features, but a signal of length 5 with 5 channels has 25", Refusal(() => table.Samples.WithShape(SampleShape.Signal(5, 5))));
        Assert.Equal(FaultKind.NeedsBestPreset, (RfddlOptions.Accurate with { View = FeatureView.Patches }).FindFault().Kind);
    }

    [Fact]
    public void Groups_wrong_labels_and_cross_validation_work_on_patches()
    {
        (SampleShape shape, Table table, _) = Waves("signal", 150, classes: 5);
        table.Labels[7] = 4;
        Samples samples = table.Samples.WithShape(shape).WithGroups(Enumerable.Range(0, 150).Select(row => row / 5));
        RfddlModel<int> model = Rfddl.Train<int>(samples, table.Labels, RfddlOptions.Best with { DropWrongLabels = true });
        Assert.Equal((FeatureView.Patches, 30), (model.Direct.View, model.Direct.GroupCount));
        Assert.Contains(7, model.Direct.DroppedRows);
        Rfddl.CrossValidate(samples, table.Labels, Patches, afterSplit: (_, fold) => Assert.Equal(shape, fold.Shape));
    }

    [Fact]
    public void Progress_rises_to_the_end_and_training_can_be_cancelled()
    {
        (SampleShape shape, Table table, _) = Waves("grey", 30);
        using var trainer = new RfddlTrainer(RfddlOptions.Best);
        List<int> percents = [];
        double[] expected = trainer.Train<int>(table.Samples.WithShape(shape), table.Labels, new Callback(report => percents.Add(report.Iteration))).Scores(table.Samples);
        Assert.Equal(percents.Distinct().Order(), percents);
        Assert.Equal(100, percents[^1]);

        using var source = new CancellationTokenSource();
        var cancel = new Callback(report => (report.Iteration > 40 ? source : null)?.Cancel());
        Assert.Throws<OperationCanceledException>(() => trainer.Train<int>(table.Samples.WithShape(shape), table.Labels, cancel, source.Token));
        Assert.Equal(expected, trainer.Train<int>(table.Samples.WithShape(shape), table.Labels).Scores(table.Samples));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_mutated_patch_section_with_a_true_checksum_is_refused_or_works(string kind)
    {
        (SampleShape shape, Table training, _) = Waves(kind, 6);
        List<(string Tag, byte[] Body)> sections = TaggedFileTests.Sections(Train(training, shape, Patches));
        byte[] body = sections.Single(section => section.Tag == "PTCH").Body, original = [.. body];
        var random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 300; round++)
        {
            original.CopyTo(body, 0);
            body[round % 3 == 0 ? body.Length - 1 - random.Next(8) : random.Next(110)] = (byte)random.Next(256);
            try
            {
                RfddlModel<int> model = Rfddl.Load<int>(TaggedFileTests.Join(sections));
                Assert.Equal(1, model.PredictProbabilities(new MadeUp(round).Normals(model.FeatureCount)).Sum(), 1e-4);
            }
            catch (InvalidDataException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 50, 290);
    }

    internal static (SampleShape Shape, Table Training, Table Fresh) Waves(string kind, int rows, int classes = 3)
    {
        SampleShape shape = kind switch
        {
            "grey" => SampleShape.Picture(13, 10),
            "colour" => SampleShape.Picture(9, 11, 3),
            "signal" => SampleShape.Signal(70),
            _ => SampleShape.Signal(30, 2),
        };
        Func<int, (double[], int)> source = new MadeUp(1).Waves(shape, classes);
        return (shape, MadeUp.Draw(rows, source).Map(value => (float)value), MadeUp.Draw(90, source).Map(value => (float)value));
    }

    private static RfddlModel<int> Train(Table table, SampleShape shape, RfddlOptions options) =>
        Rfddl.Train<int>(table.Samples.WithShape(shape), table.Labels, options);

    private static byte[] Saved(RfddlModel<int> model) => TaggedFileTests.Saved(model);
}
