using RfddlFast.Rivals.Controls;
using RfddlFast.Rivals.Methods;

namespace RfddlFast.Experiments.Tests;

public sealed class MethodTests : MatrixTests
{
    [Fact]
    public void Each_block_of_LcleDl_lowers_Eq_5()
    {
        const double Alpha = 0.1,
            Beta = 0.2,
            Gamma = 0.3;
        TrainingSet training = Training(60, 25, atomsPerClass: 4);
        var solver = new LcleSolver(training, 2, Alpha, Beta, Gamma, Memory);
        double Terms(Matrix codes, double weight, Matrix penalty) =>
            Squares(Minus(training.Samples, Memory.Product(codes.T, solver.Atoms)))
            + weight * Inner(codes, Memory.Product(penalty, codes));
        double Objective() =>
            Terms(solver.LocalCodes, Alpha, solver.Laplacian)
            + Terms(solver.LabelCodes, Beta, solver.LabelMatrix)
            + Gamma * Squares(Minus(solver.LocalCodes, solver.LabelCodes));
        List<double> objective = [Objective()];
        for (int iteration = 0; iteration < 8; iteration++)
        {
            solver.UpdateCodes();
            objective.Add(Objective());
            solver.UpdateAtoms();
            objective.Add(Objective());
        }

        AssertFalls(objective, toShare: 0.6);
        Assert.All(Enumerable.Range(0, 16), k => Assert.Equal(1, Vectors.Norm(solver.Atoms[k]), 1e-12));
        Assert.All(solver.Laplacian.ToArray().Chunk(16), row =>
            Assert.Equal((0, true), (Math.Round(row.Sum(), 12), row.Count(weight => weight < 0) >= 3)));
        Assert.Equal(0, Squares(Minus(solver.Laplacian, Memory.Copy(solver.Laplacian.T))));
    }

    [Theory]
    [InlineData(0.5, 0.01)]
    [InlineData(0.01, 0.03)]
    public void Dpl_lowers_its_objective_and_its_analysis_dictionary_is_stationary(double tau, double lambda)
    {
        const double Gamma = 1e-3;
        TrainingSet training = Training(60, 25, atomsPerClass: 4);
        DictionaryPair pair = DictionaryPair.ForEachClass(training, tau, lambda, Gamma, Memory)[1];
        Matrix own = Memory.Pick(training.Samples, training.Members[1]),
            others = Memory.Pick(training.Samples, [.. Enumerable.Range(0, 60).Except(training.Members[1])]);
        Matrix Misfit() => Minus(Memory.Product(pair.Analysis, own.T), pair.Codes);
        var objective = new List<double>();
        for (int iteration = 0; iteration < 20; iteration++)
        {
            pair.Iterate();
            objective.Add(
                Squares(Minus(own, Memory.Product(pair.Codes.T, pair.Synthesis)))
                    + tau * Squares(Misfit())
                    + lambda * Squares(Memory.Product(pair.Analysis, others.T))
                    + Gamma * Squares(pair.Analysis));
        }

        Matrix gradient = Memory.Product(Misfit(), own, tau);
        Add(gradient, 1, Memory.Product(pair.Analysis, Memory.Gram(others.T, Gamma, lambda)));
        AssertFalls(objective, toShare: 0.99);
        Assert.InRange(Squares(gradient), 0, 1e-20);
    }

    [Fact]
    public void Ridge_solves_its_normal_equations()
    {
        Matrix inputs = UnitNoise(20, 30),
            targets = UnitNoise(20, 3),
            weights = Ridge.Fit(inputs, targets, 0.3, Memory);
        Matrix gradient = Memory.Product(inputs.T, Minus(Memory.Product(inputs, weights), targets));
        Add(gradient, 0.3, weights);
        Assert.InRange(Squares(gradient), 0, 1e-24);
    }

    [Fact]
    public void Lda_sees_past_a_shared_spread_that_misleads_the_nearest_neighbour()
    {
        // Both classes lie along (1, 1). The query is on class 0's line, and next to a sample of class 1.
        double[][] rows =
        [
            [0, 0.02],
            [1, 0.98],
            [2, 2.02],
            [3, 3.5],
            [4, 4.52],
            [5, 5.48],
            [5, 5],
        ];
        Matrix samples = Memory.Zeros(7, 2);
        for (int i = 0; i < 7; i++)
            rows[i].CopyTo(samples[i]);
        var training = new TrainingSet(samples.RowRange(0, 6), [0, 0, 0, 1, 1, 1], 1);

        Assert.Equal([0], new Lda().Train(training, [1e-3], Memory)(samples.RowRange(6, 1)));
        Assert.Equal([1], new NearestNeighbour().Train(training, [], Memory)(samples.RowRange(6, 1)));
    }
}
