using RfddlFast.Experiments.Inputs;
using RfddlFast.Experiments.Running;

namespace RfddlFast.Experiments.Tests;

/// <summary>What every method on the roster must do.</summary>
public sealed class ConformanceTests : MatrixTests
{
    public static TheoryData<string> Names => [.. Roster.All.Select(method => method.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Plain_classes_are_learned_with_every_listed_value(string name)
    {
        (Sheet training, Sheet test) = Divide(Clusters(140, 60, 0.5));
        IMethod method = Named(name);
        Assert.InRange(test.PercentRight(Train(method, training)(test)), 95, 100);
        foreach ((int index, Parameter parameter) in method.Parameters.Index())
        {
            double[] values = Usual(method);
            foreach (double value in parameter.Values)
            {
                values[index] = value;
                Assert.InRange(test.PercentRight(Train(method, training, values: values)(test)), 85, 100);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void An_answer_depends_on_neither_the_batch_nor_the_run_nor_the_span(string name)
    {
        (Sheet training, Sheet test) = Divide(Clusters(340, 60, 3));
        Func<Sheet, int[]> predict = Train(Named(name), training);
        int[] answers = predict(test);

        Assert.InRange(test.PercentRight(answers), 35, 95);
        Assert.Equal(answers, Enumerable.Range(0, test.Count).Select(row => predict(test.Subset([row]))[0]));
        Assert.Equal(answers, Train(Named(name), training)(test));
        Assert.Equal(answers, Train(Named(name), training, useSpan: false)(test));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Copies_a_lone_sample_and_a_zero_row_are_borne(string name)
    {
        Sheet training = Clusters(40, 30, 0.3).Subset([0, 0, 0, 4, 8, 1, 5, 5, 9, 2, 6, 10, 3]);
        int[] answers = Train(Named(name), training)(new([.. training.Rows, new double[30]], [.. training.Classes, 0], 30));

        Assert.Equal(training.Classes, answers[..^1]);
        Assert.InRange(answers[^1], 0, 3);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Coil20_is_within_three_points_of_the_paper(string name)
    {
        Repository.DataFile("COIL20.mat");
        var scene = new Scene(new("coil20"), 0);
        double floor = Paper.Accuracy(new("coil20"), name) ?? 84; // a control is held to SRC's figure

        Assert.InRange(scene.Test.PercentRight(Train(Named(name), scene.Training, atoms: 10)(scene.Test)), floor - 3, 100);
    }

    private static IMethod Named(string name) => Roster.All.Single(method => method.Name == name);

    private static double[] Usual(IMethod method) => [.. method.Parameters.Select(parameter => parameter.Values[0])];

    private static (Sheet, Sheet) Divide(Sheet all) =>
        (all.Subset([.. Enumerable.Range(0, 40)]), all.Subset([.. Enumerable.Range(40, all.Count - 40)]));

    private Func<Sheet, int[]> Train(IMethod method, Sheet training, bool useSpan = true, int atoms = 7, double[] values = null)
    {
        var coordinates = new Coordinates(training, RivalScaling.UnitNormUncentred, useSpan, Memory);
        Predictor predictor = method.Train(new(coordinates.Training, training.Classes, atoms), values ?? Usual(method), Memory);
        return sheet => coordinates.Predict(predictor, sheet);
    }
}
