using System.Text.Json;

namespace RfddlFast.Cli.Tests;

/// <summary>What trees withstand, the best preset must too.</summary>
public sealed class AwkwardDataTests : CommandTests
{
    private readonly Random _random = new(1);

    [Fact]
    public void One_wild_cell_does_not_set_the_scale()
    {
        double[][] rows = Noise(1500, 4);
        Array.ForEach(rows, row => row[0] += 2 * Math.Sign(row[0]));
        string[] labels = Array.ConvertAll(rows, row => row[0] > 0 ? "ash" : "elm");
        rows[7][0] = -999;

        Assert.InRange(TrainAndTest(rows, labels, trained: 500), 98, 100);
    }

    [Fact]
    public void Learned_anchors_find_two_features_among_noise()
    {
        double[][] rows = Noise(3000, 204);
        string[] labels = Array.ConvertAll(rows, row => row[0] * row[1] > 0 ? "same" : "opposite");

        Assert.InRange(TrainAndTest(rows, labels, trained: 2000), 95, 100);
        string info = Run("info", Model).Succeeded().Output;
        Assert.Contains("holds no training sample", info);
        Assert.Contains("held back until the last phase", info);
        Assert.DoesNotContain("ridge", info);
    }

    [Fact]
    public void A_clock_is_ignored_by_name()
    {
        double[][] rows = Noise(3000, 5);
        for (int row = 0; row < rows.Length; row++)
            rows[row][4] = 1.7e9 + 600 * row;
        string[] labels = Array.ConvertAll(rows, row => double.Hypot(row[0], row[1]) > 1.177 ? "outer" : "inner");

        double later = TrainAndTest(rows, labels, trained: 1000);
        JsonElement model = Run("info", Model, "--json").Json.GetProperty("model");
        Assert.InRange(later, model.GetProperty("held_out_accuracy").GetDouble() - 2, 100);
        Assert.Equal("x4", Assert.Single(model.GetProperty("ignored_features").EnumerateArray()).GetString());
        Assert.Contains("1 of 5 features: x4", Run("info", Model).Output);
    }

    [Fact]
    public void Columns_that_no_row_has_take_no_room()
    {
        int[][] words = [.. Enumerable.Range(0, 200).Select(Words)];

        Assert.InRange(SizeWith(spacing: 5000), 1, SizeWith(spacing: 1) + 2000);

        int[] Words(int row) => [.. Enumerable.Range(0, 20).Select(_ => 80 * (row % 2) + _random.Next(120)).Distinct().Order()];

        long SizeWith(int spacing)
        {
            IEnumerable<string> lines = words.Select(
                (row, index) => $"{index % 2} {string.Join(' ', row.Select(word => $"{1 + spacing * word}:1"))}");
            Train(Write("words.svm", lines), "--preset", "best", "--boundary", "linear").Succeeded();
            JsonElement score = Run("evaluate", Model, PathOf("words.svm"), "--json").Json;
            Assert.InRange(score.GetProperty("accuracy").GetDouble(), 95, 100);
            return new FileInfo(Model).Length;
        }
    }

    private double[][] Noise(int rows, int features) =>
        [.. Enumerable.Range(0, rows).Select(_ => Enumerable.Range(0, features).Select(_ => Normal()).ToArray())];

    private double Normal() =>
        Math.Round(Math.Sqrt(-2 * Math.Log(1 - _random.NextDouble())) * Math.Cos(Math.Tau * _random.NextDouble()), 4);

    private double TrainAndTest(double[][] rows, string[] labels, int trained)
    {
        string header = $"{string.Join(',', rows[0].Select((_, column) => $"x{column}"))},label";
        string[] lines = [.. rows.Zip(labels, (row, label) => $"{string.Join(',', row)},{label}")];
        Train(Write("train.csv", [header, .. lines[..trained]]), "--preset", "best").Succeeded();
        string test = Write("test.csv", [header, .. lines[trained..]]);
        return Run("evaluate", Model, test, "--json").Json.GetProperty("accuracy").GetDouble();
    }
}
