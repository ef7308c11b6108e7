namespace RfddlFast.Cli.Tests;

public sealed class RecordingTests : CommandTests
{
    private const int Stretch = 50;

    [Fact]
    public void A_recording_is_trained_on_and_evaluated_in_windows_that_stay_within_a_stretch()
    {
        Outcome training = Train(Record("train.csv", 8), "--window", "16", "--hop", "4", "--ignore", "time", "--preset", "accurate", "--json");

        Assert.Equal(8 * 9, training.Json.GetProperty("samples").GetInt32());
        Assert.Equal(8, training.Json.GetProperty("groups").GetInt32());
        Assert.Equal(4, Run("info", Model, "--json").Json.GetProperty("model").GetProperty("hop").GetInt32());
        Assert.Equal(["Accuracy 100.00 % (27 of 27)"], Run("evaluate", Model, Record("test.csv", 3)).Lines);
        Assert.Equal(["Accuracy 100.00 % (9 of 9)"], Run("evaluate", Model, PathOf("test.csv"), "--hop", "16").Lines);
        Assert.Contains("8 groups", Run("validate", PathOf("train.csv"), "--window", "16", "--ignore", "time").Succeeded().Errors);
    }

    [Fact]
    public void Predictions_slide_over_the_whole_recording_and_name_each_windows_last_row()
    {
        Train(Record("train.csv", 8), "--window", "10", "--ignore", "time", "--preset", "accurate").Succeeded();
        string unlabelled = Write("new.csv", File.ReadLines(Record("test.csv", 2)).Select(line => line[..line.LastIndexOf(',')]));

        string[] lines = Run("predict", Model, unlabelled, "--hop", "30").Lines;

        Assert.Equal(["row,label", "10,low", "40,low", "70,high", "100,high"], lines.Select(line => line[..line.LastIndexOf(',')]));
        Assert.Equal(lines, Run("predict", Model, PathOf("test.csv"), "--hop", "30").Lines);
        Assert.Equal(19, Run("predict", Model, unlabelled, "--json").Json.GetProperty("predictions").GetArrayLength());
        Run("predict", Model, Write("short.csv", File.ReadLines(unlabelled).Take(5))).Refused("it has 4 steps, and a window takes 10");
    }

    [Fact]
    public void Refusals_name_the_flags()
    {
        string data = Record("train.csv", 4);

        Train(data, "--hop", "4").Refused("--hop", "--window");
        Train(data, "--window", "51").Refused("longest stretch has 50 steps", "--window");
        Train(data, "--window", "0").Refused("--window");
        Train(data, "--window", "8", "--size", "2x2").Refused("--size");
    }

    private string Record(string name, int stretches)
    {
        var random = new Random(stretches);
        return Write(name, ["time,x,y,label", .. Enumerable.Range(0, stretches * Stretch).Select(Row)]);

        string Row(int step)
        {
            bool isHigh = step / Stretch % 2 == 1;
            return $"{step * 0.02:F2},{(isHigh ? 5 : 1) + random.NextDouble():F3},{3 + random.NextDouble():F3},{(isHigh ? "high" : "low")}";
        }
    }
}
