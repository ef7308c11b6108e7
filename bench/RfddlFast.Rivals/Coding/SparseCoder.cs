namespace RfddlFast.Rivals.Coding;

/// <summary>
/// Codes a sample from its inner products with the atoms and their Gram matrix, never from the atoms themselves.
/// </summary>
internal abstract class SparseCoder
{
    private readonly Matrix _dictionary;

    protected SparseCoder(Matrix dictionary, int mostAtoms, Arena memory)
    {
        (_dictionary, Gram) = (dictionary, memory.Gram(dictionary));
        int capacity = Math.Min(mostAtoms, dictionary.Rows);
        (Active, AllWeights, Remaining) = (new(Gram, capacity, memory), new double[capacity], new double[dictionary.Rows]);
    }

    /// <summary>The atoms of the latest code.</summary>
    public ReadOnlySpan<int> Atoms => Active.Atoms;

    public Span<double> Weights => AllWeights.AsSpan(0, Active.Count);

    /// <summary>The atoms' inner products.</summary>
    public Matrix Gram { get; }

    protected ActiveSet Active { get; }

    protected double[] AllWeights { get; }

    /// <summary>Each atom's inner product with the residual.</summary>
    protected double[] Remaining { get; }

    public abstract void Code(ReadOnlySpan<double> products);

    /// <summary>All codes, dense, one in each row.</summary>
    public Matrix CodeAll(Matrix samples, Arena memory)
    {
        Matrix codes = memory.Zeros(samples.Rows, _dictionary.Rows);
        ForEachProduct(samples, _dictionary, (row, products) =>
        {
            Code(products);
            WriteCode(codes[row]);
        });
        return codes;
    }

    /// <summary>SRC's rule: the class whose own part of the code leaves the least residual.</summary>
    public Predictor ByResidual(int[] atomClasses) => ByScores(atomClasses.Max() + 1, (products, scores) =>
        {
            // ‖y‖² − ‖y − Ds‖² = 2 sᵀDᵀy − sᵀDᵀDs.
            for (int i = 0; i < Atoms.Length; i++)
            {
                int atom = Atoms[i];
                double gain = 2 * products[atom];
                for (int j = 0; j < Atoms.Length; j++)
                    gain -= atomClasses[Atoms[j]] == atomClasses[atom] ? Gram[atom, Atoms[j]] * Weights[j] : 0;
                scores[atomClasses[atom]] += Weights[i] * gain;
            }
        });

    /// <summary>The largest of Ws, where <paramref name="classifier"/> has a row for each atom.</summary>
    public Predictor ByClassifier(Matrix classifier) => ByScores(classifier.Columns, (_, scores) =>
        {
            for (int i = 0; i < Atoms.Length; i++)
                Vectors.AddScaled(scores, Weights[i], classifier[Atoms[i]]);
        });

    /// <summary>Puts the latest code's weights into a row of zeros.</summary>
    protected void WriteCode(Span<double> code)
    {
        for (int i = 0; i < Atoms.Length; i++)
            code[Atoms[i]] = Weights[i];
    }

    [MethodImpl(Tuning.Hot)]
    protected int MostCorrelated()
    {
        (int best, double largest) = (0, 0);
        ReadOnlySpan<double> remaining = Remaining;
        for (int j = 0; j < remaining.Length; j++)
        {
            if (Math.Abs(remaining[j]) > largest)
                (best, largest) = (j, Math.Abs(remaining[j]));
        }

        return best;
    }

    private Predictor ByScores(int classes, Action<Span<double>, double[]> addScores)
    {
        double[] scores = new double[classes];
        return Deciding(_dictionary, products =>
        {
            Code(products);
            Array.Clear(scores);
            addScores(products, scores);
            return IndexOfLargest(scores);
        });
    }
}
