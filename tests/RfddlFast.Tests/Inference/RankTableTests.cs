using RfddlFast.Inference;

namespace RfddlFast.Tests.Inference;

public class RankTableTests
{
    [Theory, InlineData(1, 1), InlineData(2, 0), InlineData(7, 30), InlineData(300, 0), InlineData(300, 1), InlineData(900, 20)]
    public void It_counts_as_a_plain_scan_does(int count, double spread)
    {
        double[] logs = new MadeUp(count).Normals(count, spread);
        float[] positive = [.. logs.Select(value => (float)Math.Exp(Math.Round(value, 2)))];
        foreach (float[] others in new float[][] { [], [0, 0, 0], [-2, -0f, float.MaxValue] })
        {
            Compare([.. positive.Concat(others).Order()]);
            Compare([.. others.Append(0).Order()]);
        }
    }

    private static void Compare(float[] sorted)
    {
        var table = new RankTable(sorted);
        IEnumerable<float> near = sorted.SelectMany(value => new[] { float.BitDecrement(value), value, float.BitIncrement(value) });
        foreach (float value in near.Where(value => value >= 0).Concat([0, 1e-30f, 1e30f, float.NaN, -float.NaN]))
            Assert.Equal(sorted.Count(known => known >= value), table.CountAtLeast(value));
    }
}
