using System.Text.Json;

namespace RfddlFast.Cli.Tests;

public sealed class ExplainTests : RareClassTests
{
    [Fact]
    public void Columns_have_their_own_names_and_values_and_add_up_to_the_score()
    {
        TrainOnCustomers("--report", PathOf("page.html")).Succeeded();
        string input = Write("new.csv", "plan,noise,income", "basic,5,1000", "gold,50,4900", "tin,1,3000");
        JsonElement json = Run("explain", Model, input, "--rows", "2-3", "--class", "yes", "--json").Json;
        JsonElement all = json.GetProperty("explanations");
        JsonElement[] reasons = [.. all[0].GetProperty("reasons").EnumerateArray()];

        IEnumerable<string> named = reasons.Select(each => $"{each.GetProperty("name")} {each.GetProperty("value")}");
        Assert.Equal(["income 4900", "plan gold", "noise 50"], named);
        double sum = reasons.Sum(each => each.GetProperty("contribution").GetDouble());
        Assert.Equal(all[0].GetProperty("score").GetDouble(), all[0].GetProperty("baseline").GetDouble() + sum, 1e-9);
        Assert.True(reasons[0].GetProperty("contribution").GetDouble() > 0);
        Assert.Contains("plan = (unknown to the model)", Run("explain", Model, input).Output);
        Assert.Matches("(?s)Columns that matter.*>income<.*>plan<.*>noise<", File.ReadAllText(PathOf("page.html")));
        Run("explain", Model, input, "--rows", "4").Refused("row 4", "there are 3");
        Run("explain", Model, input, "--class", "maybe").Refused("no class \"maybe\"");
    }

    [Fact]
    public void A_training_row_is_its_own_nearest_and_other_data_cannot_pass_for_the_training()
    {
        string data = Clusters("a", "b", "c");
        Train(data, "--preset", "best", "--boundary", "curved", "--updatable").Succeeded();

        string text = Run("explain", Model, data, "--rows", "5", "--training", data).Output;
        Assert.Contains($"1.000  row 5 ({data}, line 6): b", text);
        string other = Write("other.csv", File.ReadLines(data).Take(5));
        Run("explain", Model, data, "--training", other).Refused("4 samples", "trained on 18");
    }

    [Theory]
    [InlineData("--size 8x4", "x 7-8, y 1", "<img")]
    [InlineData("--signals --channels 2", "steps 3-4 of channel 2", "class=\"bands\"")]
    public void The_part_where_a_mark_was_planted_comes_first(string shape, string part, string drawn)
    {
        var random = new Random(1);
        string Row(int row) =>
            string.Join(',', Enumerable.Range(0, 32).Select(at => random.Next(20) + (at == 7 ? 100 * (row % 2) : 0)))
            + (row % 2 == 1 ? ",marked" : ",plain");
        string data = Write("rows.csv", [.. Enumerable.Range(0, 60).Select(Row)]);
        Train(data, ["--view", "values", "--boundary", "linear", .. shape.Split(' ')]).Succeeded();

        JsonElement json = Run("explain", Model, data, "--rows", "2", "--json", "--report", PathOf("page.html")).Json;
        JsonElement explanation = json.GetProperty("explanations")[0];
        Assert.Equal(part, explanation.GetProperty("reasons")[0].GetProperty("name").GetString());
        Assert.Equal(7, explanation.GetProperty("heat_map").EnumerateArray().Index().MaxBy(each => each.Item.GetDouble()).Index);
        Assert.Contains(drawn, File.ReadAllText(PathOf("page.html")));
    }
}
