using RfddlFast.Experiments.Inputs;
using RfddlFast.Experiments.Running;

namespace RfddlFast.Experiments.Tests;

/// <summary>What every method on the roster must do.</summary>
public sealed class ConformanceTests : MatrixTests
{
    public static TheoryData<string> Names => [.. Roster.All.Select(method => method.Name)];

    /// <summary>The first split, with rows of length 1 and each parameter's first value unless another is given.</summary>
    public static TheoryData<string, string, double> Coil20Figures => new()
    {
        // From independent versions in NumPy.
        { "SRC", "", 90.6 },
        { "DLSI", "", 92.1 },
        { "COPAR", "", 91.2 },
        { "COPAR", "local=1", 92.1 },
        { "FDDL", "", 91.5 },
        { "FDDL", "local=1", 92.3 },
        { "LRSDL", "", 90.4 },
        { "LRSDL", "local=1", 91.9 },
        { "SVGDL", "", 86.7 },
        { "SVGDL", "lambda2=0.001", 82.1 },
        { "JDDRDL", "", 79.4 },
        { "JDDRDL", "lambda1=0.5", 84.0 },
        { "JDDRDL", "dimensions=3", 87.2 },
        { "SDR", "", 93.5 },
        { "SDR", "lambda1=0.03", 94.2 },
        { "ADDL", "", 81.0 },
        { "ADDL", "gamma=0.1", 85.6 },

        // From scikit-learn.
        { "nearest neighbour", "", 88.5 },
        { "ridge", "", 86.1 },
        { "LDA", "", 89.4 },

        // These have no independent figure. They are our own, so they show a change and not a fault that was always there.
        { "K-SVD", "", 90.7 },
        { "D-KSVD", "", 90.8 },
        { "LC-KSVD1", "", 90.8 },
        { "LC-KSVD2", "", 90.8 },
        { "LCLE-DL", "", 90.9 },
        { "DPL", "", 86.0 },
    };

    [Theory]
    [MemberData(nameof(Names))]
    public void Plain_classes_are_learned_with_every_listed_value(string name)
    {
        // There are more classes than shared atoms, which could otherwise explain every class.
        (Sheet training, Sheet test) = Divide(Clusters(220, 60, 0.5, classCount: 12), 120);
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
        (Sheet training, Sheet test) = Divide(Clusters(340, 60, 3), 40);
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

    [Fact]
    public void Every_method_has_a_figure_to_meet() =>
        Assert.Equal(
            Roster.All.Select(method => method.Name).Order(),
            Coil20Figures.Select(row => row.Data.Item1).Distinct().Order());

    [Theory]
    [MemberData(nameof(Coil20Figures))]
    public void Coil20_is_within_half_a_point_of_its_figure(string name, string changes, double expected)
    {
        Repository.DataFile("COIL20.mat");
        var scene = new Scene(new("coil20"), 0);
        IMethod method = Named(name);
        double[] values = Usual(method);
        if (changes.Split('=') is [var changed, var value])
            values[Array.FindIndex(method.Parameters, parameter => parameter.Name == changed)] = double.Parse(value, null);

        int[] answers = Train(method, scene.Training, atoms: 10, values: values)(scene.Test);

        Assert.Equal(expected, scene.Test.PercentRight(answers), 0.5);
    }

    private static IMethod Named(string name) => Roster.All.Single(method => method.Name == name);

    private static double[] Usual(IMethod method) => [.. method.Parameters.Select(parameter => parameter.Values[0])];

    private static (Sheet, Sheet) Divide(Sheet all, int first) =>
        (all.Subset([.. Enumerable.Range(0, first)]), all.Subset([.. Enumerable.Range(first, all.Count - first)]));

    private Func<Sheet, int[]> Train(IMethod method, Sheet training, bool useSpan = true, int atoms = 7, double[] values = null)
    {
        var coordinates = new Coordinates(training, RivalScaling.UnitNormUncentred, useSpan, Memory);
        Predictor predictor = method.Train(new(coordinates.Training, training.Classes, atoms), values ?? Usual(method), Memory);
        return sheet => coordinates.Predict(predictor, sheet);
    }
}
