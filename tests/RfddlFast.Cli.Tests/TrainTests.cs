using System.Text.Json;

namespace RfddlFast.Cli.Tests;

public sealed class TrainTests : CommandTests
{
    [Fact]
    public void Json_has_the_time_the_iterations_and_the_objective()
    {
        Outcome outcome = Train(Clusters("a", "b", "c"), "--json");

        JsonElement json = outcome.Json;
        Assert.InRange(json.GetProperty("train_seconds").GetDouble(), double.Epsilon, 60);
        double[] objective = [.. json.GetProperty("objective").EnumerateArray().Select(value => value.GetDouble())];
        Assert.Equal(Rfddl.Load<string>(Model).Objective, objective);
        Assert.Equal(objective.Length, json.GetProperty("iterations").GetInt32());
        Assert.Contains("kind", outcome.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("Warning", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_flag_reaches_the_model()
    {
        const string Flags = "--alpha 0.25 --beta 2e-1 --gamma 3 --atoms-per-class 4 --neighbours 2 --max-iterations 5 " +
            "--tolerance 0 --scaling standard --priors uniform --seed 9 --scheme r --threads 1 --backend managed --json";

        JsonElement json = Train(Clusters("a", "b"), Flags.Split(' ')).Json;

        var expected = new RfddlOptions
        {
            Alpha = 0.25,
            Beta = 0.2,
            Gamma = 3,
            AtomsPerClass = 4,
            Neighbours = 2,
            MaxIterations = 5,
            Tolerance = 0,
            Scaling = Scaling.Standard,
            Priors = Priors.Uniform,
            Seed = 9,
            Scheme = Scheme.Reconstruction,
        };
        Assert.Equal(expected, Rfddl.Load<string>(Model).Options with { Backend = Backend.Auto, Threads = null });
        Assert.Equal("managed", json.GetProperty("backend").GetString());
    }

    [Fact]
    public void Flags_are_laid_over_the_preset()
    {
        Outcome outcome = Train(Clusters("a", "b"), "--beta", "7", "--preset", "as-printed").Succeeded();

        Assert.Equal(RfddlOptions.AsPrinted with { Beta = 7 }, Rfddl.Load<string>(Model).Options);
        Assert.Contains("not calibrated", outcome.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("0 to 255", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void The_printed_preset_warns_of_small_values()
    {
        string data = Write("small.csv", "x,y,label", "0.1,0.9,a", "0.2,0.7,a", "0.8,0.1,b", "1,0.3,b");
        Assert.Contains("0 to 255", Train(data, "--preset", "as-printed").Succeeded().Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_classifier_only_model_is_smaller_and_predicts_the_same()
    {
        Train(DigitsTest).Succeeded();
        (long size, string[] predictions) = (new FileInfo(Model).Length, Run("predict", Model, DigitsTest).Lines);
        Assert.False(IsClassifierOnly());

        Train(DigitsTest, "--classifier-only").Succeeded();

        Assert.True(IsClassifierOnly());
        Assert.InRange(new FileInfo(Model).Length, 1, size / 4);
        Assert.Equal(predictions, Run("predict", Model, DigitsTest).Lines);

        bool IsClassifierOnly() =>
            Run("info", Model, "--json").Json.GetProperty("model").GetProperty("classifier_only").GetBoolean();
    }

    [Fact]
    public void Labels_may_be_in_a_file_of_their_own()
    {
        string[] rows = File.ReadAllLines(Clusters("a", "b"));
        string samples = Write("samples.csv", rows.Select(row => row[..row.LastIndexOf(',')]));
        string labels = Write("labels.txt", rows.Skip(1).Select(row => row[^1..]));

        Train(samples, "--labels", labels).Succeeded();

        Assert.Equal(100, Run("evaluate", Model, samples, "--labels", labels, "--json").Json.GetProperty("accuracy").GetDouble());
        Run("train", samples, "--labels", labels, "-o", labels).Refused("would overwrite");
    }

    [Fact]
    public void Ignored_columns_are_left_out()
    {
        JsonElement json = Run("train", "--ignore", "r1c1", "--ignore", "r8c8", DigitsTest, "-o", Model, "--json").Json;

        Assert.Equal(62, json.GetProperty("features").GetInt32());
        Assert.Equal(1 + 449, Run("predict", Model, DigitsTest).Lines.Length);
    }

    [Fact]
    public void The_output_never_overwrites_the_input()
    {
        string data = Clusters("a", "b");
        string before = File.ReadAllText(data);

        Run("train", data, "-o", data).Refused("would overwrite");
        Run("train", data, "-o", Path.Combine(Folder, ".", "clusters.csv")).Refused("would overwrite");
        Assert.Equal(before, File.ReadAllText(data));
    }

    [Fact]
    public void A_link_does_not_hide_the_input()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a symbolic link takes a privilege there.");
        string data = Clusters("a", "b");
        string fileLink = File.CreateSymbolicLink(PathOf("link.csv"), "clusters.csv").FullName;
        string folderLink = Directory.CreateSymbolicLink(PathOf("here"), Folder).FullName;

        Run("train", fileLink, "-o", data).Refused("would overwrite");
        Run("train", data, "-o", fileLink).Refused("would overwrite");
        Run("train", data, "-o", Path.Combine(folderLink, "clusters.csv")).Refused("would overwrite");
    }

    [Fact]
    public void A_bad_output_is_refused_before_the_data_is_read()
    {
        Run("train", "absent.csv", "-o", Folder).Refused("is a folder");
        Run("train", "absent.csv", "-o", PathOf("absent/model")).Refused("folder does not exist");
    }

    [Theory]
    [InlineData("1,2,a|3,oops,b|5,6,a", "line 3")]
    [InlineData("1,2,a|3,4,b|5,Infinity,a", "line 4")]
    [InlineData("1,2,a|3,4,a|5,6,a", "class")]
    [InlineData("1,2,a|1,2,b|1,2,a", "identical")]
    public void Bad_data_is_named_and_leaves_the_old_model(string rows, string words)
    {
        Train(Clusters("a", "b")).Succeeded();
        byte[] before = File.ReadAllBytes(Model);

        Train(Write("bad.csv", ["x,y,label", .. rows.Split('|')])).Refused("bad.csv", words);

        Assert.Equal(before, File.ReadAllBytes(Model));
    }
}
