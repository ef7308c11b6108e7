using System.Globalization;

namespace RfddlFast.Benchmarks;

/// <summary>A row of a made-up table with six numbers and six categories. ML.NET needs its setters.</summary>
internal sealed class Loan
{
    public const string Header = "Age,Income,Amount,Months,Debts,Tenure,Job,Home,Purpose,Region,Schooling,Channel,Label";

    public static readonly string[] NumberNames = Header.Split(',')[..6];
    public static readonly string[] CategoryNames = Header.Split(',')[6..12];

    private static readonly string[][] Levels =
    [
        ["clerk", "craft", "farming", "management", "sales", "self-employed", "services", "student", "teaching", "transport"],
        ["mortgaged", "owned", "rented", "with family"],
        ["business", "car", "education", "furniture", "holiday", "medical", "repairs", "wedding"],
        [.. Enumerable.Range(1, 20).Select(number => $"district {number}")],
        ["primary", "secondary", "vocational", "bachelor", "postgraduate"],
        ["branch", "broker", "online"],
    ];

    public float Age { get; set; }

    public float Income { get; set; }

    public float Amount { get; set; }

    public float Months { get; set; }

    public float Debts { get; set; }

    public float Tenure { get; set; }

    public string Job { get; set; } = "";

    public string Home { get; set; } = "";

    public string Purpose { get; set; } = "";

    public string Region { get; set; } = "";

    public string Schooling { get; set; } = "";

    public string Channel { get; set; } = "";

    public string Label { get; set; } = "";

    /// <summary>The label cuts a risk into three. That sums an effect of each category, some curves, a step and noise.</summary>
    public static Loan[] Draw(int count)
    {
        var random = new Random(1);
        double[][] effects = [.. Levels.Select(levels => levels.Select(_ => random.NextDouble() - 0.5).ToArray())];
        return [.. Enumerable.Range(0, count).Select(_ => Draw(random, effects))];
    }

    public float[] Numbers() => [Age, Income, Amount, Months, Debts, Tenure];

    public string[] Categories() => [Job, Home, Purpose, Region, Schooling, Channel];

    public string ToCsv() =>
        string.Join(',', [.. Numbers().Select(number => number.ToString(CultureInfo.InvariantCulture)), .. Categories(), Label]);

    private static Loan Draw(Random random, double[][] effects)
    {
        int[] picks = [.. Levels.Select(levels => random.Next(levels.Length))];

        // Each row has its own strings, as parsed input does, so that none is found by its address.
        string Text(int column) => new(Levels[column][picks[column]].AsSpan());
        var loan = new Loan
        {
            Age = random.Next(18, 75),
            Income = random.Next(15, 150),
            Amount = random.Next(1, 60),
            Months = 6 * random.Next(1, 11),
            Debts = random.Next(6),
            Tenure = random.Next(30),
            Job = Text(0),
            Home = Text(1),
            Purpose = Text(2),
            Region = Text(3),
            Schooling = Text(4),
            Channel = Text(5),
        };
        double risk = picks.Select((pick, column) => effects[column][pick]).Sum();
        risk += Math.Sqrt(loan.Amount / loan.Income) + Math.Abs(loan.Age - 45) / 30 - loan.Tenure / 60;
        risk += (loan is { Home: "rented", Debts: > 2 } ? 0.8 : 0) + 0.6 * (random.NextDouble() - 0.5);
        loan.Label = risk < 0.6 ? "grant" : risk < 1.4 ? "review" : "refuse";
        return loan;
    }
}
