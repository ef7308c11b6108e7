using RfddlFast.Rivals.Coding;

namespace RfddlFast.Rivals.Methods;

/// <summary>
/// Commonality and particularity (Kong and Wang, 2012): ½(‖X − DS‖² + ‖X − DS̃‖² + ‖S − S̃‖²) + λ‖S‖₁, with the blocks of atoms
/// kept apart. S̃ keeps only a sample's weights on its own class's atoms and on the shared ones.
/// </summary>
internal sealed class Copar : IMethod
{
    public string Name => "COPAR";

    public Parameter[] Parameters { get; } = [Rules.IsLocal, Parameter.Penalty, new("eta", 0.0001, 0.01)];

    public static void Iterate(ClassDictionary dictionary, double eta)
    {
        UpdateCodes(dictionary);
        using var scratch = new Arena();
        Matrix codes = dictionary.Codes;
        Matrix kept = scratch.Zeros(codes.Rows, codes.Columns);
        codes.ColumnsIn(dictionary.Shared).CopyTo(kept.ColumnsIn(dictionary.Shared));
        foreach ((Block members, Block atoms) in dictionary.Classes)
            codes.Part(members, atoms).CopyTo(kept.Part(members, atoms));
        Matrix codeGram = scratch.Gram(codes.T);
        Add(codeGram, 1, scratch.Gram(kept.T));
        Add(kept, 1, codes);
        dictionary.FitApart(codeGram, scratch.Product(kept.T, dictionary.Samples), eta);
    }

    public Predictor Train(TrainingSet training, double[] settings, Arena memory)
    {
        var dictionary = new ClassDictionary(training, ClassDictionary.UsualShared, penalty: settings[1], memory);
        for (int round = 0; round < ClassDictionary.Rounds; round++)
            Iterate(dictionary, eta: settings[2]);
        return Rules.Either(settings[0], dictionary, meanWeight: 0, memory);
    }

    private static void UpdateCodes(ClassDictionary dictionary)
    {
        using var scratch = new Arena();
        Matrix gram = scratch.Gram(dictionary.Atoms);
        Matrix products = scratch.Product(dictionary.Samples, dictionary.Atoms.T);
        double local = Enumerable
            .Range(0, dictionary.Owned.Length)
            .Max(label => Spectrum.Largest(scratch.Gram(scratch.Pick(dictionary.Atoms, dictionary.AtomsOpenTo(label)))));
        Fista.Lower(dictionary.Codes, FindGradient, Spectrum.Largest(gram) + Math.Max(1, local), dictionary.Penalty);

        void FindGradient(Matrix codes, Matrix gradient)
        {
            Combine(gradient, 1, codes, -1, products);
            foreach ((Block members, Block atoms) in dictionary.Classes)
            {
                foreach (Block kept in (Block[])[atoms, dictionary.Shared])
                {
                    Matrix part = gradient.Part(members, kept);
                    Combine(part, 0, part, -2, products.Part(members, kept));
                    Engine.Multiply(codes.Part(members, atoms), gram.Part(atoms, kept), part, accumulate: true);
                    Engine.Multiply(
                        codes.Part(members, dictionary.Shared), gram.Part(dictionary.Shared, kept), part, accumulate: true);
                }
            }

            Engine.Multiply(codes, gram, gradient, accumulate: true);
        }
    }
}
