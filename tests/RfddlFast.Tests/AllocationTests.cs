namespace RfddlFast.Tests;

public sealed class AllocationTests
{
    public static MatrixTheoryData<Backend, int, int> Trainings => new([Backend.Managed, Backend.OpenBlas], [1, 2], [40, 400]);

    [Theory]
    [MemberData(nameof(Trainings))]
    public void An_iteration_allocates_nothing(Backend backend, int threads, int features)
    {
        Check.Available(backend);
        Table table = Table.Blobs(1, 240, features, 8);
        using var trainer = new RfddlTrainer(new() { Backend = backend, Threads = threads, Tolerance = 0, MaxIterations = 8 });
        long[] totals = new long[8];
        var record = new Callback(progress => totals[progress.Iteration - 1] = GC.GetAllocatedBytesForCurrentThread());
        trainer.Train<int>(table.Samples, table.Labels, record);
        trainer.Train<int>(table.Samples, table.Labels, record);
        Assert.NotEqual(0, totals[0]);
        Assert.Equal(totals[0], totals[^1]);
    }

    [Theory]
    [InlineData(Backend.Managed, 40)]
    [InlineData(Backend.OpenBlas, 400)]
    public void A_reused_trainer_allocates_only_its_model(Backend backend, int features)
    {
        Check.Available(backend);
        Table table = Table.Blobs(1, 240, features, 8);
        string[] labels = [.. table.Labels.Select(label => $"class {label}")];
        using var trainer = new RfddlTrainer(new() { Backend = backend, Threads = 1 });
        RfddlModel<string> model = null;
        long allocated = Allocated(() => model = trainer.Train<string>(table.Samples, labels));
        Assert.Equal(Footprint.Of(model, except: [.. labels, model.Metadata, Model.SampleView.Values, Array.Empty<int>()]), allocated);
    }

    [Theory]
    [InlineData(Scaling.UnitNorm, 10)]
    [InlineData(Scaling.UnitNorm, 700)]
    [InlineData(Scaling.Standard, 700)]
    [InlineData(Scaling.Standard, 20_000)]
    public void A_prediction_allocates_nothing(Scaling scaling, int features)
    {
        Table table = Table.Blobs(2, 21, features, 7);
        RfddlModel<int> model = table.Train(new() { Scaling = scaling });
        float[] floats = table.Floats, probabilities = new float[21 * 7];
        int[] labels = new int[21 * 7], columns = [1, 5];
        double[] codes = new double[21 * model.AtomCount];
        Assert.Equal(0, Allocated(() =>
        {
            model.Predict(floats.AsSpan(0, features));
            model.Predict(table.Values.AsSpan(0, features));
            model.Predict(Samples.Sparse(columns, floats.AsSpan(0, 2), features));
            model.Predict(table.Samples, labels.AsSpan(0, 21));
            model.PredictProbabilities(new Samples(floats, features), probabilities);
            model.PredictTop(table.Samples, 7, labels, probabilities);
            model.Encode(table.Samples, codes);
        }));
    }

    [Theory]
    [InlineData(Boundary.Linear, 40)]
    [InlineData(Boundary.Linear, 400)]
    [InlineData(Boundary.Curved, 40)]
    public void A_reused_trainer_allocates_only_its_direct_model(Boundary boundary, int features)
    {
        Table table = Table.Blobs(1, 240, features, 8);
        using var trainer = new RfddlTrainer(RfddlOptions.Accurate with { Boundary = boundary, Threads = 1 });
        RfddlModel<int> model = null;
        long allocated = Allocated(() => model = trainer.Train<int>(table.Samples, table.Labels));
        Assert.InRange(allocated, 1, Footprint.Of(model, except: []));
    }

    [Theory]
    [InlineData(Boundary.Linear, 700)]
    [InlineData(Boundary.Curved, 10)]
    [InlineData(Boundary.Curved, 700)]
    [InlineData(Boundary.Curved, 40_000)]
    public void A_direct_prediction_allocates_nothing(Boundary boundary, int features)
    {
        Table table = Table.Blobs(2, 21, features, 7);
        RfddlModel<int> model = table.Train(RfddlOptions.Accurate with { Boundary = boundary, Roots = Roots.On });
        float[] floats = table.Floats, probabilities = new float[21 * 7], familiarity = new float[21];
        int[] labels = new int[21], columns = [1, 5];
        Assert.Equal(0, Allocated(() =>
        {
            model.Predict(floats.AsSpan(0, features));
            model.Predict(floats.AsSpan(0, features), out _);
            model.Predict(Samples.Sparse(columns, floats.AsSpan(0, 2), features));
            model.Predict(table.Samples, labels);
            model.Predict(table.Samples, labels, familiarity);
            model.PredictProbabilities(new Samples(floats, features), probabilities, familiarity);
            model.PredictTop(table.Samples, 1, labels, familiarity);
        }));
    }

    [Theory]
    [InlineData(SampleKind.Picture, 32, Boundary.Linear)]
    [InlineData(SampleKind.Picture, 128, Boundary.Curved)]
    [InlineData(SampleKind.Signal, 10_000, Boundary.Linear)]
    public void A_patch_prediction_allocates_nothing(SampleKind kind, int size, Boundary boundary)
    {
        SampleShape shape = kind == SampleKind.Picture ? SampleShape.Picture(size, size, 3) : SampleShape.Signal(size, 3);
        Table table = MadeUp.Draw(6, new MadeUp(1).Waves(shape));
        RfddlModel<int> model = Rfddl.Train<int>(
            table.Samples.WithShape(shape), table.Labels, RfddlOptions.Best with { View = FeatureView.Patches, Boundary = boundary });
        float[] floats = table.Floats, probabilities = new float[6 * 3], familiarity = new float[6];
        Assert.Equal(0, Allocated(() =>
        {
            model.Predict(floats.AsSpan(0, shape.ValueCount));
            model.PredictProbabilities(table.Samples, probabilities, familiarity);
        }));
    }

    [Fact]
    public void A_prediction_from_some_columns_allocates_nothing()
    {
        Table table = Table.Blobs(3, 6, 400, 2, zeros: 0.9);
        RfddlModel<int> model = table.Train(RfddlOptions.Best);
        float[] floats = table.Floats;
        int[] labels = new int[6], columns = [1, 5];
        Assert.NotEmpty(model.IgnoredFeatures);
        Assert.Equal(0, Allocated(() =>
        {
            model.Predict(floats.AsSpan(0, 400));
            model.Predict(Samples.Sparse(columns, floats.AsSpan(0, 2), 400));
            model.Predict(table.Samples, labels);
        }));
    }

    private static long Allocated(Action action)
    {
        action();
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
