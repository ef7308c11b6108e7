using RfddlFast.Experiments.Inputs;

namespace RfddlFast.Experiments.Tests;

/// <summary>Seeded problems, in memory that lasts for one test.</summary>
public abstract class MatrixTests : IDisposable
{
    private protected Arena Memory { get; } = new();

    protected Random Random { get; } = new(7);

    public void Dispose()
    {
        Memory.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static double Squares(Matrix matrix) => Inner(matrix, matrix);

    private protected static void AssertFalls(IReadOnlyList<double> objective, double toShare)
    {
        Assert.All(objective.Zip(objective.Skip(1)), step => Assert.InRange(step.Second, 0, step.First * (1 + 1e-12)));
        Assert.InRange(objective[^1], 0, toShare * objective[0]);
    }

    protected double Normal() => Math.Sqrt(-2 * Math.Log(1 - Random.NextDouble())) * double.CosPi(2 * Random.NextDouble());

    private protected Matrix UnitNoise(int rows, int columns)
    {
        Matrix noise = Memory.Zeros(rows, columns);
        for (int i = 0; i < rows * columns; i++)
            noise[i / columns, i % columns] = Normal();
        return Memory.UnitRows(noise);
    }

    private protected Matrix Minus(Matrix left, Matrix right)
    {
        Matrix difference = Memory.Copy(left);
        Add(difference, -1, right);
        return difference;
    }

    /// <summary>The classes in turn, each near a point of its own.</summary>
    private protected Sheet Clusters(int count, int features, double noise, int classCount = 4)
    {
        Matrix centres = UnitNoise(classCount, features);
        int[] classes = [.. Enumerable.Range(0, count).Select(row => row % classCount)];
        return new(
            Array.ConvertAll(classes, k =>
                Array.ConvertAll(centres[k].ToArray(), value => value + noise * Normal() / Math.Sqrt(features))),
            classes,
            features);
    }

    private protected TrainingSet Training(int count, int features, int atomsPerClass)
    {
        Sheet sheet = Clusters(count, features, 0.8);
        return new(
            new Running.Coordinates(sheet, Running.RivalScaling.UnitNorm, useSpan: false, Memory).Training,
            sheet.Classes,
            atomsPerClass);
    }
}
