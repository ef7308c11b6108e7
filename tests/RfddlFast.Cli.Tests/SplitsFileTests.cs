namespace RfddlFast.Cli.Tests;

public sealed class SplitsFileTests : CommandTests
{
    [Theory]
    [InlineData("""{"splits": [{"train_rows": [0.0, 2e0, 11.0]}]}""")]
    [InlineData("""/* fold 1 */ {"splits": [{"train_rows": [0, 2, 11,],},],} // done""")]
    [InlineData("""{"file": null, "labels": "", "atoms_per_class": null, "splits": [{"train_rows": [0, 2, 11]}]}""")]
    public void A_file_edited_by_hand_gives_the_same_split(string json)
    {
        Validation.SplitsFile file = Validation.SplitsFile.Load(Write("splits.json", json));
        Assert.Equal([0, 2, 11], Assert.Single(file.For(12)).TrainingRows);
        Assert.Equal((null, null, null), (file.DataFile, file.Label, file.AtomsPerClass));
    }

    [Theory]
    [InlineData("1.5")]
    [InlineData("3e9")]
    public void A_number_that_is_no_row_is_refused(string row) =>
        Run("validate", Clusters("a", "b"), "--splits", Write("splits.json", $$"""{"splits": [{"train_rows": [0, {{row}}]}]}"""))
            .Refused($"has {row} in place");
}
