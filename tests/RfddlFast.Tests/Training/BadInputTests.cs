namespace RfddlFast.Tests.Training;

public sealed class BadInputTests
{
    private readonly Table _table = Table.Blobs(1, 24, 5, 3);

    [Theory]
    [InlineData(double.NaN, "NaN")]
    [InlineData(double.NegativeInfinity, "infinite")]
    [InlineData(1e305, "above 1e300")]
    public void An_unusable_value_is_named_with_its_place(double value, string cause)
    {
        RfddlModel<int>[] models = [_table.Train(new() { Scaling = Scaling.Standard }), _table.Train(new() { Scaling = Scaling.UnitNorm })];
        _table.Values[7 * 5 + 3] = value;
        foreach (bool sparse in new[] { false, true })
        {
            Action[] uses =
            [
                () => Rfddl.Train<int>(_table.View(sparse), _table.Labels),
                .. models.SelectMany(model => new Action[]
                {
                    () => model.Predict(_table.View(sparse), new int[24]),
                    () => model.PredictProbabilities(_table.View(sparse), new float[24 * 3]),
                    () => model.PredictTop(_table.View(sparse), 1, new int[24], new float[24]),
                    () => model.Encode(_table.View(sparse), new double[24 * model.AtomCount]),
                    () => model.Reconstruct(_table.View(sparse), new double[24 * 5]),
                }),
            ];
            Assert.All(uses, use =>
            {
                var failure = Assert.Throws<SampleException>(use);
                Assert.Equal((7, 3), (failure.Row, failure.Feature));
                Assert.Contains(cause, failure.Message);
            });
        }
    }

    [Fact]
    public void A_wrong_width_is_refused()
    {
        RfddlModel<int> model = _table.Train();
        Assert.Contains("4 features, but the model was trained on 5", Assert.Throws<SampleException>(() => model.Predict(new float[4])).Message);
        Assert.Equal(2, Assert.Throws<SampleException>(() => Rfddl.Train<int>(new Samples(new double[11], 5), [0, 1])).Row);
        Assert.Contains("24 × 3", Assert.Throws<ArgumentException>(() => model.PredictProbabilities(_table.Samples, new float[24])).Message);
    }

    [Theory]
    [InlineData(new[] { 1, 1 }, "must rise")]
    [InlineData(new[] { 1, 5 }, "outside 0 to 4")]
    [InlineData(new[] { -1, 2 }, "outside 0 to 4")]
    public void Bad_sparse_columns_are_refused(int[] columns, string cause)
    {
        Assert.Contains(cause, Assert.Throws<SampleException>(() => _table.Train().Predict(Samples.Sparse(columns, new float[] { 1, 2 }, 5))).Message);
        Assert.Equal(1, Assert.Throws<SampleException>(() => Rfddl.Train<int>(Samples.Sparse([0, 0, 2], columns, new float[] { 1, 2 }, 5), [0, 1])).Row);
    }

    [Fact]
    public void Data_that_cannot_teach_is_refused()
    {
        static string Refusal(Table table, RfddlOptions options = null) => Assert.Throws<SampleException>(() => table.Train(options)).Message;
        Assert.Contains("every row has the label \"4\"", Refusal(_table with { Labels = [.. Enumerable.Repeat(4, 24)] }));
        Assert.Contains("all 24 rows are identical", Refusal(_table.Map(value => value < 0 ? -0.0 : 0.0)));
        Assert.Contains("24 samples but 2 labels", Refusal(_table with { Labels = [0, 1] }));
        Assert.Contains("there are none", Refusal(new([], 3, [])));
        Assert.Contains("identical once scaled", Refusal(new([1, 2, 3], 1, [0, 1, 1]), new() { Scaling = Scaling.UnitNorm }));
        Assert.Equal(1, Assert.Throws<SampleException>(() => Rfddl.Train<string>(new double[,] { { 1 }, { 2 } }, ["a", null])).Row);
        Assert.Throws<NotSupportedException>(() => Rfddl.Train<double>(new double[,] { { 1 }, { 2 } }, [0.5, 1]));
    }

    [Fact]
    public void An_option_out_of_range_is_named()
    {
        (RfddlOptions, string)[] cases =
        [
            (new() { Alpha = 0 }, "Alpha"), (new() { Beta = double.NaN }, "Beta"), (new() { Gamma = -1 }, "Gamma"),
            (new() { Tolerance = -1 }, "Tolerance"), (new() { AtomsPerClass = 0 }, "AtomsPerClass"), (new() { Neighbours = 65 }, "Neighbours"),
            (new() { MaxIterations = 0 }, "MaxIterations"), (new() { Threads = 0 }, "Threads"), (new() { Scaling = (Scaling)9 }, "Scaling"),
            (new() { Departures = Departures.GuardedGraph }, "Departures"),
        ];
        Assert.All(cases, each => Assert.Equal(each.Item2, Assert.Throws<ArgumentOutOfRangeException>(() => _table.Train(each.Item1)).ParamName));
    }

    [Fact]
    public void Extremes_give_probabilities_or_a_clear_error_and_never_NaN()
    {
        Table[] tables =
        [
            _table, _table.Map(value => value * 1e200), _table.Map(value => value * 1e-200), Table.Blobs(2, 6, 20, 3),
            new([0, 0, 1, 1, 0, 1, 1, 0], 2, [0, 0, 1, 1]), new([1, 2], 1, [0, 1]), new([1, 1, 2, 2], 1, [0, 1, 0, 1]), new([0, 0, 0, 0, 0, 1], 3, [0, 1]),
        ];
        RfddlOptions[] settings =
        [
            new(), RfddlOptions.AsPrinted, new() { Scaling = Scaling.None }, new() { Gamma = 0, MaxIterations = 1 },
            new() { Alpha = 1e305 }, new() { Alpha = 1e-300 }, new() { Beta = 1e300 }, new() { Beta = 1e-300 }, new() { Gamma = 1e300 },
        ];
        foreach ((Table table, RfddlOptions options) in tables.SelectMany(table => settings.Select(options => (table, options))))
        {
            try
            {
                RfddlModel<int> model = table.Train(options);
                float[] probabilities = new float[table.Count * model.Labels.Length];
                model.PredictProbabilities(table.Samples, probabilities);
                Assert.Equal(table.Count, probabilities.Sum(), 1e-4);
            }
            catch (ArithmeticException failure) when (options != new RfddlOptions())
            {
                Assert.StartsWith("Training failed in double precision", failure.Message);
            }
        }
    }

    [Fact]
    public void A_training_that_cannot_fit_names_an_option_that_does()
    {
        Table table = Table.Blobs(3, 900, 20, 30);
        using var trainer = new RfddlTrainer(new() { Threads = 1, Backend = Backend.Managed });
        trainer.Pipeline.AvailableMemory = 20_000_000;
        string message = Assert.Throws<InsufficientMemoryException>(() => trainer.Train<int>(table.Samples, table.Labels)).Message;
        int atoms = int.Parse(message.Split("Set AtomsPerClass to ")[1].Split(' ')[0], null);
        trainer.Options = trainer.Options with { AtomsPerClass = atoms };
        Assert.Equal(30 * atoms, trainer.Train<int>(table.Samples, table.Labels).AtomCount);
        trainer.Options = trainer.Options with { AtomsPerClass = atoms + 1 };
        Assert.Throws<InsufficientMemoryException>(() => trainer.Train<int>(table.Samples, table.Labels));

        trainer.Pipeline.AvailableMemory = 1000;
        message = Assert.Throws<InsufficientMemoryException>(() => trainer.Train<int>(table.Samples, table.Labels)).Message;
        Assert.Contains("RfddlOptions.Accurate", message);
        Assert.DoesNotContain("AtomsPerClass", message);
    }
}
