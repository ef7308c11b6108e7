using RfddlFast.LinearAlgebra;
using RfddlFast.Storage;

namespace RfddlFast.Tests.Hosting;

public sealed class GuestTests
{
    [Theory]
    [InlineData("1", 1)]
    [InlineData(" 3 ,2", 3)]
    [InlineData("64", 8)]
    [InlineData("0", 8)]
    [InlineData("many", 8)]
    [InlineData("", 8)]
    public void OMP_NUM_THREADS_lowers_the_default(string setting, int expected) =>
        Assert.Equal(expected, ThreadLimit.From(setting, processors: 8));

    [Theory]
    [InlineData(@"Volume{26a21bda-a627-11d7-9931-806e6f6e6963}\", true)]
    [InlineData(@"\\?\Volume{26a21bda-a627-11d7-9931-806e6f6e6963}\", true)]
    [InlineData(@"D:\Volumes", false)]
    public void A_mounted_volume_is_no_link(string target, bool expected) => Assert.Equal(expected, Links.IsVolume(target));

    [Fact]
    public void An_audit_that_cannot_fit_does_not_advise_dropping_wrong_labels()
    {
        Table table = Table.Blobs(2, 2000, 6, 2);
        using var trainer = new RfddlTrainer(RfddlOptions.Accurate with { Boundary = Boundary.Curved, Threads = 1 });
        trainer.DirectPipeline.AvailableMemory = 50_000_000;
        string weighing = Refusal(() => trainer.AuditLabels<int>(table.Samples, table.Labels));
        trainer.AuditPipeline.AvailableMemory = 1000;
        string judging = Refusal(() => trainer.Audit<int>(table.Samples, table.Labels));

        Assert.Contains("Set Anchors to", weighing);
        Assert.Contains("Use fewer samples", judging);
        Assert.DoesNotContain("DropWrongLabels", weighing + judging);

        static string Refusal(Func<object> audit) => Assert.Throws<InsufficientMemoryException>(audit).Message;
    }

    [Theory]
    [InlineData(Boundary.Linear)]
    [InlineData(Boundary.Curved)]
    public void An_evaluation_gives_the_predictions_on_any_number_of_threads(Boundary boundary)
    {
        Table training = Table.Blobs(4, 300, 200, 10), test = Table.Blobs(5, 10_000, 200, 10);
        RfddlOptions options = RfddlOptions.Accurate with { Boundary = boundary };
        RfddlModel<int> model = Rfddl.Train<int>(training.Samples, training.Labels, options);

        Evaluation<int> alone = model.Evaluate(test.Samples, test.Labels);

        Assert.Equal(model.PredictAll(test.Samples), alone.Answers.Select(answer => answer.Predicted));
        Assert.Equal(alone.Answers.ToArray(), model.Evaluate(test.Samples, test.Labels, threads: 2).Answers.ToArray());
    }
}
