using System.Runtime.InteropServices;

namespace RfddlFast.Rivals;

/// <summary>
/// The library's managed linear algebra as expressions. Each result is a new matrix that lives until the arena is disposed.
/// </summary>
internal sealed unsafe class Arena : IDisposable
{
    /// <summary>Rows taken at a time where a whole test set's products would leave the cache.</summary>
    public const int BlockRows = 240;

    private static readonly ThreadLocal<(Algebra Algebra, Workspace Scratch)> Engines = new(CreateEngine);

    private readonly List<nint> _blocks = [];

    public static Kernels Vectors { get; } = Kernels.For(SimdPaths.Best);

    /// <summary>This thread's own.</summary>
    public static Algebra Engine => Engines.Value.Algebra;

    public static void Scale(Span<double> row, double factor) => Vectors.Combine(row, factor, row, 0, row);

    /// <summary>Whether a length is too small to divide by. LRSDL's unused shared atoms shrink that far.</summary>
    public static bool HasVanished(double length) => length == 0 || double.IsSubnormal(length);

    /// <summary>Brings a row to length 1, or to zero if it has vanished, and returns the length that it had.</summary>
    public static double Normalise(Span<double> row)
    {
        double length = Vectors.Norm(row);
        Scale(row, HasVanished(length) ? 0 : 1 / length);
        return length;
    }

    public static double Inner(Matrix left, Matrix right) =>
        Enumerable.Range(0, left.Rows).Sum(i => Vectors.Dot(left[i], right[i]));

    public static void Add(Matrix sum, double factor, Matrix term)
    {
        for (int i = 0; i < sum.Rows; i++)
            Vectors.AddScaled(sum[i], factor, term[i]);
    }

    /// <summary>result = a · first + b · second.</summary>
    public static void Combine(Matrix result, double a, Matrix first, double b, Matrix second)
    {
        for (int i = 0; i < result.Rows; i++)
            Vectors.Combine(result[i], a, first[i], b, second[i]);
    }

    public static void AddToEachRow(Matrix sum, double factor, Matrix row)
    {
        for (int i = 0; i < sum.Rows; i++)
            Vectors.AddScaled(sum[i], factor, row[0]);
    }

    [MethodImpl(Tuning.Hot)]
    public static int IndexOfLargest(ReadOnlySpan<double> values)
    {
        int best = 0;
        for (int j = 1; j < values.Length; j++)
            best = values[j] > values[best] ? j : best;
        return best;
    }

    /// <summary>Hands over each sample's inner products with all of <paramref name="rows"/>.</summary>
    public static void ForEachProduct(Matrix samples, Matrix rows, Action<int, Span<double>> use)
    {
        using var scratch = new Arena();
        Matrix products = scratch.Zeros(Math.Min(BlockRows, samples.Rows), rows.Rows);
        for (int start = 0; start < samples.Rows; start += BlockRows)
        {
            int count = Math.Min(BlockRows, samples.Rows - start);
            Engine.Multiply(samples.RowRange(start, count), rows.T, products.RowRange(0, count));
            for (int i = 0; i < count; i++)
                use(start + i, products[i]);
        }
    }

    /// <summary>Decides each sample from its inner products with <paramref name="rows"/>.</summary>
    public static Predictor Deciding(Matrix rows, Func<Span<double>, int> decide) =>
        samples =>
        {
            int[] classes = new int[samples.Rows];
            ForEachProduct(samples, rows, (row, products) => classes[row] = decide(products));
            return classes;
        };

    public Matrix Zeros(int rows, int columns)
    {
        // An odd number of cache lines between rows keeps a column from crowding into a few cache sets.
        int stride = Aligned.RoundUp(columns, 8) | 8;
        nuint bytes = (nuint)Math.Max(1, rows) * (nuint)stride * sizeof(double);
        void* block = NativeMemory.AlignedAlloc(bytes, Tuning.Alignment);
        NativeMemory.Clear(block, bytes);
        _blocks.Add((nint)block);
        return new((double*)block, rows, columns, stride);
    }

    public Matrix Copy(Operand source)
    {
        Matrix copy = Zeros(source.Rows, source.Columns);
        if (source.IsTransposed)
            source.Stored.TransposeTo(copy);
        else
            source.Stored.CopyTo(copy);
        return copy;
    }

    public Matrix Pick(Matrix source, int[] rows)
    {
        Matrix picked = Zeros(rows.Length, source.Columns);
        for (int i = 0; i < rows.Length; i++)
            source[rows[i]].CopyTo(picked[i]);
        return picked;
    }

    public Matrix UnitRows(Matrix source)
    {
        Matrix rows = Copy(source);
        for (int i = 0; i < rows.Rows; i++)
            Normalise(rows[i]);
        return rows;
    }

    /// <summary>The mean row.</summary>
    public Matrix Mean(Matrix rows)
    {
        Matrix mean = Zeros(1, rows.Columns);
        for (int i = 0; i < rows.Rows; i++)
            Vectors.AddScaled(mean[0], 1.0 / rows.Rows, rows[i]);
        return mean;
    }

    public Matrix Centred(Matrix rows)
    {
        Matrix centred = Copy(rows);
        AddToEachRow(centred, -1, Mean(rows));
        return centred;
    }

    /// <summary>The parts' rows, one part below the other.</summary>
    public Matrix Stack(Matrix[] parts)
    {
        Matrix all = Zeros(parts.Sum(part => part.Rows), parts[0].Columns);
        int start = 0;
        foreach (Matrix part in parts)
        {
            part.CopyTo(all.RowRange(start, part.Rows));
            start += part.Rows;
        }

        return all;
    }

    /// <summary>first + factor · second.</summary>
    public Matrix Sum(Matrix first, double factor, Matrix second)
    {
        Matrix sum = Copy(first);
        Add(sum, factor, second);
        return sum;
    }

    public Matrix Product(Operand left, Operand right, double factor = 1)
    {
        Matrix product = Zeros(left.Rows, right.Columns);
        Engine.Multiply(left, right, product, factor);
        return product;
    }

    /// <summary>factor · rows · rowsᵀ + ridge · I.</summary>
    public Matrix Gram(Operand rows, double ridge = 0, double factor = 1)
    {
        Matrix gram = Zeros(rows.Rows, rows.Rows);
        Engine.Gram(rows, gram, factor);
        gram.AddToDiagonal(ridge);
        gram.Mirror();
        return gram;
    }

    /// <summary>system⁻¹ · rightSides, for a positive definite system.</summary>
    public Matrix Solve(Matrix system, Operand rightSides)
    {
        using var scratch = new Arena();
        Matrix solution = Copy(rightSides);
        Engine.Solve(scratch.Copy(system), solution, "a compared method");
        return solution;
    }

    public void Dispose()
    {
        _blocks.ForEach(block => NativeMemory.AlignedFree((void*)block));
        _blocks.Clear();
    }

    private static (Algebra, Workspace) CreateEngine()
    {
        var algebra = new Algebra(Backend.Managed, SimdPaths.Best, threads: 1);
        var scratch = new Workspace();
        scratch.Measure();
        algebra.Layout(scratch);
        scratch.Allocate();
        algebra.Layout(scratch);
        return (algebra, scratch);
    }
}
