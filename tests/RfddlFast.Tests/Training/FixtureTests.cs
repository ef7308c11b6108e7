using System.Text.Json;
using RfddlFast.LinearAlgebra;
using RfddlFast.Training;

namespace RfddlFast.Tests.Training;

/// <summary>Every result of the NumPy reference, on the problems that tests/reference/fixtures.py writes.</summary>
[Trait("Category", "Simd")]
public sealed class FixtureTests
{
    public static MatrixTheoryData<string, Backend, bool> Cases => new(
        Directory.GetFiles(Folder, "*.json").Select(file => Path.GetFileNameWithoutExtension(file)).Order(), [Backend.Managed, Backend.OpenBlas], [false, true]);

    private static string Folder => Path.Combine(AppContext.BaseDirectory, "Fixtures");

    [Fact]
    public void The_forced_path_is_the_one_that_runs()
    {
        string expected = Environment.GetEnvironmentVariable("RFDDL_EXPECTED_SIMD");
        Assert.SkipWhen(string.IsNullOrEmpty(expected), "No SIMD path is forced.");
        Assert.Equal(expected, Rfddl.Simd);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Matches_the_reference(string name, Backend backend, bool sparse)
    {
        Check.Available(backend);
        using var document = JsonDocument.Parse(File.ReadAllBytes(Path.Combine(Folder, name + ".json")));
        JsonElement fixture = document.RootElement, chosen = fixture.GetProperty("chosen"), expected = fixture.GetProperty("expected");
        int[] labels = [.. Numbers(fixture.GetProperty("labels")).Select(label => (int)label)];
        int features = fixture.GetProperty("rows")[0].GetArrayLength();
        var training = new Table(Numbers(fixture.GetProperty("rows")), features, labels);
        var fresh = new Table(Numbers(fixture.GetProperty("new_rows")), features, []);
        using var trainer = new RfddlTrainer(OptionsOf(fixture.GetProperty("options")) with { Backend = backend });
        DictionaryPipeline pipeline = trainer.Pipeline;

        // The reference orders atoms by label, and we by first appearance.
        int perClass = trainer.Options.AtomsPerClass ?? 30;
        int[] atomLabels = [.. labels.GroupBy(label => label).SelectMany(group => group.Take(perClass))], classes = [.. labels.Distinct()];
        int[] atoms = [.. Enumerable.Range(0, atomLabels.Length).OrderBy(k => atomLabels[k])];
        if (fixture.TryGetProperty("start_codes", out JsonElement start))
            pipeline.Solver.Start.CodeSource = codes => Fill(codes, atoms, Numbers(start));

        // A first run sizes the workspace, so that the second can start from one full of NaN.
        trainer.Train<int>(training.View(sparse), labels);
        pipeline.Workspace.Poison();
        var accepted = new List<bool>();
        double[] recovered = new double[training.Values.Length], reconstructed = new double[fresh.Values.Length], clean = new double[atoms.Length * features];
        RfddlModel<int> model = trainer.Recover<int>(training.View(sparse), labels, recovered, new Callback(_ => accepted.Add(pipeline.Solver.GraphAccepted)));
        model.Reconstruct(fresh.View(sparse), reconstructed);
        model.GetAtoms(clean);

        Assert.Equal(ScalingOf(chosen.GetProperty("scaling")), model.Scaling);
        Assert.Equal(chosen.GetProperty("graph_accepted").EnumerateArray().Select(each => each.GetBoolean()), accepted.Skip(1));
        Check.Close([chosen.GetProperty("sharpness").GetDouble()], [pipeline.Builder.Sharpness], 1e-12, "sharpness");
        if (trainer.Options.Has(Departures.EmbeddingRidge))
            Check.Close([chosen.GetProperty("ridge").GetDouble()], [pipeline.Space.Ridge], 1e-12, "ridge");

        Unknowns unknowns = pipeline.Unknowns;
        var found = new Dictionary<string, double[]>
        {
            ["objective"] = [.. model.Objective],
            ["clean_atoms"] = [.. atoms.SelectMany(k => clean.Skip(k * features).Take(features))],
            ["laplacian"] = [.. atoms.SelectMany(k => atoms.Select(l => Entry(unknowns.Graph, k, l)))],
            ["codes"] = [.. Enumerable.Range(0, labels.Length).SelectMany(i => atoms.Select(k => unknowns.Codes[i, k]))],
            ["classifier"] = [.. classes.Order().SelectMany(label => atoms.Select(k => unknowns.Classifier[k, Array.IndexOf(classes, label)]))],
            ["recovered"] = recovered,
            ["reconstructed"] = reconstructed,
            ["scores_e"] = model.Scores(fresh.View(sparse)),
            ["scores_r"] = model.WithScheme(Scheme.Reconstruction).Scores(fresh.View(sparse)),
        };
        foreach (Scheme scheme in new[] { Scheme.Embedding, Scheme.Reconstruction })
        {
            double[] codes = new double[fresh.Count * atoms.Length];
            model.WithScheme(scheme).Encode(fresh.View(sparse), codes);
            found[scheme == Scheme.Embedding ? "encoded_e" : "encoded_r"] = [.. codes.Chunk(atoms.Length).SelectMany(code => atoms.Select(k => code[k]))];
        }

        // The reference audits only with the calibrated decision.
        if (trainer.Options.Has(Departures.Calibration))
        {
            SampleAudit<int>[] audit = trainer.Audit<int>(training.View(sparse), labels);
            found["corruption"] = [.. audit.Select(each => each.Corruption)];
            found["label_doubt"] = [.. audit.Select(each => each.LabelDoubt)];
        }

        Assert.Equal(expected.EnumerateObject().Select(result => result.Name).Order(), found.Keys.Order());
        Assert.All(found, result =>
        {
            JsonElement wanted = expected.GetProperty(result.Key);
            double tolerance = wanted.GetProperty("tolerance").GetDouble();
            Check.Close(Numbers(wanted.GetProperty("value")), result.Value, tolerance, result.Key);
        });
    }

    private static double[] Numbers(JsonElement element) =>
        element.ValueKind == JsonValueKind.Array ? [.. element.EnumerateArray().SelectMany(Numbers)] : [element.GetDouble()];

    private static double Entry(SparseMatrix matrix, int row, int column) =>
        matrix.ColumnsOf(row).IndexOf(column) is >= 0 and int entry ? matrix.ValuesOf(row)[entry] : 0;

    private static void Fill(Matrix codes, int[] atoms, double[] values)
    {
        for (int i = 0; i < values.Length; i++)
            codes[i / atoms.Length, atoms[i % atoms.Length]] = values[i];
    }

    private static Scaling ScalingOf(JsonElement name) => Enum.Parse<Scaling>(name.GetString().Replace("-", ""), ignoreCase: true);

    private static RfddlOptions OptionsOf(JsonElement options)
    {
        Departures If(string name, Departures departure) => options.GetProperty(name).GetRawText() is "false" or "0.0" ? 0 : departure;
        return new()
        {
            Alpha = options.GetProperty("alpha").GetDouble(),
            Beta = options.GetProperty("beta").GetDouble(),
            Gamma = options.GetProperty("gamma").GetDouble(),
            AtomsPerClass = options.GetProperty("atoms_per_class") is { ValueKind: JsonValueKind.Number } atoms ? atoms.GetInt32() : null,
            Neighbours = options.GetProperty("neighbours").GetInt32(),
            MaxIterations = options.GetProperty("max_iterations").GetInt32(),
            Tolerance = options.GetProperty("tolerance").GetDouble(),
            Priors = options.GetProperty("uniform_priors").GetBoolean() ? Priors.Uniform : Priors.Observed,
            Scaling = ScalingOf(options.GetProperty("scaling")),
            Departures = (If("random_start", Departures.SampleStart) ^ Departures.SampleStart)
                | If("laplacian_shift", Departures.ShiftedLaplacian) | If("guard_graph", Departures.GuardedGraph)
                | If("atom_ridge", Departures.AtomRidge) | If("reconstruction_ridge", Departures.ReconstructionRidge)
                | If("refit_reconstruction", Departures.RefittedReconstruction) | If("embedding_ridge", Departures.EmbeddingRidge)
                | If("embed_graph_codes", Departures.EmbeddedGraphCodes) | If("calibrate", Departures.Calibration)
                | If("relative_tolerance", Departures.RelativeTolerance),
        };
    }
}
