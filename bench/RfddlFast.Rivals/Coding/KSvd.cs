namespace RfddlFast.Rivals.Coding;

/// <summary>
/// K-SVD: code by Batch-OMP, then fit each atom and its weights to what the other atoms leave of the samples that use it.
/// That rank-one fit is one step of the power method from the present atom.
/// </summary>
internal static class KSvd
{
    /// <summary>Improves unit atoms in place, and returns ‖X − DS‖² after each iteration.</summary>
    public static List<double> Improve(Matrix atoms, Matrix samples, int sparsity, int iterations = 10, double tolerance = 1e-2)
    {
        var errors = new List<double>();
        double negligible = 1e-12 * Inner(samples, samples);
        while (errors.Count < iterations)
        {
            errors.Add(Iterate(atoms, samples, sparsity));
            if (errors[^1] < negligible || (errors.Count > 1 && Math.Abs(errors[^2] - errors[^1]) < tolerance * errors[^1]))
                break;
        }

        return errors;
    }

    /// <summary>
    /// A dictionary for each class from its own samples, so that every atom has a label. They are stacked in order.
    /// </summary>
    public static Matrix ByClass(TrainingSet training, int sparsity, Arena memory)
    {
        Matrix atoms = memory.UnitRows(memory.Pick(training.Samples, training.AtomRows));
        int start = 0;
        foreach (int[] rows in training.Members)
        {
            int count = Math.Min(rows.Length, training.AtomsPerClass);
            Improve(atoms.RowRange(start, count), memory.Pick(training.Samples, rows), sparsity);
            start += count;
        }

        return atoms;
    }

    private static double Iterate(Matrix atoms, Matrix samples, int sparsity)
    {
        using var scratch = new Arena();
        Matrix codes = scratch.Copy(new BatchOmp(atoms, sparsity, scratch).CodeAll(samples, scratch).T),
            residuals = scratch.Copy(samples);
        int[][] users = [.. Enumerable.Range(0, atoms.Rows).Select(k => NonZeros(codes[k]))];
        for (int k = 0; k < atoms.Rows; k++)
            Subtract(residuals, users[k], codes[k], atoms[k], 1);
        for (int k = 0; k < atoms.Rows; k++)
        {
            if (users[k].Length > 0)
                Refit(atoms[k], codes[k], users[k], residuals);
        }

        // An atom that nothing uses starts again from a sample that is drawn badly.
        double[] errors = [.. Enumerable.Range(0, samples.Rows).Select(i => Vectors.SumOfSquares(residuals[i]))];
        IEnumerable<int> unused = Enumerable.Range(0, atoms.Rows).Where(k => users[k].Length == 0);
        foreach (
            (int k, int row) in unused.Zip(
                Enumerable.Range(0, samples.Rows).Where(i => errors[i] > 1e-12).OrderByDescending(i => errors[i])))
        {
            samples[row].CopyTo(atoms[k]);
            Normalise(atoms[k]);
        }

        return errors.Sum();
    }

    private static void Refit(Span<double> atom, Span<double> weights, int[] users, Matrix residuals)
    {
        Subtract(residuals, users, weights, atom, -1);
        atom.Clear();
        foreach (int i in users)
            Vectors.AddScaled(atom, weights[i], residuals[i]);
        Normalise(atom);
        foreach (int i in users)
            weights[i] = Vectors.Dot(residuals[i], atom);
        Subtract(residuals, users, weights, atom, 1);
    }

    private static void Subtract(
        Matrix residuals,
        int[] users,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> atom,
        double sign)
    {
        foreach (int i in users)
            Vectors.AddScaled(residuals[i], -sign * weights[i], atom);
    }

    [MethodImpl(Tuning.Hot)]
    private static int[] NonZeros(ReadOnlySpan<double> values)
    {
        var places = new List<int>();
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i] != 0)
                places.Add(i);
        }

        return [.. places];
    }
}
