namespace RfddlFast.Rivals.Coding;

/// <summary>Lowers ‖X − DS‖² over atoms of bounded length, exactly for one atom at a time, given SSᵀ and SXᵀ.</summary>
internal static class AtomFit
{
    // The atoms of a block get the others' share from one product, and then correct it among themselves.
    private const int BlockSize = 48;

    /// <summary>One sweep, from a code and a sample in each row.</summary>
    public static void ToCodes(Matrix atoms, Matrix codes, Matrix samples, bool mayBeShorter)
    {
        using var scratch = new Arena();
        Sweep(atoms, scratch.Gram(codes.T), scratch.Product(codes.T, samples), mayBeShorter);
    }

    /// <param name="mayBeShorter">Whether an atom's length is at most 1, and not exactly 1.</param>
    public static void Sweep(Matrix atoms, Matrix codeGram, Matrix moments, bool mayBeShorter)
    {
        using var scratch = new Arena();
        Span<double> change = scratch.Zeros(1, atoms.Columns)[0];
        for (int start = 0; start < atoms.Rows; start += BlockSize)
        {
            int count = Math.Min(BlockSize, atoms.Rows - start);
            Matrix pulls = scratch.Copy(moments.RowRange(start, count));
            Engine.Multiply(codeGram.RowRange(start, count), atoms, pulls, -1, accumulate: true);
            for (int i = 0, k = start; i < count; i++, k++)
            {
                Span<double> best = pulls[i];
                Vectors.AddScaled(best, codeGram[k, k], atoms[k]);
                double length = Vectors.Norm(best);
                if (HasVanished(length))
                    continue;
                Scale(best, 1 / (mayBeShorter ? Math.Max(length, codeGram[k, k]) : length));
                Vectors.Combine(change, 1, best, -1, atoms[k]);
                best.CopyTo(atoms[k]);
                for (int later = i + 1; later < count; later++)
                    Vectors.AddScaled(pulls[later], -codeGram[start + later, k], change);
            }
        }
    }
}
