using RfddlFast.Data;

namespace RfddlFast.Cli.Tests;

public sealed class DataOptionTests : CommandTests
{
    [Fact]
    public void A_model_remembers_the_declared_picture_size()
    {
        Train(DigitsTest, "--size", "16x4").Succeeded();

        Assert.Equal(new ImageShape(16, 4), Dataset.Load(DigitsTest, DatasetOptions.For(Rfddl.Load<string>(Model))).ImageShape);
    }

    [Theory]
    [InlineData("8x9", "64 features")]
    [InlineData("8", "such as 32x32")]
    [InlineData("0x8", "such as 32x32")]
    public void A_size_that_cannot_be_is_refused(string size, string cause) => Train(DigitsTest, "--size", size).Refused("--size", cause);
}
