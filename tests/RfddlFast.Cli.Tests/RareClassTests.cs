namespace RfddlFast.Cli.Tests;

/// <summary>Tests on a table whose class "yes" is rare, and depends on the income and the plan alone.</summary>
public abstract class RareClassTests : CommandTests
{
    protected string Customers(string name, int count, int seed)
    {
        var random = new Random(seed);
        string[] plans = ["basic", "family", "gold"];
        return Write(name, ["income,noise,plan,class", .. Enumerable.Range(0, count).Select(_ => Row())]);

        string Row()
        {
            (int income, string plan) = (random.Next(1000, 5000), plans[random.Next(plans.Length)]);
            double keenness = (income - 5200) / 700.0 + (plan == "gold" ? 1.5 : 0);
            bool buys = random.NextDouble() < 1 / (1 + Math.Exp(-keenness));
            return $"{income},{random.Next(100)},{plan},{(buys ? "yes" : "no")}";
        }
    }

    protected Outcome TrainOnCustomers(params string[] flags) =>
        Train(Customers("train.csv", 600, seed: 1), ["--preset", "accurate", "--boundary", "linear", .. flags]);

    protected string NewCustomers() => Customers("test.csv", 400, seed: 2);

    /// <summary>Each row's true label, its answer, and the probability of "yes".</summary>
    protected static (string Truth, string Answer, double Yes)[] Answers(string model, string data) =>
    [
        .. File.ReadLines(data).Zip(Run("predict", model, data).Lines).Skip(1).Select(pair =>
        {
            string[] answer = pair.Second.Split(',');
            double probability = double.Parse(answer[2], null);
            return (pair.First.Split(',')[^1], answer[1], answer[1] == "yes" ? probability : 1 - probability);
        }),
    ];
}
