using RfddlFast.Simd;

namespace RfddlFast.Tests.Simd;

[Trait("Category", "Simd")]
public sealed unsafe class QuickRoundingTests
{
    public static MatrixTheoryData<int, bool, bool> Cases => new([1, 19, 64, 70], [false, true], [false, true]);

    // One feature of each sample is put within a few float32 steps of a byte's edge, where the bound is all that protects it.
    [Theory, MemberData(nameof(Cases))]
    public void It_gives_the_bytes_of_doubles_or_gives_up(int features, bool isUnitNorm, bool takesRoots)
    {
        var made = new MadeUp(features);
        double[] scale = [.. made.Normals(features).Select(value => 30 * Math.Exp(value))];
        int padded = ByteKernels.SampleBytes(features), answered = 0, rounds = 0;
        using GuardedMemory input = new(), output = new();
        foreach (SimdPath path in SimdPaths.Available)
        {
            for (int round = 0; round < 150; round++, rounds++)
            {
                float[] sample = [.. made.Normals(features).Select(value => (float)value)];
                double[] exact = [.. sample.Select(value => takesRoots ? Math.Sign(value) * Math.Sqrt(Math.Abs(value)) : value)];
                double factor = isUnitNorm ? 1 / Math.Sqrt(exact.Sum(value => value * value)) : 1;
                double[] mean = made.Normals(features);
                int j = round % features;
                mean[j] = factor * exact[j] - (round - 74.5 + 1e-3 * Math.Pow(made.Normal(), 3)) / scale[j];

                byte[] expected = new byte[padded];
                ByteKernels.For(path).Round(expected, factor, exact, mean, scale);
                Span<byte> found = output.Place(new byte[padded], atEnd: true);
                fixed (float* values = input.Place(Array.ConvertAll(exact, value => (float)value), atEnd: true))
                fixed (byte* bytes = found)
                {
                    if (!QuickRounding.For(path, mean, scale, isUnitNorm).TryRound(values, bytes))
                        continue;
                }

                answered++;
                Assert.Equal(expected, found);
            }
        }

        Assert.InRange(answered, rounds / 3, rounds * 9 / 10);
    }
}
