using RfddlFast.Rivals.Coding;

namespace RfddlFast.Rivals.Methods;

/// <summary>Fisher discrimination dictionary learning (Yang, Zhang, Feng and Zhang, 2011).</summary>
internal sealed class Fddl : IMethod
{
    public string Name => "FDDL";

    public Parameter[] Parameters { get; } = [Rules.IsLocal, Parameter.Penalty, new("lambda2", 0.05, 0.01)];

    public Predictor Train(TrainingSet training, double[] settings, Arena memory)
    {
        var dictionary = new ClassDictionary(training, sharedCount: 0, penalty: settings[1], memory);
        return new FisherSolver(dictionary, fisher: settings[2], eta: 0).Train(isLocal: settings[0], memory);
    }
}

/// <summary>Low-rank shared dictionary learning (Vu and Monga, 2017): FDDL on what a few shared atoms leave over.</summary>
internal sealed class Lrsdl : IMethod
{
    public string Name => "LRSDL";

    public Parameter[] Parameters { get; } =
        [Rules.IsLocal, Parameter.Penalty, new("lambda2", 0.01, 0.05), new("eta", 0.02, 0.2)];

    public Predictor Train(TrainingSet training, double[] settings, Arena memory)
    {
        var dictionary = new ClassDictionary(training, ClassDictionary.UsualShared, penalty: settings[1], memory);
        return new FisherSolver(dictionary, fisher: settings[2], eta: settings[3]).Train(isLocal: settings[0], memory);
    }
}

/// <summary>
/// Lowers LRSDL's objective, which without shared atoms is FDDL's. A class's atoms must explain its own samples and no others,
/// and the codes must be close within a class and far between classes.
/// </summary>
/// <param name="fisher">λ₂, the weight of the codes' scatter.</param>
/// <param name="eta">The weight of the shared atoms' singular values.</param>
internal sealed class FisherSolver(ClassDictionary dictionary, double fisher, double eta)
{
    private const int SharedSteps = 30;
    private const double MeanWeight = 0.5;

    private readonly Block _owned = dictionary.AllOwned;
    private readonly Block _shared = dictionary.Shared;

    public Predictor Train(double isLocal, Arena memory)
    {
        for (int round = 0; round < ClassDictionary.Rounds; round++)
            Iterate();
        return Rules.Either(isLocal, dictionary, MeanWeight, memory);
    }

    public void Iterate()
    {
        UpdateCodes();
        using var scratch = new Arena();
        Matrix codes = dictionary.Codes.ColumnsIn(_owned);
        Matrix doubled = scratch.Copy(codes);
        DoubleWithinClasses(doubled, dictionary.Members);
        Matrix codeGram = scratch.Gram(codes.T);
        DoubleWithinClasses(codeGram, dictionary.Owned);
        Matrix rest = scratch.Copy(dictionary.Samples);
        if (_shared.Count > 0)
            Engine.Multiply(dictionary.Codes.ColumnsIn(_shared), dictionary.Atoms.RowsIn(_shared), rest, -1, accumulate: true);
        AtomFit.Sweep(dictionary.Atoms.RowsIn(_owned), codeGram, scratch.Product(doubled.T, rest), mayBeShorter: true);
        if (_shared.Count > 0)
            UpdateSharedAtoms(doubled);
    }

    /// <summary>Doubles an entry where its row and its column, an atom, belong to one class.</summary>
    private void DoubleWithinClasses(Matrix matrix, Block[] rowsOfClasses)
    {
        foreach ((Block rows, Block atoms) in rowsOfClasses.Zip(dictionary.Owned))
            Add(matrix.Part(rows, atoms), 1, matrix.Part(rows, atoms));
    }

    private void UpdateCodes()
    {
        // The gradient is codes · system − pulls, and what AddClassTerms adds.
        using var scratch = new Arena();
        Matrix system = scratch.Gram(dictionary.Atoms);
        Matrix pulls = scratch.Product(dictionary.Samples, dictionary.Atoms.T);
        DoubleWithinClasses(system, dictionary.Owned);
        DoubleWithinClasses(pulls, dictionary.Members);
        double curvature = Spectrum.Largest(system.Part(_owned, _owned)) + 2 * fisher;
        system.Part(_owned, _owned).AddToDiagonal(2 * fisher);
        if (_shared.Count > 0)
        {
            Matrix sharedSystem = system.Part(_shared, _shared);
            Add(sharedSystem, 1, sharedSystem);
            Add(pulls.ColumnsIn(_shared), 1, pulls.ColumnsIn(_shared));
            curvature += Spectrum.Largest(sharedSystem);
            sharedSystem.AddToDiagonal(fisher);
        }

        Fista.Lower(dictionary.Codes, FindGradient, curvature, dictionary.Penalty);

        void FindGradient(Matrix codes, Matrix gradient)
        {
            Engine.Multiply(codes, system, gradient);
            Add(gradient, -1, pulls);
            AddClassTerms(codes, system, gradient);
        }
    }

    private void AddClassTerms(Matrix codes, Matrix system, Matrix gradient)
    {
        using var scratch = new Arena();
        Matrix mean = scratch.Mean(codes);
        Scale(mean.ColumnsIn(_shared)[0], -1);
        AddToEachRow(gradient, fisher, mean);
        foreach ((Block members, Block atoms) in dictionary.Classes)
        {
            AddToEachRow(gradient.Part(members, _owned), -2 * fisher, scratch.Mean(codes.Part(members, _owned)));
            if (_shared.Count == 0)
                continue;
            Engine.Multiply(
                codes.Part(members, _shared), system.Part(_shared, atoms), gradient.Part(members, atoms), accumulate: true);
            Engine.Multiply(
                codes.Part(members, atoms), system.Part(atoms, _shared), gradient.Part(members, _shared), accumulate: true);
        }
    }

    /// <summary>ADMM, between the atoms and a copy of them with shrunken singular values.</summary>
    private void UpdateSharedAtoms(Matrix doubledCodes)
    {
        using var scratch = new Arena();
        Matrix atoms = dictionary.Atoms.RowsIn(_shared);
        Matrix codes = dictionary.Codes.ColumnsIn(_shared);
        Matrix system = scratch.Gram(codes.T, ridge: 1, factor: 2);
        Matrix moments = scratch.Product(codes.T, dictionary.Samples, 2);
        Engine.Multiply(scratch.Product(codes.T, doubledCodes), dictionary.Atoms.RowsIn(_owned), moments, -1, accumulate: true);
        Matrix shrunken = scratch.Copy(atoms);
        Matrix dual = scratch.Zeros(atoms.Rows, atoms.Columns);
        for (int step = 0; step < SharedSteps; step++)
        {
            Matrix target = scratch.Sum(shrunken, 1, dual);
            Add(target, 1, moments);
            AtomFit.Sweep(atoms, system, target, mayBeShorter: true);
            shrunken = Spectrum.Shrink(scratch.Sum(atoms, -1, dual), eta, scratch);
            Add(dual, 1, scratch.Sum(shrunken, -1, atoms));
        }
    }
}
