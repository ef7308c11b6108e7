using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>The distances between the clean atoms: only those within each class, where no others can matter to Eq. 12.</summary>
internal sealed class AtomDistances(Problem problem, Unknowns unknowns)
{
    private Buffer<double> _squares;

    public double LargestSquare { get; private set; }

    /// <summary>The grid of squared distances.</summary>
    public double Step { get; private set; }

    /// <summary>
    /// The largest distance, or after <see cref="TryWithinClasses"/> a lower bound that leads to the same neighbours.
    /// </summary>
    public double Farthest { get; private set; }

    public void Layout(Workspace workspace) => _squares = workspace.Take<double>(unknowns.AtomCount);

    [MethodImpl(Tuning.Inline)]
    public double SquareBetween(int a, int b) => unknowns.System[Math.Min(a, b), Math.Max(a, b)];

    /// <summary>Distances lie on a grid, so that equal ones stay equal and the lower index wins.</summary>
    [MethodImpl(Tuning.Inline)]
    public double Rounded(double squaredDistance) => Math.Sqrt(Math.Round(squaredDistance / Step) * Step);

    public void MeasureAll()
    {
        FindSquares();
        Farthest = Rounded(Measure(0, unknowns.AtomCount)) is > 0 and double farthest ? farthest : 1;
    }

    /// <summary>
    /// Eq. 12 ranks a classmate at d / F and any other atom at F or more, where F is the largest distance. So an atom with
    /// enough classmates nearer than F² needs no others. Returns whether a cheap lower bound on F proves that of every atom.
    /// </summary>
    [MethodImpl(Tuning.Hot)]
    public bool TryWithinClasses(int neighbours)
    {
        foreach (int size in problem.Classes.Sizes)
        {
            if (Math.Min(size, unknowns.Plan.AtomsPerClass) <= neighbours)
                return false;
        }

        // Two hops from the longest atom land near the two ends of the cloud.
        FindSquares();
        double bound = Math.Max(0, FarthestFrom(FarthestFrom(_squares.Span.IndexOf(LargestSquare)).Atom).Square - 2 * Step);
        double limit = bound * bound * (1 - Ties.Width) - Step;
        Farthest = Math.Sqrt(bound);
        for (int j = 0, first = 0, size; j < problem.ClassCount; j++, first += size)
        {
            size = unknowns.AtomsOf(j);
            Measure(first, size);
            for (int atom = first; atom < first + size; atom++)
            {
                int near = 0;
                for (int other = first; other < first + size; other++)
                    near += other != atom && SquareBetween(atom, other) < limit ? 1 : 0;
                if (near < neighbours)
                    return false;
            }
        }

        return true;
    }

    [MethodImpl(Tuning.Hot)]
    private void FindSquares()
    {
        LargestSquare = 0;
        for (int k = 0; k < unknowns.AtomCount; k++)
            LargestSquare = Math.Max(LargestSquare, _squares[k] = problem.Kernels.SumOfSquares(unknowns.CleanAtoms[k]));
        if (!(LargestSquare < 1e300))
            throw Algebra.Unsolvable("the atoms overflowed");
        Step = Math.ScaleB(LargestSquare, -30) is > 0 and double step ? step : 1;
    }

    /// <summary>Fills the upper triangle for a run of atoms, and returns its largest squared distance.</summary>
    [MethodImpl(Tuning.Hot)]
    private double Measure(int first, int count)
    {
        Matrix block = unknowns.System.Slice(first, first, count, count);
        problem.Algebra.Gram(unknowns.CleanAtoms.RowRange(first, count), block);
        double largest = 0;
        for (int k = 0; k < count; k++)
        {
            largest = Math.Max(
                largest, problem.Kernels.ToSquaredDistances(block[k][k..], _squares[first + k], _squares.Span[(first + k)..]));
        }

        return largest;
    }

    [MethodImpl(Tuning.Hot)]
    private (int Atom, double Square) FarthestFrom(int atom)
    {
        (int Atom, double Square) farthest = (atom, 0);
        for (int k = 0; k < unknowns.AtomCount; k++)
        {
            double product = problem.Kernels.Dot(unknowns.CleanAtoms[atom], unknowns.CleanAtoms[k]);
            double square = _squares[atom] + _squares[k] - 2 * product;
            if (square > farthest.Square)
                farthest = (k, square);
        }

        return farthest;
    }
}
