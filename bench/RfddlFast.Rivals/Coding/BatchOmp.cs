namespace RfddlFast.Rivals.Coding;

/// <summary>
/// Orthogonal matching pursuit on a Gram matrix: take the atom most like the residual, and fit all taken ones again.
/// </summary>
internal sealed class BatchOmp(Matrix dictionary, int sparsity, Arena memory) : SparseCoder(dictionary, sparsity, memory)
{
    private const double Exhausted = 1e-7;

    [MethodImpl(Tuning.Hot)]
    public override void Code(ReadOnlySpan<double> products)
    {
        Active.Clear();
        products.CopyTo(Remaining);
        for (int next = MostCorrelated(); Math.Abs(Remaining[next]) > Exhausted && Active.TryAdd(next); next = MostCorrelated())
        {
            for (int i = 0; i < Atoms.Length; i++)
                AllWeights[i] = products[Atoms[i]];
            Active.Solve(Weights);
            if (Active.Count == AllWeights.Length)
                break;
            Active.Correlate(Weights, Remaining);
            Vectors.Combine(Remaining, 1, products, -1, Remaining);
        }
    }
}
