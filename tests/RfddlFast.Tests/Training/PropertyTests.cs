using RfddlFast.Training;

namespace RfddlFast.Tests.Training;

/// <summary>What must hold on any data. Each seed draws a shape, options and samples.</summary>
public sealed class PropertyTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 25)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_objective_never_rises(int seed)
    {
        (Table table, RfddlOptions options) = Draw(seed);
        double[] objective = [.. table.Train(options with { Tolerance = 0, MaxIterations = 15 }).Objective];
        Assert.Equal(15, objective.Length);
        Assert.All(objective.Zip(objective.Skip(1)), step => Assert.True(step.Second <= step.First, $"{step.First} rose to {step.Second}"));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_overall_scale_changes_nothing(int seed)
    {
        (Table table, RfddlOptions options) = Draw(seed);
        double factor = new[] { 255, 1e-3, 1e30, 1e-170, 1e250 }[seed % 5];
        Table scaled = table.Map(value => value * factor);
        RfddlModel<int> plain = table.Train(options), other = scaled.Train(options);
        Check.Close(plain.Objective, other.Objective, 1e-9);
        Check.Close(plain.Scores(table.Samples), other.Scores(scaled.Samples), 1e-5);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_names_of_the_labels_change_nothing(int seed)
    {
        // Coarse values make distances tie, which is where an order of classes could show.
        (Table table, RfddlOptions options) = Draw(seed);
        table = table.Map(value => Math.Sign(value));
        string[] names = ["zebra", "-1", "café", "007", "10", "9"];
        RfddlModel<int> numbered = table.Train(options);
        RfddlModel<string> named = Rfddl.Train<string>(table.Samples, [.. table.Labels.Select(label => names[label])], options);
        int[] places = [.. numbered.Labels.Select(label => named.Labels.IndexOf(names[label]))];
        Assert.Equal<double>(numbered.Objective, named.Objective);
        Assert.Equal(numbered.Scores(table.Samples), named.Scores(table.Samples).Chunk(places.Length).SelectMany(row => places.Select(j => row[j])));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_storage_changes_nothing(int seed)
    {
        (Table table, RfddlOptions options) = Draw(seed);
        table = table.Map(value => (float)value);
        options = options with { Scaling = (Scaling)(seed % 4) };
        RfddlModel<int> dense = table.Train(options), sparse = Rfddl.Train<int>(table.View(sparse: true), table.Labels, options);
        Assert.Equal<double>(dense.Objective, Rfddl.Train<int>(new Samples(table.Floats, table.Features), table.Labels, options).Objective);
        Check.Close(dense.Objective, sparse.Objective, 1e-9);
        Check.Close(dense.Scores(table.Samples), sparse.Scores(table.View(sparse: true)), 1e-5);
    }

    [Theory]
    [InlineData(Scaling.None)]
    [InlineData(Scaling.Standard)]
    [InlineData(Scaling.UnitNorm)]
    public void The_span_gives_what_the_features_give(Scaling scaling)
    {
        // Features of zeros change no result, but move training into the samples' span.
        Table narrow = Table.Blobs(5, 30, 30, 3).Map(value => value + 2);
        var wide = new Table([.. narrow.Values.Chunk(30).SelectMany(row => row.Concat(new double[9]))], 39, narrow.Labels);
        var options = new RfddlOptions { Scaling = scaling, AtomsPerClass = 4 };
        RfddlModel<int> plain = narrow.Train(options), inSpan = wide.Train(options);
        double[] expected = new double[narrow.Values.Length], found = new double[wide.Values.Length];
        plain.Reconstruct(narrow.Samples, expected);
        inSpan.Reconstruct(wide.Samples, found);
        Check.Close(plain.Objective, inSpan.Objective, 1e-9);
        Check.Close(expected, found.Chunk(39).SelectMany(row => row[..30]), 1e-8);
    }

    [Theory]
    [InlineData(Backend.Managed, 3300, 40)]
    [InlineData(Backend.Managed, 300, 500)]
    [InlineData(Backend.OpenBlas, 3300, 40)]
    [InlineData(Backend.OpenBlas, 300, 500)]
    public void Threads_and_back_ends_change_only_rounding(Backend backend, int count, int features)
    {
        Check.Available(backend);
        Table table = Table.Blobs(6, count, features, 10, noise: 3);
        RfddlModel<int> alone = table.Train(new() { Backend = Backend.Managed, Threads = 1 }), shared = table.Train(new() { Backend = backend, Threads = 3 });
        Check.Close(alone.Objective, shared.Objective, 1e-9);
        Check.Close(alone.Scores(table.Samples), shared.Scores(table.Samples), 1e-5);
    }

    [Theory]
    [InlineData(40, 6, false)]
    [InlineData(12, 40, false)]
    [InlineData(12, 40, true)]
    public void A_huge_offset_changes_nothing_under_standard_scaling(int count, int features, bool sparse)
    {
        Table table = Table.Blobs(7, count, features, 3).Map(value => Math.Round(640 * value) / 64), moved = table.Map(value => value + 1e9);
        var options = new RfddlOptions { Scaling = Scaling.Standard };
        Check.Close(table.Train(options).Scores(table.Samples), Rfddl.Train<int>(moved.View(sparse), moved.Labels, options).Scores(moved.View(sparse)), 1e-5);
    }

    [Fact]
    public void Every_departure_can_be_switched_off_alone()
    {
        Table table = Table.Blobs(8, 45, 60, 3);
        foreach (Departures departure in Enum.GetValues<Departures>().Where(value => int.IsPow2((int)value)))
        {
            bool isOfReconstruction = departure is Departures.ReconstructionRidge or Departures.RefittedReconstruction;
            var usual = new RfddlOptions { Scheme = isOfReconstruction ? Scheme.Reconstruction : Scheme.Embedding };
            Departures off = departure == Departures.ShiftedLaplacian ? departure | Departures.GuardedGraph : departure;

            double[] scores = table.Train(usual with { Departures = Departures.All & ~off }).Scores(table.Samples);

            Assert.All(scores, score => Assert.True(double.IsFinite(score), $"{departure}"));
            Assert.False(scores.SequenceEqual(table.Train(usual).Scores(table.Samples)), $"{departure} changes nothing");
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Neighbour_weights_are_optimal_on_the_simplex(int seed)
    {
        int order = seed == 0 ? 64 : seed;
        double[][] offsets = [.. Table.Blobs(seed, order, 3, 2).Values.Chunk(3)];
        double[] gram = [.. Enumerable.Range(0, order * order).Select(i => offsets[i / order].Zip(offsets[i % order], (a, b) => a * b).Sum() + (i % (order + 1) == 0 ? 1e-3 : 0))];
        double[] weights = new double[order];
        SimplexWeights.Solve(gram, weights, new double[order * order]);
        double[] slopes = [.. gram.Chunk(order).Select(row => row.Zip(weights, (a, b) => a * b).Sum())];
        Assert.Equal(1, weights.Sum(), 1e-12);
        Assert.All(weights.Zip(slopes), each => Assert.True(each.First == 0 || (each.First > 0 && each.Second - slopes.Min() < 1e-10)));
    }

    private static (Table, RfddlOptions) Draw(int seed)
    {
        var random = new Random(seed);
        int classes = random.Next(2, 7);
        Table table = Table.Blobs(seed, classes * random.Next(2, 12) + random.Next(classes), random.Next(3, 70), classes, 0.2 + random.NextDouble(), 0.5 * random.NextDouble());
        return (table, new()
        {
            Alpha = Math.Pow(10, 2 * random.NextDouble() - 1.3),
            Beta = Math.Pow(10, 3 * random.NextDouble() - 2),
            Gamma = Math.Pow(10, 3 * random.NextDouble() - 2),
            AtomsPerClass = random.Next(1, 12),
            Neighbours = random.Next(1, 10),
            Backend = seed % 2 == 0 ? Backend.Managed : Check.OpenBlasIfPresent,
        });
    }
}
