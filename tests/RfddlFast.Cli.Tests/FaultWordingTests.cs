using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Tests;

public sealed class FaultWordingTests
{
    [Fact]
    public void Each_training_flag_but_the_preset_is_named_after_its_option()
    {
        IEnumerable<string> derived = typeof(RfddlOptions).GetProperties().Select(option => FlagNames.Of(option.Name));

        Assert.Equal(["--preset"], new TrainingOptions().Symbols.Select(flag => flag.Name).Except(derived));
    }

    [Fact]
    public void An_option_out_of_range_is_named_by_its_flag()
    {
        var failure = Assert.Throws<ArgumentOutOfRangeException>(() => new RfddlTrainer(new() { AtomsPerClass = 0 }));

        Assert.Equal(("--atoms-per-class must be 1 or more, but is 0.", 2), Failures.Explain(failure));
    }

    [Fact]
    public void A_training_that_is_too_large_names_the_flag_that_would_make_it_fit()
    {
        const int count = 400_000;
        float[] values = [.. Enumerable.Range(0, count).Select(row => (float)row)];
        int[] labels = [.. Enumerable.Range(0, count).Select(row => row % 2)];
        RfddlOptions options = RfddlOptions.Accurate with { Boundary = Boundary.Curved, Anchors = count };

        var failure = Assert.Throws<InsufficientMemoryException>(() => Rfddl.Train(new Samples(values, 1), labels, options));

        Fault fault = Fault.Of(failure)!;
        Assert.Equal((FaultKind.TooLarge, nameof(options.Anchors)), (fault.Kind, fault.Option));
        Assert.True(fault.BytesNeeded > fault.BytesFree);
        Assert.Equal($"{fault.Reason}. Set Anchors to {fault.SuggestedValue} or less.", failure.Message);
        Assert.Equal(($"{fault.Reason}. Set --anchors to {fault.SuggestedValue} or less.", 2), Failures.Explain(failure));
    }

    [Fact]
    public void A_message_with_no_fault_is_left_as_it_is() =>
        Assert.Equal(("Anchors aweigh.", 2), Failures.Explain(new InsufficientMemoryException("Anchors aweigh.")));
}
