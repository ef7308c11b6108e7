using System.Text.Json;

namespace RfddlFast.Cli.Tests;

public sealed class DecisionTests : RareClassTests
{
    [Fact]
    public void Evaluate_gives_the_figures_that_the_predictions_imply_and_leads_with_the_rare_class()
    {
        TrainOnCustomers().Succeeded();
        string test = NewCustomers();
        var answers = Answers(Model, test);
        var byTruth = answers.ToLookup(row => row.Truth);
        int missed = byTruth["yes"].Count(row => row.Answer == "no"), alarms = byTruth["no"].Count(row => row.Answer == "yes");
        int rare = byTruth["yes"].Count();
        double area = byTruth["yes"].Average(yes => byTruth["no"].Average(no => (Math.Sign(yes.Yes - no.Yes) + 1) / 2.0));

        JsonElement json = Run("evaluate", Model, test, "--cost", "yes:no=5", "--json").Json;
        JsonElement ofYes = json.GetProperty("per_class")[1];
        Assert.Equal(5 * missed + alarms, json.GetProperty("total_cost").GetDouble());
        Assert.Equal(100 - 50.0 * missed / rare - 50.0 * alarms / (400 - rare), Number(json, "balanced_accuracy"), 9);
        double loss = answers.Average(row => -Math.Log(row.Truth == "yes" ? row.Yes : 1 - row.Yes));
        Assert.Equal(loss, Number(json, "log_loss"), 1e-4);
        Assert.Equal(area, Number(ofYes, "roc_auc"), 1e-4);
        Assert.Equal(100.0 * (rare - missed) / (rare - missed + alarms), Number(ofYes, "precision"), 9);

        Outcome text = Run("evaluate", Model, test, "--report", PathOf("page.html"));
        Assert.StartsWith("Accuracy ", Assert.Single(text.Lines));
        Assert.Contains($"rare class \"yes\", {rare - missed} are found and {missed} missed, with {alarms} false", text.Errors);
        Assert.Contains("--min-recall yes=0.9", text.Errors);
        string page = File.ReadAllText(PathOf("page.html"));
        Assert.All(["ROC curve", "Precision and recall", $"{missed} missed"], words => Assert.Contains(words, page));
    }

    [Fact]
    public void Costs_from_flags_from_a_file_and_from_decide_make_the_same_cheaper_model()
    {
        string test = NewCustomers(), decided = PathOf("decided.rfddl");
        Assert.Contains("\"yes\" is rare", TrainOnCustomers().Succeeded().Errors);
        double before = Number(Run("evaluate", Model, test, "--cost", "yes:no=10", "--json").Json, "total_cost");
        Run("decide", Model, "--costs", Write("costs.csv", "true;no;yes", "\"yes\";10,0;"), "-o", decided).Succeeded();
        Assert.Contains("a miss costs 10 and a false alarm 1", TrainOnCustomers("--cost", "YES:*=10").Succeeded().Output);

        Assert.Equal(File.ReadAllBytes(decided), File.ReadAllBytes(Model));
        Assert.InRange(Number(Run("evaluate", Model, test, "--json").Json, "total_cost"), 1, 0.7 * before);
        Assert.Contains("answers \"yes\" from a probability of", Run("info", Model).Output);
    }

    [Fact]
    public void Predict_follows_the_rule_and_gives_the_probability_of_its_answer()
    {
        TrainOnCustomers().Succeeded();
        string test = NewCustomers();
        byte[] plain = File.ReadAllBytes(Model);
        var likeliest = Answers(Model, test);
        Run("decide", Model, "--threshold", "yes=0.2", "--in-place").Succeeded();

        string[] expected = [.. likeliest.Select(row => row.Yes >= 0.2 ? "yes" : "no")];
        var decided = Answers(Model, test);
        Assert.NotEqual(expected, likeliest.Select(row => row.Answer));
        Assert.Equal(expected, decided.Select(row => row.Answer));
        Assert.All(decided.Zip(likeliest), pair => Assert.Equal(pair.Second.Yes, pair.First.Yes, 1e-5));
        var rejecting = Run("predict", Model, test, "--reject", "0", "--json").Json.GetProperty("predictions").EnumerateArray();
        Assert.Equal(expected, rejecting.Select(row => row.GetProperty("label").GetString()));

        Run("decide", Model, "--likeliest", "--in-place").Succeeded();
        Assert.Equal(plain, File.ReadAllBytes(Model));
    }

    [Theory]
    [InlineData("--min-recall", "recall", 90)]
    [InlineData("--min-precision", "precision", 40)]
    public void A_target_is_met_on_the_samples_that_chose_it(string flag, string figure, int percent)
    {
        TrainOnCustomers().Succeeded();
        JsonElement json = Run("decide", Model, NewCustomers(), flag, $"yes={percent / 100.0}", "--in-place", "--json").Json;
        Assert.InRange(Number(json.GetProperty("after").GetProperty("per_class")[1], figure), percent, percent + 5);
    }

    [Fact]
    public void Validate_chooses_the_rule_in_each_split()
    {
        string[] line = ["validate", Customers("all.csv", 600, 1), "--preset", "accurate", "--boundary", "linear", "--json"];
        double Recall(params string[] flags) => Number(Run([.. line, .. flags]).Json.GetProperty("per_class")[1], "recall");

        Assert.InRange(Recall(), 1, 60);
        Assert.InRange(Recall("--min-recall", "yes=0.9"), 82, 97);
    }

    [Fact]
    public void A_rule_stays_within_the_budget()
    {
        string data = Customers("train.csv", 200, seed: 1);
        long least = Train(data, "--max-size", "100KB", "--boundary", "linear", "--json").Json.GetProperty("size").GetInt64();
        Train(data, "--max-size", $"{least}", "--boundary", "linear").Succeeded();
        Run("decide", Model, "--cost", "yes:no=5", "--in-place").Refused("--max-size", "rfddl train");

        Train(data, "--max-size", $"{least}", "--boundary", "linear", "--min-recall", "yes=0.9").Succeeded();
        Assert.InRange(new FileInfo(Model).Length, 1, least);
        Assert.Contains("to find at least 90 %", Run("info", Model).Output);
    }

    [Theory]
    [InlineData("--cost a=5", "TRUE:ANSWER=N")]
    [InlineData("--cost a:b=NaN", "finite")]
    [InlineData("--cost a:c=5", "no class \"c\"")]
    [InlineData("--cost a:a=5", "gains")]
    [InlineData("--cost *:*=0", "decide nothing")]
    [InlineData("--min-recall a=90", "at most 1")]
    [InlineData("--min-recall 0.9", "a class and")]
    [InlineData("--min-recall a=0.9 --threshold a=0.1", "two rules")]
    [InlineData("--threshold a=0.1 --preset default", "--preset best or accurate")]
    public void A_bad_rule_is_refused_and_nothing_is_saved(string flags, string words)
    {
        Train(Clusters("a", "b"), flags.Split(' ')).Refused(words);
        Assert.False(File.Exists(Model));
    }

    [Theory]
    [InlineData("true,a,b|a,0,x", "line 2, column 3")]
    [InlineData("true,a,b|a,0", "line 2: it has 2 fields")]
    [InlineData("true,a,b|a,0,2|a,,3", "line 3, column 3: this cost is given twice")]
    [InlineData("0,1|5,0", "no class \"5\"")]
    [InlineData("true,a,b", "no costs")]
    public void A_bad_file_of_costs_is_refused_with_the_place(string lines, string words) =>
        Train(Clusters("a", "b"), "--costs", Write("costs.csv", lines.Split('|'))).Refused("costs.csv", words);

    [Fact]
    public void Decide_overwrites_its_model_only_when_told_to()
    {
        Train(Clusters("a", "b"), "--preset", "accurate").Succeeded();
        Run("decide", Model, "--likeliest").Refused("-o MODEL", "--in-place");
        Run("decide", Model, "--likeliest", "-o", Model).Refused("--in-place");
        Run("decide", Model, "--in-place").Refused("--min-recall");
    }

    private static double Number(JsonElement json, string name) => json.GetProperty(name).GetDouble();
}
