using RfddlFast.Data;

namespace RfddlFast.Cli.Tests;

public sealed class ImageCaseTests : CommandTests
{
    [Theory]
    [InlineData("right.png")]
    [InlineData("right_v5_masks.bmp")]
    [InlineData("right_gap.bmp")]
    [InlineData("right_header56.bmp")]
    public void The_same_pixels_get_the_same_answer_in_any_form(string picture)
    {
        Train(Case("bars"), "--size", "8x8").Succeeded();
        Assert.Equal(("right", Answer("right.png").Probability), Answer(picture));
    }

    [Fact]
    public void Dropped_colour_is_warned_of_once()
    {
        string errors = Run("validate", Case("colours"), "--size", "4x4").Succeeded().Errors;
        Assert.Contains("--colour", Assert.Single(errors.Split('\n'), line => line.Contains("colour was dropped")));
    }

    [Theory]
    [InlineData("--colour")]
    [InlineData("--color")]
    [InlineData("--preset", "accurate")]
    public void Kept_colour_tells_the_classes_apart(params string[] flags)
    {
        Outcome outcome = Run(["validate", Case("colours"), "--size", "4x4", .. flags]).Succeeded();
        Assert.Contains("48 features", outcome.Errors);
        Assert.DoesNotContain("colour was dropped", outcome.Errors);
        Assert.Matches(@"mean( +100\.00)+\r?\n", outcome.Output);
    }

    [Theory]
    [InlineData("clean")]
    [InlineData("clean.npy")]
    public void Recovered_pictures_keep_their_colour(string output)
    {
        Train(Case("colours"), "--size", "4x4", "--colour").Succeeded();
        Run("recover", "--model", Model, Case("colours"), "-o", PathOf(output)).Succeeded();
        var clean = Dataset.Load(PathOf(output), new() { ImageSize = (4, 4), Colour = ImageColour.Rgb, RequireLabels = false });
        double[] green = new double[48], red = new double[48];
        clean.CopyRow(0, green);
        clean.CopyRow(clean.Count - 1, red);
        Assert.All(green.Chunk(3), pixel => Assert.True(pixel[1] > pixel[0]));
        Assert.All(red.Chunk(3), pixel => Assert.True(pixel[0] > pixel[1]));
    }

    [Fact]
    public void A_flat_folder_trains_from_its_table_which_no_output_replaces()
    {
        string flat = Directory.CreateDirectory(PathOf("flat")).FullName;
        List<string> rows = ["file,label"];
        foreach (string file in Directory.GetFiles(Case("bars"), "*.png", SearchOption.AllDirectories))
        {
            File.Copy(file, Path.Combine(flat, $"{rows.Count}.png"));
            rows.Add($"{rows.Count}.png,{Path.GetFileName(Path.GetDirectoryName(file))}");
        }

        string table = Write(Path.Combine("flat", "labels.csv"), rows);
        Train(flat, "--size", "8x8").Succeeded();
        Assert.Equal("right", Answer("right.png").Label);
        Run("recover", "--model", Model, flat, "-o", table).Refused("labels.csv");
        Assert.Equal(rows, File.ReadAllLines(table));

        // Saved results name the pictures too, and must not pass for a second table.
        Write(Path.Combine("flat", "guesses.csv"), Run("predict", Model, flat).Lines);
        Write(Path.Combine("flat", "audit.csv"), Run("audit", flat, "--size", "8x8").Lines);
        Assert.Contains("labels.csv", Train(flat, "--size", "8x8").Succeeded().Errors);
    }

    private static string Case(string name) => Path.Combine(Repository.Root, "tests", "RfddlFast.Cli.Tests", "Cases", name);

    private (string? Label, double Probability) Answer(string picture)
    {
        System.Text.Json.JsonElement answer = Run("predict", Model, Case(picture), "--json").Json.GetProperty("predictions")[0];
        return (answer.GetProperty("label").GetString(), answer.GetProperty("probability").GetDouble());
    }
}
