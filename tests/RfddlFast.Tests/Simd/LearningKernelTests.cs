using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;
using RfddlFast.Training;

namespace RfddlFast.Tests.Simd;

[Trait("Category", "Simd")]
public sealed unsafe class LearningKernelTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(7, 5, 17)]
    [InlineData(12, 33, 48)]
    [InlineData(5, 9, 90)]
    public void A_product_is_the_plain_one_with_its_left_factor_either_way_round(int rows, int depth, int columns)
    {
        using var memory = new Workspace();
        FloatMatrix[] Take() => [memory.TakeFloats(rows, depth), memory.TakeFloats(depth, rows), memory.TakeFloats(depth, columns), memory.TakeFloats(rows, columns)];
        Take();
        memory.Allocate();
        FloatMatrix[] taken = Take();
        (FloatMatrix left, FloatMatrix turned, FloatMatrix right, FloatMatrix result) = (taken[0], taken[1], taken[2], taken[3]);
        var made = new MadeUp(1);
        Fill(left, made);
        Fill(right, made);
        for (int i = 0; i < rows * depth; i++)
            turned[i % depth][i / depth] = left[i / depth][i % depth];
        double[] expected = [.. from i in Enumerable.Range(0, rows) from j in Enumerable.Range(0, columns) select Enumerable.Range(0, depth).Sum(k => (double)left.Row(i)[k] * right.Row(k)[j])];

        foreach (LearningKernels kernels in SimdPaths.Available.Select(LearningKernels.For))
        {
            result.All.Fill(float.NaN);
            kernels.Multiply(left, right, result);
            Check.Close(expected, Values(result), 1e-6);
            result.All.Fill(float.NaN);
            kernels.MultiplyTransposed(turned, right, result);
            Check.Close(expected, Values(result), 1e-6);
        }
    }

    [Fact]
    public void Each_gradient_points_along_that_of_the_plain_log_loss()
    {
        const int Features = 3, Anchors = 5, Classes = 3;
        int[] batch = [.. Enumerable.Range(0, Recipe.Batch)], labels = [.. batch.Select(row => row % Classes)];
        foreach (SimdPath path in SimdPaths.Available)
        {
            using var memory = new Workspace();
            FloatMatrix rows = default;
            Network Take() => new(memory, LearningKernels.For(path), rows = memory.TakeFloats(batch.Length, Features), new(Anchors, 1, 1, 1), Classes);
            Take();
            memory.Allocate();
            Network network = Take();
            Parameter[] parameters = [network.Anchors, network.LogScales, network.Weights, network.Bias];
            var made = new MadeUp(2);
            Array.ForEach([rows, network.Centres, .. parameters.Select(parameter => parameter.Values)], matrix => Fill(matrix, made));
            (network.Rate, network.Spread) = (0.4f, 0.7f);
            network.Refresh();
            var classes = new ClassIndex<int>();
            classes.Read(labels);
            network.Learn(batch, classes, AdamStep.At(1, rate: 0));

            double[][] values = [.. parameters.Select(parameter => Values(parameter.Values))];
            foreach ((int p, Parameter parameter) in parameters.Index())
                Check.Close(Direction([.. values[p].Select((_, i) => Slope(p, i))]), Direction(Values(parameter.Gradient)), 1e-4);

            double Slope(int p, int i)
            {
                double before = Loss();
                values[p][i] += 1e-7;
                double after = Loss();
                values[p][i] -= 1e-7;
                return after - before;
            }

            double Loss() => batch.Sum(row =>
            {
                double Distance(int k) => Enumerable.Range(0, Features).Sum(j => Math.Pow(Math.Exp(values[1][j]) * (rows.Row(row)[j] - values[0][j * Anchors + k]), 2));
                double[] centred = [.. Enumerable.Range(0, Anchors).Select(k => 1 / (1 + network.Rate * Distance(k)) - network.Centres.Row(0)[k])];
                double[] scores = [.. values[2].Chunk(Anchors).Zip(values[3], (weights, bias) => bias + weights.Zip(centred, (a, b) => a * b).Sum() / network.Spread)];
                return Math.Log(scores.Sum(Math.Exp)) - scores[labels[row]];
            });
        }
    }

    private static IEnumerable<double> Direction(double[] gradient) => gradient.Select(each => each / Math.Sqrt(gradient.Sum(x => x * x)));

    private static double[] Values(FloatMatrix matrix) => [.. Enumerable.Range(0, matrix.Rows).SelectMany(i => matrix.Row(i).ToArray()).Select(value => (double)value)];

    private static void Fill(FloatMatrix matrix, MadeUp made)
    {
        for (int i = 0; i < matrix.Rows * matrix.Columns; i++)
            matrix[i / matrix.Columns][i % matrix.Columns] = (float)(0.6 * made.Normal());
    }
}
