using RfddlFast.Experiments.Running;
using RfddlFast.Experiments.Writing;

namespace RfddlFast.Experiments.Tests;

public sealed class VerdictTests
{
    private static readonly Dictionary<string, double[]> Accuracies = new()
    {
        ["ours"] = [90, 90, 90],
        ["far behind"] = [80, 81, 82],
        ["just behind"] = [89, 89.1, 88.9],
        ["unsteady behind"] = [70, 91, 88],
        ["unsteady ahead"] = [99, 89, 97],
        ["just ahead"] = [91, 91.1, 90.9],
    };

    [Theory]
    [InlineData(new double[] { 1, 2, 3 }, false)]
    [InlineData(new double[] { 2, 3, 4 }, true)]
    [InlineData(new double[] { 9 }, false)]
    public void A_lead_is_clear_only_past_the_paired_test(double[] gaps, bool isClear) =>
        Assert.Equal(isClear, Lead.Of(gaps, new double[10]).Wins);

    [Theory]
    [InlineData("far behind,just behind", "wins: +1.0 on just behind")]
    [InlineData("just behind,unsteady behind", "ties: +7.0 on unsteady behind")]
    [InlineData("far behind,unsteady ahead", "ties: −5.0 on unsteady ahead")]
    [InlineData("unsteady ahead,just ahead", "loses: −1.0 on just ahead")]
    public void A_win_needs_every_rival_and_a_loss_any(string rivals, string expected)
    {
        var standing = Standing.Of(Named("ours"), rivals.Split(',').Select(Named), entrant => Accuracies[entrant.Name]);

        Assert.Equal(expected, $"{standing}");
    }

    [Fact]
    public void The_auc_counts_ordered_pairs_and_half_of_the_draws() =>
        Assert.Equal(4.5 / 6, Statistics.Auc([3, 2, 1], [2, 0]), 1e-12);

    private static Entrant Named(string name) => new(name, name);
}
