using System.Text.Json;

namespace RfddlFast.Cli.Tests;

public sealed class TuneTests : CommandTests
{
    [Fact]
    public void On_easy_data_the_defaults_are_as_good()
    {
        string[] lines = Run("tune", Clusters("a", "b", "c"), "--folds", "3").Lines;

        Assert.StartsWith("The defaults are as good", lines[^2]);
        Assert.Equal("--alpha 0.5 --beta 0.1 --gamma 1", lines[^1]);
    }

    [Fact]
    public void A_poor_start_is_improved_and_the_flags_reproduce_the_figure()
    {
        // The printed parameters are made for pixels up to 255, and these go up to 16.
        JsonElement tuned = Run("tune", DigitsTest, "--preset", "as-printed", "--atoms-per-class", "3", "--max-iterations", "5", "--folds", "2", "--json").Json;
        string flags = tuned.GetProperty("flags").GetString()!;
        JsonElement validated = Run(["validate", DigitsTest, "--folds", "2", "--json", .. flags.Split(' ')]).Json;

        Assert.False(tuned.GetProperty("defaults_as_good").GetBoolean());
        Assert.All(tuned.GetProperty("tried").EnumerateArray(), each => Assert.EndsWith("--atoms-per-class 3", each.GetProperty("flags").GetString()));
        Assert.Equal(tuned.GetProperty("accuracy").GetDouble(), validated.GetProperty("accuracy").GetProperty("e").GetDouble(), 0.05);
    }

    [Theory]
    [InlineData(4, 0, false)]
    [InlineData(5, 0, true)]
    [InlineData(30, 20, false)]
    public void A_lead_counts_only_beyond_chance(int won, int lost, bool clear)
    {
        float[][] sides = [[1, 0], [0, 1]];
        List<int> truth = [.. new int[won + lost]];
        float[][] rows = [.. Enumerable.Range(0, won + lost).Select(row => sides[row < won ? 0 : 1])];
        Evaluation<int> one = Rfddl.Train(sides, new List<int> { 0, 1 }).Evaluate(rows, truth);
        Evaluation<int> other = Rfddl.Train(sides, new List<int> { 1, 0 }).Evaluate(rows, truth);

        Assert.Equal((won, lost), (one.Correct, other.Correct));
        Assert.Equal(clear, one.ClearlyBeats(other));
    }
}
