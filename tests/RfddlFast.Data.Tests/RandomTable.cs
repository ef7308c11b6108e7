namespace RfddlFast.Data.Tests;

/// <summary>A seeded table of numbers, with runs of awkward labels, to write in some format and read back.</summary>
internal sealed class RandomTable
{
    private static readonly string[] Classes = ["ash", "red, or \"brown\"", "#3 <é> & 木", "a]}\\"];

    public RandomTable(int seed)
    {
        var random = new Random(seed);
        int width = random.Next(2, 7), count = random.Next(12, 130), run = random.Next(1, 4);
        double Next() => Math.Round((random.NextDouble() - 0.5) * 100, random.Next(1, 9)) + 0.001;
        Names = [.. Enumerable.Range(0, width).Select(column => $"f{column}")];
        Rows = [.. Enumerable.Range(0, count).Select(_ => Array.ConvertAll(Names, _ => Next()))];
        Labels = [.. Enumerable.Range(0, count).Select(row => Classes[row / run % Classes.Length])];
    }

    public string[] Names { get; }

    public double[][] Rows { get; }

    public string[] Labels { get; }
}
