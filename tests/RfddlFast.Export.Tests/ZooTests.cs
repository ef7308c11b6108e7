using RfddlFast.Model;

namespace RfddlFast.Export.Tests;

/// <summary>The other tests prove little unless the models have every link, and a wrong answer is noticed.</summary>
public sealed class ZooTests
{
    [Fact]
    public void Every_kind_of_view_is_there()
    {
        IEnumerable<Type> views = typeof(SampleView).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(SampleView)) && !type.IsAbstract);

        Assert.Empty(views.Except(Zoo.All.Select(each => each.Model.Content.Chain.View.GetType())));
    }

    [Fact]
    public void Every_part_of_familiarity_is_there()
    {
        static FamiliarityGuard GuardOf(string name) => ((DirectContent)Zoo.Named(name).Model.Content).Familiarity.Guard;

        Assert.NotNull(GuardOf("landmarks").Landmarks);
        Assert.NotNull(GuardOf("planes").Landmarks);
        Assert.NotNull(GuardOf("one_class"));
        Assert.All(
            ["counts", "planes", "far_signal"],
            name => Assert.Contains(Zoo.Named(name).Expected, a => a.Familiarity == 0));
    }

    [Theory]
    [InlineData("threshold")]
    [InlineData("high_threshold")]
    [InlineData("costs")]
    public void The_likeliest_class_does_not_pass_for_a_decision(string name)
    {
        Case decided = Zoo.Named(name);
        var likeliest = new Case(name, decided.Model.WithoutDecision(), decided.Rows);

        Assert.True(new Agreement().Add(decided, likeliest.Expected).WrongLabels > 0);
    }
}
