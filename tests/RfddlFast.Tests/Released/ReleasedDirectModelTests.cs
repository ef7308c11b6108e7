using System.Text.Json;

namespace RfddlFast.Tests.Released;

/// <summary>Direct models as format versions 2 and 3 first saved them, each beside its answers. They are never changed.</summary>
public class ReleasedDirectModelTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "RfddlFast.Tests", "Released");

    public static TheoryData<string> Models => [.. ModelsOf("v2"), .. ModelsOf("v3")];

    [Theory, MemberData(nameof(Models)), Trait("Category", "Simd")]
    public void A_released_model_gives_the_answers_that_it_gave(string name)
    {
        Stored stored = JsonSerializer.Deserialize<Stored>(File.ReadAllText(Path.Combine(Folder, name + ".json")));
        Stored found = Describe(Rfddl.Load<string>(Path.Combine(Folder, name + ".rfddl")), stored.Samples);

        Assert.Equivalent(stored with { Probabilities = null }, found with { Probabilities = null }, strict: true);
        Assert.Equal(stored.Answers, found.Answers);
        Assert.Equal(stored.Familiarity, found.Familiarity);

        // Logarithms, so that the small probabilities count too.
        Check.Close(stored.Probabilities.Select(p => Math.Log(p)), found.Probabilities.Select(p => Math.Log(p)), 1e-4);
    }

    private static IEnumerable<string> ModelsOf(string version) =>
        Directory.GetFiles(Path.Combine(Folder, version), "*.json").Select(file => $"{version}/{Path.GetFileNameWithoutExtension(file)}");

    internal static Stored Describe(RfddlModel<string> model, double[] values)
    {
        var samples = new Samples(values, model.FeatureCount);
        string[] answers = new string[samples.Count];
        float[] probabilities = new float[samples.Count * model.Labels.Length];
        float[] familiarity = model.HasFamiliarity ? new float[samples.Count] : null;
        model.Predict(samples, answers);
        model.PredictProbabilities(samples, probabilities);
        if (familiarity is not null)
            model.PredictFamiliarity(samples, familiarity);
        DirectSummary direct = model.Direct;
        return new(
            model.Options, model.Scaling.ToString(), model.TrainingSampleCount, model.IsCalibrated, [.. model.Labels],
            model.Metadata.ToDictionary(), direct.UsesRoots, direct.Metric?.ToString(), direct.Steepness, direct.AnchorCount,
            direct.Ridge, direct.Rule.ToString(), direct.HeldOutCount, direct.HeldOutAccuracy, direct.HeldOutLogLoss,
            [.. direct.DroppedRows], values, answers, probabilities, familiarity);
    }

    internal sealed record Stored(
        RfddlOptions Options, string Scaling, int TrainingSampleCount, bool IsCalibrated, string[] Labels,
        Dictionary<string, string> Metadata, bool UsesRoots, string Metric, double? Steepness, int AnchorCount,
        double Ridge, string Rule, int HeldOutCount, double? HeldOutAccuracy, double? HeldOutLogLoss,
        int[] DroppedRows, double[] Samples, string[] Answers, float[] Probabilities, float[] Familiarity);
}
