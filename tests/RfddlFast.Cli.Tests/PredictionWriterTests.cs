using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Tests;

public sealed class PredictionWriterTests
{
    [Fact]
    public void A_probability_is_written_as_the_format_F6_writes_it()
    {
        var random = new Random(1);
        IEnumerable<float> ties = Enumerable.Range(0, 257).Select(step => step / 256f);
        foreach (float share in Enumerable.Range(0, 20_000).Select(_ => random.NextSingle()).Concat(ties).Append(1e-30f))
        {
            using var output = new StringWriter();
            new PredictionWriter(output, asJson: false).Write("a", share, null, null);
            Assert.EndsWith(FormattableString.Invariant($"1,a,{share:F6}"), output.ToString().TrimEnd());
        }
    }
}
