using RfddlFast.Cli.Processor;

namespace RfddlFast.Cli.Tests;

public sealed class FasterBuildTests
{
    [Theory]
    [InlineData("portable", 2, null)]
    [InlineData("portable", 3, "x86-64-v3")]
    [InlineData("portable", 4, "x86-64-v4")]
    [InlineData("avx2", 3, null)]
    [InlineData("avx2", 4, "x86-64-v4")]
    [InlineData("avx512", 4, null)]
    public void OnlyALevelAboveTheBuildIsOffered(string simd, int processorLevel, string? expected) =>
        Assert.Equal(expected, FasterBuild.LevelAbove(simd, processorLevel));

    [Fact]
    public void TheJitHasNoFasterBuild() => Assert.Null(FasterBuild.Level);
}
