using System.Text;
using System.Text.Json;
using RfddlFast.Cli.Bench;

namespace RfddlFast.Cli.Tests;

public sealed class BenchTests : CommandTests
{
    private const string Saved = """
        {"format": 1, "machine": {"processor": "<Core> 9", "processors": 4, "architecture": "arm64", "os": "Linux", "runtime": ".NET", "version": "0.1.0", "openblas": null},
         "paths": [{"simd": "neon", "peak_fma_gflops": 48, "prediction": [{"classes": 20, "features": 1024, "label_ns": 900, "probabilities_ns": 1500, "weight_read_ns": 1200}],
          "backends": [{"backend": "managed", "dgemm_gflops": 41.5, "training": [{"samples": 200, "features": 1024, "iterations": 9, "milliseconds": 70}]}]}],
         "agreement": {"labels_compared": 512, "labels_differing": 0, "largest_probability_gap": 1e-6}}
        """;

    [Fact]
    public void A_run_covers_every_path_and_back_end_and_can_be_compared()
    {
        JsonElement json = Run("bench", "--json", "-o", PathOf("here.json")).Json;
        JsonElement[] paths = [.. json.GetProperty("paths").EnumerateArray()];
        int backends = json.GetProperty("machine").GetProperty("openblas").ValueKind == JsonValueKind.Null ? 1 : 2;

        Assert.Equal(Rfddl.Simd, paths[0].GetProperty("simd").GetString());
        Assert.Contains(paths[^1].GetProperty("simd").GetString(), (string[])["portable", "neon"]);
        Assert.All(paths, path => Assert.Equal(backends, path.GetProperty("backends").GetArrayLength()));
        Assert.All(paths, path => Assert.Equal(
            [200, 600], path.GetProperty("curved").EnumerateArray().Select(each => each.GetProperty("anchors").GetInt32())));
        Assert.Equal(
            ((paths.Length * backends - 1) + (paths.Length - 1)) * 2 * 256,
            json.GetProperty("agreement").GetProperty("labels_compared").GetInt32());
        Assert.Contains(Run("bench", "--compare", PathOf("here.json"), Write("arm.json", Saved)).Lines, line =>
            line.EndsWith(" 41.5", StringComparison.Ordinal));
    }

    [Fact]
    public void Saved_runs_stand_side_by_side_in_the_table_and_the_page()
    {
        File.WriteAllText(PathOf("b.json"), Saved.Replace("900", "450").Replace("managed", "openblas"), Encoding.Unicode);
        string output = Run("bench", "--compare", Write("a.json", Saved), PathOf("b.json"), "--report", PathOf("page.html"))
            .Succeeded()
            .Output;

        Assert.Matches(@"1: neon +2: neon\s+label, 20 x 1024 +ns +900 +450", output);
        Assert.Matches(@"dgemm, managed +GFLOP/s +41\.5 +-", output);
        Assert.All(["&lt;Core&gt; 9", "width:50.0%"], text => Assert.Contains(text, File.ReadAllText(PathOf("page.html"))));
    }

    [Theory]
    [InlineData("\"format\": 1", "\"format\": 2", "newer release")]
    [InlineData("900", "-1", "impossible figure")]
    [InlineData("900", "\"fast\"", "label_ns")]
    [InlineData("\"label_ns\": 900,", "", "prediction[0]")]
    [InlineData("\"paths\": [", "\"paths\": [null, ", "missing")]
    [InlineData("41.5", "oops", "line 3")]
    public void A_damaged_result_is_refused(string old, string replacement, string words) =>
        Run("bench", "--compare", Write("a.json", Saved.Replace(old, replacement))).Refused("a.json", words);

    [Fact]
    public void Mistaken_requests_are_refused()
    {
        string saved = Write("a.json", Saved);
        Run("bench", "--compare", saved, "--report", saved).Refused("overwrite");
        Run("bench", "--compare", saved, "-o", PathOf("b.json")).Refused("--compare", "--output");
    }

    [Fact]
    public void A_model_that_answers_otherwise_breaks_the_agreement()
    {
        var problem = new Synthetic(3, 16, 30);
        RfddlModel<int> model = Rfddl.Train<int>(problem.Training, problem.Labels);
        RfddlModel<int> other = Rfddl.Train<int>(problem.Training, [.. problem.Labels.Select(label => (label + 1) % 3)]);

        Assert.True(Agreement.Empty.With(model, model, problem.NewSamples).Holds);
        Assert.Equal(Synthetic.Ring, Agreement.Empty.With(model, other, problem.NewSamples).LabelsDiffering);
        Assert.False(Agreement.Empty.With(model, other, problem.NewSamples).Holds);
    }
}
