namespace RfddlFast.Rivals.Coding;

/// <summary>The large eigenvalues of symmetric matrices, and their eigenvectors.</summary>
internal static class Spectrum
{
    private const int PowerSteps = 100;

    // An eigenvalue of a Gram matrix below this share of the largest is rounding.
    private const double Negligible = 1e-7;

    /// <summary>
    /// The largest eigenvalue of a Gram matrix, by power iteration. It is exact enough for the length of a step.
    /// </summary>
    public static double Largest(Matrix gram)
    {
        var random = new Random(0);
        double[] vector = [.. Enumerable.Range(0, gram.Rows).Select(_ => random.NextDouble() - 0.5)];
        double[] image = new double[gram.Rows];
        double growth = 0;
        for (int step = 0; step < PowerSteps; step++)
        {
            for (int i = 0; i < image.Length; i++)
                image[i] = Vectors.Dot(gram[i], vector);
            growth = Normalise(image);
            (vector, image) = (image, vector);
        }

        return growth;
    }

    /// <summary>All eigenvalues, the largest first, with an eigenvector in each row.</summary>
    public static unsafe (double[] Values, Matrix Axes) Of(Matrix symmetric, Arena memory)
    {
        using var scratch = new Arena();
        Matrix axes = scratch.Copy(symmetric);
        Matrix values = scratch.Zeros(1, axes.Rows);
        Matrix work = scratch.Zeros(1, (int)Engine.EigenScratch(axes.Rows));
        Engine.Decompose(axes, new(values.First, values.Columns), new(work.First, work.Columns), "a compared method");
        int[] order = [.. Enumerable.Range(0, axes.Rows).OrderByDescending(i => values[0, i])];
        return (Array.ConvertAll(order, i => values[0, i]), memory.Pick(axes, order));
    }

    /// <summary>The leading eigenvectors of a Gram matrix: as many as asked for, or as its rank allows.</summary>
    public static Matrix Leading(Matrix gram, int count, Arena memory)
    {
        (double[] values, Matrix axes) = Of(gram, memory);
        int rank = values.Count(value => value > Negligible * Math.Max(values[0], Negligible));
        return axes.RowRange(0, Math.Min(count, rank));
    }

    /// <summary>The directions along which a few long rows spread most, not centred.</summary>
    public static Matrix Directions(Matrix rows, int count, Arena memory)
    {
        using var scratch = new Arena();
        Matrix mixes = Leading(scratch.Gram(rows), count, scratch);
        return mixes.Rows == 0 ? memory.Zeros(0, rows.Columns) : memory.UnitRows(scratch.Product(mixes, rows));
    }

    /// <summary>The matrix with each singular value lowered by an amount, but not below zero.</summary>
    public static Matrix Shrink(Matrix rows, double amount, Arena memory)
    {
        using var scratch = new Arena();
        (double[] squares, Matrix axes) = Of(scratch.Gram(rows), scratch);
        Matrix parts = scratch.Product(axes, rows);
        for (int i = 0; i < parts.Rows; i++)
            Scale(parts[i], squares[i] > amount * amount ? 1 - amount / Math.Sqrt(squares[i]) : 0);
        return memory.Product(axes.T, parts);
    }
}
