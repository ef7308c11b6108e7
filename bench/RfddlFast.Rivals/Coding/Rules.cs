namespace RfddlFast.Rivals.Coding;

/// <summary>Ways to decide a sample's class from a dictionary with a block for each class.</summary>
internal static class Rules
{
    /// <summary>
    /// Whether to decide by <see cref="Local"/> or by <see cref="Global"/>. Objects favour the first, and faces the second.
    /// </summary>
    public static Parameter IsLocal { get; } = new("local", 0, 1);

    public static Predictor Either(double isLocal, ClassDictionary dictionary, double meanWeight, Arena memory) =>
        isLocal == 1 ? Local(dictionary, memory) : Global(dictionary, meanWeight, memory);

    /// <summary>A lasso for each class, on its atoms and the shared ones. The least objective wins.</summary>
    public static Predictor Local(ClassDictionary dictionary, Arena memory)
    {
        int[][] open = [.. dictionary.Owned.Select((_, label) => dictionary.AtomsOpenTo(label))];
        Lasso[] coders =
            Array.ConvertAll(open, atoms => new Lasso(memory.Pick(dictionary.Atoms, atoms), dictionary.Penalty, memory));
        double[] own = new double[open.Max(atoms => atoms.Length)];
        double[] gains = new double[open.Length];
        return Deciding(dictionary.Atoms, products =>
        {
            for (int label = 0; label < gains.Length; label++)
            {
                for (int i = 0; i < open[label].Length; i++)
                    own[i] = products[open[label][i]];
                gains[label] = coders[label].Gain(own.AsSpan(0, open[label].Length));
            }

            return IndexOfLargest(gains);
        });
    }

    /// <summary>One lasso on all atoms. The least ‖x − D₀s⁰ − Dⱼsʲ‖² + w‖s − class j's mean code‖² wins.</summary>
    public static Predictor Global(ClassDictionary dictionary, double meanWeight, Arena memory)
    {
        var coder = new Lasso(dictionary.Atoms, dictionary.Penalty, memory);
        int[] owners = [.. dictionary.AllBlocks.SelectMany((block, label) => Enumerable.Repeat(label, block.Count))];
        Matrix means =
            memory.Stack([.. dictionary.Members.Select(rows => memory.Mean(dictionary.Codes.Part(rows, dictionary.AllOwned)))]);
        double[] offsets = [.. Enumerable.Range(0, means.Rows).Select(label => -meanWeight * Vectors.SumOfSquares(means[label]))];
        Matrix meansOfAtoms = memory.Copy(means.T);
        double[] gains = new double[means.Rows];
        int shared = means.Rows;
        return Deciding(dictionary.Atoms, products =>
        {
            coder.Code(products);
            offsets.CopyTo(gains);
            for (int i = 0; i < coder.Atoms.Length; i++)
            {
                int atom = coder.Atoms[i];
                if (owners[atom] == shared)
                    continue;
                double gain = 2 * products[atom];
                for (int j = 0; j < coder.Atoms.Length; j++)
                {
                    int owner = owners[coder.Atoms[j]];
                    if (owner == owners[atom] || owner == shared)
                        gain -= (owner == shared ? 2 : 1) * coder.Gram[atom, coder.Atoms[j]] * coder.Weights[j];
                }

                gains[owners[atom]] += coder.Weights[i] * gain;
                Vectors.AddScaled(gains, 2 * meanWeight * coder.Weights[i], meansOfAtoms[atom]);
            }

            return IndexOfLargest(gains);
        });
    }

    /// <summary>The least ‖x − DⱼPⱼx‖ wins, where each class has atoms D and a linear map P to their weights.</summary>
    public static Predictor LeastResidual((Matrix Atoms, Matrix Coder)[] classes, Arena memory)
    {
        // ‖x‖² − ‖x − DPx‖² = (Px) · ((2Dᵀ − DᵀDP) x), so a class's score is one inner product of two projections.
        using var scratch = new Arena();
        var projections = new List<Matrix>();
        foreach ((Matrix atoms, Matrix coder) in classes)
        {
            Matrix second = scratch.Product(scratch.Gram(atoms), coder, -1);
            Add(second, 2, atoms);
            projections.AddRange(coder, second);
        }

        Block[] blocks = Block.InTurn(projections.Select(rows => rows.Rows));
        double[] gains = new double[classes.Length];
        return Deciding(memory.Stack([.. projections]), products =>
        {
            for (int label = 0; label < gains.Length; label++)
            {
                (Block first, Block second) = (blocks[2 * label], blocks[2 * label + 1]);
                gains[label] = Vectors.Dot(products[first.Start..first.End], products[second.Start..second.End]);
            }

            return IndexOfLargest(gains);
        });
    }

    /// <summary>Decides on the samples' coordinates along some axes.</summary>
    public static Predictor Along(Matrix axes, Predictor predictor, bool atLengthOne = false) => samples =>
    {
        using var scratch = new Arena();
        Matrix projected = scratch.Product(samples, axes.T);
        return predictor(atLengthOne ? scratch.UnitRows(projected) : projected);
    };
}
