using System.Text.Json;

namespace RfddlFast.Cli.Tests;

public sealed class OneClassTests : CommandTests
{
    [Fact]
    public void A_table_without_labels_gives_a_model_that_refuses_strangers()
    {
        var random = new Random(1);
        string Row(int centre) => string.Join(',', Enumerable.Range(0, 3).Select(_ => centre + random.Next(100)));
        string good = Write("good.csv", ["x,y,z", .. Enumerable.Range(0, 300).Select(_ => Row(0))]);
        IEnumerable<string> rows = Enumerable.Range(0, 240).Select(row => row < 200 ? $"{Row(0)},good" : $"{Row(150)},bad");
        string mixed = Write("mixed.csv", ["x,y,z,class", .. rows]);
        Assert.Contains("only accepts or refuses", Train(good, "--label-all", "good").Succeeded().Output);

        JsonElement json = Run("evaluate", Model, mixed, "--json", "--report", PathOf("page.html")).Json;
        int lost = json.GetProperty("known_rejected").GetInt32();
        Assert.InRange(lost, 2, 22);
        Assert.Equal(40, json.GetProperty("unknown_rejected").GetInt32());
        Assert.InRange(json.GetProperty("roc_auc").GetDouble(), 0.99, 1);
        Assert.Contains("Strangers refused", File.ReadAllText(PathOf("page.html")));

        int Refused(Outcome outcome) => outcome.Lines.Count(line => line.Split(',')[1] == "");
        Outcome usual = Run("predict", Model, mixed);
        Assert.Equal(lost + 40, Refused(usual));
        Assert.DoesNotContain("Warning", usual.Errors);
        Assert.InRange(Refused(Run("predict", Model, mixed, "--reject", "0.5")), 110, 170);
    }

    [Fact]
    public void What_needs_two_classes_says_so()
    {
        string data = Clusters("a");
        Train(data).Refused("at least two classes", "--preset best");
        Train(data, "--threshold", "a=0.5").Refused("nothing to decide");
        Run("validate", data, "--preset", "best").Refused("at least two classes", "evaluate");
    }
}
