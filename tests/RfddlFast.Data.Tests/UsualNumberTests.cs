using System.Globalization;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Tests;

public sealed class UsualNumberTests
{
    [Fact]
    public void What_it_reads_has_the_runtimes_bits()
    {
        var random = new Random(1);
        string[] formats = ["R", "F0", "F3", "F6", "F12", "E6", "E18", "G9", "F30"];
        for (int round = 0; round < 50_000; round++)
        {
            double number = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-12, 18));
            string text = number.ToString(formats[round % formats.Length], CultureInfo.InvariantCulture);
            Assert.True(UsualNumber.TryParse(text, allowsPoint: true, out double found), text);
            AssertSame(text, found);
        }
    }

    [Fact]
    public void It_takes_nothing_that_the_runtime_refuses()
    {
        var random = new Random(2);
        int taken = 0;
        for (int round = 0; round < 100_000; round++)
        {
            string text = random.GetString("00112345678899..-+eE, x", random.Next(0, round % 2 == 0 ? 6 : 22));
            if (!UsualNumber.TryParse(text, allowsPoint: true, out double found))
                continue;
            AssertSame(text, found);
            Assert.False(text.Contains('.') && UsualNumber.TryParse(text, allowsPoint: false, out _), text);
            taken++;
        }

        Assert.InRange(taken, 1000, 50_000);
    }

    private static void AssertSame(string text, double found)
    {
        Assert.True(double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double expected), text);
        Assert.True(BitConverter.DoubleToInt64Bits(expected) == BitConverter.DoubleToInt64Bits(found), text);
    }
}
