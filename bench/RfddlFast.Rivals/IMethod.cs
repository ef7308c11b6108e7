using RfddlFast.Rivals.Controls;
using RfddlFast.Rivals.Methods;

namespace RfddlFast.Rivals;

/// <summary>A classifier that RFDDL is compared with. It depends on samples only through their inner products.</summary>
internal interface IMethod
{
    /// <summary>As the paper's tables have it.</summary>
    string Name { get; }

    Parameter[] Parameters { get; }

    /// <summary>
    /// Trains with one value for each parameter. The result lives as long as <paramref name="memory"/>, on this thread.
    /// </summary>
    Predictor Train(TrainingSet training, double[] settings, Arena memory);
}

/// <summary>The class of each row.</summary>
internal delegate int[] Predictor(Matrix samples);

/// <summary>The values worth trying on samples of mean squared length 1, the usual one first.</summary>
internal sealed record Parameter(string Name, params double[] Values)
{
    /// <summary>The paper uses 10 for objects and 30 for faces.</summary>
    public static Parameter Sparsity { get; } = new("sparsity", 10, 3, 30);

    /// <summary>The weight of the codes' L1 norm.</summary>
    public static Parameter Penalty { get; } = new("lambda", 0.01, 0.001, 0.1);

    /// <summary>A projection has this many times as many dimensions as there are classes but one. The paper takes 1.</summary>
    public static Parameter Dimensions { get; } = new("dimensions", 1, 3);
}

/// <summary>A method listed here is in every experiment and in the conformance suite.</summary>
internal static class Roster
{
    public static IMethod[] Compared { get; } =
    [
        new Src(), new KSvdResiduals(), new DKSvd(), new LcKSvd1(), new LcKSvd2(), new LcleDl(), new Dpl(),
        new Dlsi(), new Copar(), new Fddl(), new Lrsdl(), new Svgdl(), new Jddrdl(), new Sdr(), new Addl(),
    ];

    public static IMethod[] Controls { get; } = [new NearestNeighbour(), new Ridge(), new Lda()];

    public static IMethod[] All { get; } = [.. Compared, .. Controls];
}
