namespace RfddlFast.Rivals.Coding;

/// <summary>
/// A dictionary with a block of atoms for each class and perhaps a shared one, and the training samples' codes on it.
/// Samples, atoms and codes are rows, sorted by class. Atoms are no longer than 1.
/// </summary>
internal sealed class ClassDictionary
{
    public const int Rounds = 10;

    /// <summary>How many atoms COPAR and LRSDL share among the classes.</summary>
    public const int UsualShared = 5;

    private const int SweepsApart = 5;

    /// <summary>Starts each block from samples, and fits it alone: to its class, or to all samples if it is shared.</summary>
    public ClassDictionary(TrainingSet training, int sharedCount, double penalty, Arena memory)
    {
        int[] own = training.AtomRows;
        int[] shared = [.. Enumerable.Range(0, sharedCount).Select(i => own[i * own.Length / sharedCount])];
        Penalty = penalty;
        Members = Block.InTurn(training.Members.Select(rows => rows.Length));
        Owned = Block.InTurn(training.Members.Select(rows => Math.Min(rows.Length, training.AtomsPerClass)));
        Shared = new(own.Length, sharedCount);
        Samples = memory.Pick(training.Samples, [.. training.Members.SelectMany(rows => rows)]);
        Atoms = memory.UnitRows(memory.Pick(training.Samples, [.. own, .. shared]));
        Codes = memory.Zeros(Samples.Rows, Atoms.Rows);
        foreach ((Block members, Block atoms) in Classes)
            FitAlone(members, atoms);
        if (sharedCount > 0)
            FitAlone(new(0, Samples.Rows), Shared);
    }

    /// <summary>λ, the weight of the codes' L1 norm.</summary>
    public double Penalty { get; }

    public Matrix Samples { get; }

    public Matrix Atoms { get; }

    public Matrix Codes { get; }

    /// <summary>Each class's samples.</summary>
    public Block[] Members { get; }

    /// <summary>Each class's atoms.</summary>
    public Block[] Owned { get; }

    /// <summary>The atoms of all classes together.</summary>
    public Block AllOwned => new(0, Shared.Start);

    public Block Shared { get; }

    public IEnumerable<(Block Members, Block Atoms)> Classes => Members.Zip(Owned);

    /// <summary>The blocks of atoms, the shared one last.</summary>
    public Block[] AllBlocks => Shared.Count == 0 ? Owned : [.. Owned, Shared];

    /// <summary>A class's atoms and the shared ones.</summary>
    public int[] AtomsOpenTo(int label) =>
        [.. Enumerable.Range(Owned[label].Start, Owned[label].Count), .. Enumerable.Range(Shared.Start, Shared.Count)];

    /// <summary>Codes some samples by the lasso on some atoms alone.</summary>
    public void CodeAlone(Block members, Block atoms)
    {
        using var scratch = new Arena();
        new Lasso(Atoms.RowsIn(atoms), Penalty, scratch)
            .CodeAll(Samples.RowsIn(members), scratch)
            .CopyTo(Codes.Part(members, atoms));
    }

    /// <summary>
    /// Lowers <see cref="AtomFit"/>'s function plus η times the squared inner products between different blocks.
    /// </summary>
    public void FitApart(Matrix codeGram, Matrix moments, double eta)
    {
        using var memory = new Arena();
        double bound = Spectrum.Largest(memory.Gram(Atoms));
        foreach (Block block in AllBlocks)
        {
            using var scratch = new Arena();
            Matrix atoms = Atoms.RowsIn(block);
            Matrix ties = scratch.Copy(codeGram.RowsIn(block));
            Matrix system = scratch.Copy(ties.ColumnsIn(block));
            system.AddToDiagonal(eta * bound);
            ties.ColumnsIn(block).Clear();
            Matrix pull = scratch.Copy(moments.RowsIn(block));
            Engine.Multiply(ties, Atoms, pull, -1, accumulate: true);

            // Each sweep lowers a bound on the overlap that touches it at the present atoms.
            for (int sweep = 0; sweep < SweepsApart; sweep++)
            {
                Engine.Multiply(atoms, Atoms.T, ties);
                ties.ColumnsIn(block).Clear();
                Matrix target = scratch.Product(ties, Atoms, -eta);
                Add(target, eta * bound, atoms);
                Add(target, 1, pull);
                AtomFit.Sweep(atoms, system, target, mayBeShorter: true);
            }
        }
    }

    private void FitAlone(Block members, Block atoms)
    {
        for (int round = 0; round < Rounds; round++)
        {
            CodeAlone(members, atoms);
            AtomFit.ToCodes(Atoms.RowsIn(atoms), Codes.Part(members, atoms), Samples.RowsIn(members), mayBeShorter: true);
        }
    }
}
