namespace RfddlFast.Rivals.Coding;

/// <summary>
/// Eqs. 1 and 2: one K-SVD on [X; √α Q; √β H], whose atoms are [D; √α A; √β W]. A weight of 0 leaves its block out.
/// </summary>
internal sealed class StackedKSvd
{
    public StackedKSvd(TrainingSet training, int sparsity, double codeWeight, double labelWeight, Arena memory)
    {
        int[] atomClasses = training.AtomClasses;
        int features = training.Samples.Columns,
            labelsStart = features + (codeWeight > 0 ? atomClasses.Length : 0);
        using var scratch = new Arena();
        Matrix stacked = scratch.Zeros(training.Samples.Rows, labelsStart + (labelWeight > 0 ? training.ClassCount : 0));
        training.Samples.CopyTo(stacked);
        for (int i = 0; i < stacked.Rows; i++)
        {
            for (int k = 0; k < labelsStart - features; k++)
                stacked[i, features + k] = atomClasses[k] == training.Classes[i] ? Math.Sqrt(codeWeight) : 0;
            if (labelWeight > 0)
                stacked[i, labelsStart + training.Classes[i]] = Math.Sqrt(labelWeight);
        }

        Matrix atoms = scratch.UnitRows(scratch.Pick(stacked, training.AtomRows));
        Objective = KSvd.Improve(atoms, stacked, sparsity);

        // A new sample has no label part, so D alone is brought to unit atoms, and W follows.
        Atoms = memory.Copy(atoms.ColumnRange(0, features));
        Classifier = memory.Copy(atoms.ColumnRange(labelsStart, stacked.Columns - labelsStart));
        for (int k = 0; k < Atoms.Rows; k++)
        {
            double length = Normalise(Atoms[k]);
            Scale(Classifier[k], length > 0 && labelWeight > 0 ? 1 / (length * Math.Sqrt(labelWeight)) : 0);
        }
    }

    public Matrix Atoms { get; }

    /// <summary>W, with a row for each atom.</summary>
    public Matrix Classifier { get; }

    public List<double> Objective { get; }
}
