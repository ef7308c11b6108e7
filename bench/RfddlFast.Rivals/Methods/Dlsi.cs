using RfddlFast.Rivals.Coding;

namespace RfddlFast.Rivals.Methods;

/// <summary>
/// Dictionary learning with structured incoherence (Ramirez, Sprechmann and Sapiro, 2010). Each class's atoms code its own
/// samples, and are kept apart from the other classes' atoms.
/// </summary>
internal sealed class Dlsi : IMethod
{
    public string Name => "DLSI";

    public Parameter[] Parameters { get; } = [Parameter.Penalty, new("eta", 0.01, 0.001, 0.1)];

    public static void Iterate(ClassDictionary dictionary, double eta)
    {
        using var scratch = new Arena();
        foreach ((Block members, Block atoms) in dictionary.Classes)
            dictionary.CodeAlone(members, atoms);
        dictionary.FitApart(scratch.Gram(dictionary.Codes.T), scratch.Product(dictionary.Codes.T, dictionary.Samples), eta);
    }

    public Predictor Train(TrainingSet training, double[] settings, Arena memory)
    {
        var dictionary = new ClassDictionary(training, sharedCount: 0, penalty: settings[0], memory);
        for (int round = 0; round < ClassDictionary.Rounds; round++)
            Iterate(dictionary, eta: settings[1]);
        return Rules.Local(dictionary, memory);
    }
}
