namespace RfddlFast.Cli.Tests;

public sealed class WeightTests : CommandTests
{
    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 0)]
    [InlineData(false, 4)]
    public void A_whole_weight_equals_copies_and_later_files_may_lack_it(bool hasHeader, int place)
    {
        string[] all = File.ReadAllLines(Clusters("a", "b", "c")), rows = all[1..];
        string Save(string name, string header, IEnumerable<string> lines) => Write(name, hasHeader ? [header, .. lines] : lines);
        string With(string row, object weight) => place == 0 ? $"{weight},{row}" : $"{row},{weight}";
        string plain = Save("plain.csv", all[0], rows);
        string weighed = Save("weighed.csv", With(all[0], "n"), rows.Select((row, index) => With(row, index % 4)));

        Train(Save("copies.csv", all[0], rows.SelectMany((row, index) => Enumerable.Repeat(row, index % 4)))).Succeeded();
        string[] expected = Run("predict", Model, plain).Lines;
        Train(weighed, "--weight", $"{place + 1}").Succeeded();

        Assert.Equal(expected, Run("predict", Model, plain).Lines);
        Assert.Equal(expected, Run("predict", Model, weighed).Lines);
        Assert.DoesNotContain("Warning", Run("evaluate", Model, weighed).Succeeded().Errors);
    }

    [Theory]
    [InlineData("-1", "line 3, column 2 \"w\": \"-1\" is no weight")]
    [InlineData("heavy", "line 3, column 2 \"w\": \"heavy\" is no weight")]
    [InlineData("", "line 3, column 2 \"w\": the weight is missing")]
    [InlineData("0.5", "line 3: its weight of 0.5 is not whole")]
    public void A_bad_weight_names_its_line(string weight, string words) =>
        Train(Write("w.csv", "x,w,class", "1,1,a", $"2,{weight},a", "8,1,b", "9,1,b"), "--weight", "w").Refused(words);
}
