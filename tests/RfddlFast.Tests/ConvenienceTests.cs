namespace RfddlFast.Tests;

/// <summary>The first lines that a C# developer would type.</summary>
public sealed class ConvenienceTests
{
    private static readonly Table Data = Table.Blobs(1, 30, 6, 3, noise: 0.2).Map(value => Math.Round(100 + 20 * value));

    private static double[][] Doubles => [.. Data.Values.Chunk(Data.Features)];

    private static float[][] Floats => [.. Data.Floats.Chunk(Data.Features)];

    [Fact]
    public async Task Jagged_rows_and_a_list_of_enums_train_on_another_thread()
    {
        float[][] rows = Floats;
        List<DayOfWeek> days = [.. Data.Labels.Select(label => (DayOfWeek)label)];

        var small = await Task.Run(() => Rfddl.Train(rows, days));
        DayOfWeek[] answers = small.Predict(rows);

        Assert.Equal(days, answers);
        Assert.Empty(small.Predict(Array.Empty<float[]>()));
    }

    [Fact]
    public void Every_kind_of_rows_gives_the_same_model_and_answers()
    {
        byte[][] pixels = [.. Floats.Select(row => Array.ConvertAll(row, value => (byte)value))];
        List<ReadOnlyMemory<float>> embeddings = [.. Floats.Select(row => row.AsMemory())];
        RfddlModel<int> model = Data.Train();
        RfddlModel<int>[] others =
        [
            Rfddl.Train(Doubles, Data.Labels), Rfddl.Train(Floats.ToList(), Data.Labels.ToList()), Rfddl.Train(pixels, Data.Labels),
            Rfddl.Train(embeddings, Data.Labels.Select(label => label)), Rfddl.Train(Samples.From(Floats.Take(30)), Data.Labels),
        ];

        Assert.All(others, other => Assert.Equal<double>(model.Objective, other.Objective));
        Assert.All(
            [model.Predict(Doubles), model.Predict(pixels), model.Predict(embeddings), model.PredictAll(Data.View(sparse: true))],
            answers => Assert.Equal(Data.Labels, answers));
        Assert.Equal((1, 2), (model.Predict(pixels[1]), model.Predict(embeddings[2])));
        Assert.Equal(model.PredictProbabilities(Floats)[4], model.PredictProbabilities(Floats[4]));
    }

    [Fact]
    public void A_ragged_or_null_row_is_named()
    {
        float[][] rows = Floats;
        rows[7] = [1, 2];
        Assert.Equal(7, Assert.Throws<SampleException>(() => Rfddl.Train(rows, Data.Labels)).Row);
        rows[0] = null;
        Assert.Equal(0, Assert.Throws<SampleException>(() => Rfddl.Train(rows, Data.Labels)).Row);
    }

    [Fact]
    public void Enums_bools_and_chars_come_back_from_bytes()
    {
        RoundTrip([DayOfWeek.Monday, DayOfWeek.Friday, (DayOfWeek)9], ["Monday", "Friday", "9"]);
        RoundTrip([false, true, true], ["False", "True"]);
        RoundTrip(['a', 'é', '茶'], ["a", "é", "茶"]);

        static void RoundTrip<T>(T[] names, string[] texts)
        {
            T[] labels = [.. Data.Labels.Select(label => names[label])];
            using var saved = new MemoryStream();
            Rfddl.Train(Floats, labels).Save(saved);

            Assert.Equal(labels, Rfddl.Load<T>(saved.ToArray()).Predict(Floats));
            Assert.Equal(texts, Rfddl.Load<string>(saved.ToArray()).Labels);
            Assert.Contains("enum type", Assert.Throws<InvalidDataException>(() => Rfddl.Load<Backend>(saved.ToArray())).Message);
        }
    }

    [Theory]
    [InlineData(Scheme.Embedding, Scaling.Standard)]
    [InlineData(Scheme.Reconstruction, Scaling.None)]
    [InlineData(Scheme.Embedding, Scaling.UnitNorm)]
    [InlineData(Scheme.Direct, Scaling.Standard)]
    [InlineData(Scheme.Direct, Scaling.UnitNorm)]
    public void The_weights_give_the_scores(Scheme scheme, Scaling scaling)
    {
        bool isDirect = scheme == Scheme.Direct;
        var options = new RfddlOptions { Scheme = scheme, Scaling = scaling };
        RfddlModel<int> model = Data.Train(isDirect ? options with { Boundary = Boundary.Linear, Roots = Roots.On } : options);
        double[] u = [.. Data.Row(0).Select(value => isDirect ? Math.Sqrt(value) : value)];
        double length = scaling == Scaling.UnitNorm ? Math.Sqrt(u.Sum(value => value * value)) : 1;
        float[] scores = new float[3];

        model.PredictScores(Data.Row(0), scores);
        LinearWeights linear = model.GetWeights();

        Check.Close(
            scores.Select(score => (double)score),
            linear.Bias.Select((bias, j) => bias + linear.Weights[j].Zip(u, (weight, value) => weight * value).Sum() / length), 1e-4);
        Assert.Throws<InvalidOperationException>(Data.Train(RfddlOptions.Accurate with { Boundary = Boundary.Curved }).GetWeights);
    }

    [Fact]
    public void The_atoms_labels_survive_a_save_unseen_and_convergence_is_told()
    {
        string[] labels = [.. Data.Labels.Select((label, row) => row == 0 ? "z" : $"{"zba"[label]}")];
        RfddlModel<string> model = Rfddl.Train(Floats, labels, new() { AtomsPerClass = 2 });
        using var saved = new MemoryStream();
        model.Save(saved);
        RfddlModel<string> loaded = Rfddl.Load<string>(saved.ToArray());

        Assert.Equal(["z", "z", "b", "b", "a", "a"], loaded.AtomLabels);
        Assert.Empty(loaded.Metadata);
        Assert.True(loaded.HasConverged);
        Assert.False(Data.Train(new() { MaxIterations = 2, Tolerance = 0 }).HasConverged);
    }
}
