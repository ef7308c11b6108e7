using System.Text.Json;

namespace RfddlFast.Tests.Released;

/// <summary>Models as format version 1 first saved them, each beside the answers that it gave then. They are never changed.</summary>
public class ReleasedModelTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "RfddlFast.Tests", "Released", "v1");

    public static TheoryData<string> Models =>
        [.. Directory.GetFiles(Folder, "*.json", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(Folder, file)[..^".json".Length])];

    [Theory, MemberData(nameof(Models)), Trait("Category", "Simd")]
    public void A_released_model_gives_the_answers_that_it_gave(string name)
    {
        string file = Path.Combine(Folder, name + ".rfddl");
        Stored stored = JsonSerializer.Deserialize<Stored>(File.ReadAllText(Path.Combine(Folder, name + ".json")));
        RfddlModel<string> whole = Rfddl.Load<string>(file);
        var samples = new Samples(stored.Samples, stored.FeatureCount);
        Assert.Equal(stored.Parts, whole.Parts.ToString());

        foreach (RfddlModel<string> model in new[] { whole, Rfddl.Load<string>(file, ModelParts.Classifier) })
        {
            Assert.Equal(stored.Labels, model.Labels);
            Assert.Equal(stored.Metadata, model.Metadata.ToDictionary());
            Assert.Equal(stored.Objective, model.Objective);
            Assert.Equal(
                (stored.Scaling, stored.Scheme, stored.AtomCount, stored.TrainingSampleCount, stored.IsCalibrated),
                (model.Scaling.ToString(), model.Scheme.ToString(), model.AtomCount, model.TrainingSampleCount, model.IsCalibrated));
            Assert.Equal(stored.Options, model.Options);
            foreach (Scheme scheme in new[] { Scheme.Embedding, Scheme.Reconstruction })
                CheckAnswers(stored.Answers[scheme.ToString()], model.WithScheme(scheme), samples);
        }
    }

    private static void CheckAnswers(Answers expected, RfddlModel<string> model, Samples samples)
    {
        string[] labels = new string[samples.Count];
        float[] probabilities = new float[samples.Count * model.Labels.Length];
        model.Predict(samples, labels);
        model.PredictProbabilities(samples, probabilities);
        Assert.Equal(expected.Labels, labels);

        // Logarithms, so that the small probabilities count too.
        Check.Close(expected.Probabilities.Select(p => Math.Log(p)), probabilities.Select(p => Math.Log(p)), 1e-5, "probabilities");
        if (model.Parts == ModelParts.Classifier)
            return;

        double[] codes = new double[samples.Count * model.AtomCount], drawn = new double[samples.Count * samples.FeatureCount];
        model.Encode(samples, codes);
        model.Reconstruct(samples, drawn);
        Check.Close(expected.Codes, codes, 1e-10, "codes");
        Check.Close(expected.Reconstruction, drawn, 1e-10, "reconstruction");
    }

    private sealed record Answers(string[] Labels, double[] Probabilities, double[] Codes, double[] Reconstruction);

    private sealed record Stored(
        string Parts, string Scaling, string Scheme, int FeatureCount, int AtomCount, int TrainingSampleCount, bool IsCalibrated, string[] Labels,
        RfddlOptions Options, Dictionary<string, string> Metadata, double[] Objective, double[] Samples, Dictionary<string, Answers> Answers);
}
