using RfddlFast.LinearAlgebra;
using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>Solves the direct scheme's regression at one ridge from a model's sums, on the smaller of its two sides.</summary>
internal sealed class RidgeSolver(Bench bench, ClassSums[] classes, double ridge)
{
    // Columns of signs by which the trace of an inverse is estimated: exactly, up to so many rows.
    private const int Probes = 64;

    private readonly double _mass = classes.Sum(each => each.Mass);
    private readonly int _rows = classes.Sum(each => each.Rows);

    private Algebra Algebra => bench.Algebra;

    /// <summary>Kernel ridge regression, where the anchors are all the rows. Their similarities are used up.</summary>
    public RidgeFit OfAnchors(Matrix similarities, int[] classOf, double[] weights)
    {
        double[] mean = new double[_rows];
        int[] twins = FirstTwins(similarities);
        Centring.MeanRow(bench.Kernels, similarities, mean, weights);
        Centring.CentreGram(bench.Kernels, similarities, new double[_rows], weights);
        RowWeights.ScaleRows(bench.Kernels, similarities, weights);
        RowWeights.ScaleColumns(bench.Kernels, similarities, weights);
        RidgeFit fit = SolveOverRows(similarities, classOf, weights);
        RowWeights.ScaleColumns(bench.Kernels, fit.Weights, weights);
        ShareAmongTwins(fit.Weights, twins);
        return fit with { Mean = mean };
    }

    /// <summary>From the classes' moments. The similarities of a curved model's anchors, if given, are used up.</summary>
    public RidgeFit OfMoments(Matrix? similarities)
    {
        int features = classes[0].Mean.Length;
        double[] mean = new double[features];
        foreach (ClassSums each in classes)
            bench.Kernels.AddScaled(mean, each.Mass / _mass, each.Mean);

        Matrix rows = Rows(mean);
        if (similarities is null && rows.Rows < features && !Array.Exists(classes, each => each.IsTriangle))
            return OfFewRows(rows) with { Mean = mean };

        Matrix gram = bench.Matrix(features, features), correlations = bench.Matrix(features, classes.Length);
        Algebra.Gram(rows.T, gram);
        foreach (ClassSums each in classes.Where(each => each.IsTriangle))
            ClassAccumulator.AddTriangle(bench.Kernels, each.Spread, gram);
        rows.RowRange(0, classes.Length).TransposeTo(correlations);
        RowWeights.ScaleColumns(bench.Kernels, correlations, Masses());
        return SolveOverFeatures(gram, correlations, similarities) with { Mean = mean };
    }

    private static int[] FirstTwins(Matrix similarities) =>
        [.. Enumerable.Range(0, similarities.Rows).Select(k => similarities[k].IndexOf(1))];

    /// <summary>Equal anchors with different labels get huge weights that cancel, which float32 would not survive.</summary>
    private static void ShareAmongTwins(Matrix weights, int[] twins)
    {
        foreach (IGrouping<int, int> equal in Enumerable.Range(0, twins.Length).GroupBy(k => twins[k]))
        {
            for (int j = 0; j < weights.Rows && equal.Count() > 1; j++)
            {
                double shared = equal.Average(k => weights[j, k]);
                foreach (int k in equal)
                    weights[j, k] = shared;
            }
        }
    }

    /// <summary>The rows of a Hadamard matrix, over and over, each with a random sign.</summary>
    private static void FillSigns(Matrix probes)
    {
        var random = new Random(0);
        for (int i = 0; i < probes.Rows; i++)
        {
            int flip = random.Next(2);
            for (int k = 0; k < Probes; k++)
                probes[i, k] = (int.PopCount(i & k) + flip) % 2 == 0 ? 1 : -1;
        }
    }

    private double[] Masses() => Array.ConvertAll(classes, each => each.Mass);

    /// <summary>Each class's mean less the overall one, times the root of its mass, and then all the principal axes.</summary>
    private Matrix Rows(double[] mean)
    {
        Matrix rows = bench.Matrix(classes.Length + classes.Sum(each => each.AxisCount), mean.Length);
        int next = classes.Length;
        for (int j = 0; j < classes.Length; j++)
        {
            double root = Math.Sqrt(classes[j].Mass);
            bench.Kernels.Combine(rows[j], root, classes[j].Mean, -root, mean);
            for (int k = 0; k < classes[j].AxisCount; k++)
                classes[j].Spread.AsSpan(k * mean.Length, mean.Length).CopyTo(rows[next++]);
        }

        return rows;
    }

    private RidgeFit OfFewRows(Matrix rows)
    {
        Matrix gram = bench.Matrix(rows.Rows, rows.Rows), weights = bench.Matrix(classes.Length, rows.Columns);
        Algebra.Gram(rows, gram);
        RidgeFit fit = SolveOverRows(gram, [.. Enumerable.Range(0, classes.Length)], Masses());
        Algebra.Multiply(fit.Weights, rows, weights);
        return fit with { Weights = weights };
    }

    /// <summary>The first rows stand for so much weight of these classes, and any others have no target.</summary>
    private RidgeFit SolveOverRows(Matrix gram, int[] classOf, double[] masses)
    {
        int count = classes.Length;
        Matrix sides = bench.Matrix(gram.Rows, count + Probes), targets = bench.Matrix(gram.Rows, count);
        double[] shares = Array.ConvertAll(classes, each => each.Mass / _mass);
        targets.Clear();
        for (int i = 0; i < classOf.Length; i++)
        {
            bench.Kernels.Scale(targets[i], -Math.Sqrt(masses[i]), shares);
            targets[i, classOf[i]] += Math.Sqrt(masses[i]);
        }

        targets.CopyTo(sides.ColumnRange(0, count));
        FillSigns(sides.ColumnRange(count, Probes));
        TakeOffMeanDirection(sides.ColumnRange(count, Probes), masses);
        (double strength, double left) = Solve(gram, sides);

        // The fits are the targets less ridge × the solutions.
        Matrix solutions = sides.ColumnRange(0, count), fits = bench.Matrix(gram.Rows, count);
        for (int i = 0; i < gram.Rows; i++)
            bench.Kernels.Combine(fits[i], 1, targets[i], -strength, solutions[i]);
        return new(Transposed(solutions), [], Product(targets, fits, 1), Product(solutions, fits, strength), left / _rows);
    }

    /// <summary>A curved model's features are whitened by its anchors' own similarities, as in Nyström's method.</summary>
    private RidgeFit SolveOverFeatures(Matrix gram, Matrix correlations, Matrix? similarities)
    {
        if (similarities is { } factor)
        {
            AnchorFactor.Form(Algebra, factor);
            AnchorFactor.WhitenGram(Algebra, factor, gram);
            Algebra.SolveTriangular(factor.T, correlations);
        }

        Matrix sides = bench.Matrix(gram.Rows, classes.Length + Probes), solutions = sides.ColumnRange(0, classes.Length);
        correlations.CopyTo(solutions);
        FillSigns(sides.ColumnRange(classes.Length, Probes));
        (double strength, double left) = Solve(gram, sides);
        Matrix agreement = Product(correlations, solutions, 1), penalty = Product(solutions, solutions, strength);
        if (similarities is not null)
            Algebra.SolveTriangular(similarities.Value, solutions);
        return new(Transposed(solutions), [], agreement, penalty, (_rows - 1 - gram.Rows + left) / _rows);
    }

    /// <summary>Solves for all but the last sides, the probes. Returns the ridge, and it times the inverse's trace.</summary>
    private (double Strength, double Left) Solve(Matrix gram, Matrix sides)
    {
        double trace = gram.Trace(), strength = ridge * (trace > 0 ? trace / _mass : 1), squares = 0;
        gram.AddToDiagonal(strength);
        if (Algebra.Cholesky(gram) is not 0 and int pivot)
            throw Algebra.Unsolvable($"the system for an update is not positive definite at pivot {pivot} of {gram.Rows}");
        Algebra.SolveTriangular(gram.T, sides);
        Algebra.SolveTriangular(gram, sides.ColumnRange(0, classes.Length));
        for (int i = 0; i < sides.Rows; i++)
            squares += bench.Kernels.SumOfSquares(sides[i][classes.Length..]);
        return (strength, strength * squares / Probes);
    }

    /// <summary>Centring has left the rows nothing along the roots of their masses.</summary>
    private void TakeOffMeanDirection(Matrix probes, double[] masses)
    {
        double[] along = new double[Probes];
        for (int i = 0; i < masses.Length; i++)
            bench.Kernels.AddScaled(along, Math.Sqrt(masses[i]) / _mass, probes[i]);
        for (int i = 0; i < masses.Length; i++)
            bench.Kernels.AddScaled(probes[i], -Math.Sqrt(masses[i]), along);
    }

    private Matrix Product(Matrix left, Matrix right, double factor)
    {
        Matrix product = bench.Matrix(left.Columns, right.Columns);
        Algebra.Multiply(left.T, right, product, factor);
        return product;
    }

    private Matrix Transposed(Matrix matrix)
    {
        Matrix transposed = bench.Matrix(matrix.Columns, matrix.Rows);
        matrix.TransposeTo(transposed);
        return transposed;
    }
}
