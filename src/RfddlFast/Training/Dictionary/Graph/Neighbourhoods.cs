using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// Eqs. 12 and 13: each clean atom's nearest neighbours, its own class favoured, and the weights that reconstruct it from them.
/// </summary>
internal sealed class Neighbourhoods(Problem problem, Unknowns unknowns)
{
    private const double LocalRidge = 1e-3;

    // Neighbourhoods tighter than this share of the largest squared norm lose too many digits in the Gram matrix.
    private const double TrustedSpread = 1e-2;

    private readonly AtomDistances _distances = new(problem, unknowns);
    private Buffer<int> _neighbours;
    private Matrix _weights;
    private Matrix _locals;
    private Matrix _offsets;
    private int _count;
    private bool _withinClasses;

    public void Layout(Workspace workspace)
    {
        int atoms = unknowns.AtomCount, threads = problem.Algebra.Team.Size;
        _count = Math.Min(problem.Options.Neighbours, atoms - 1);
        _distances.Layout(workspace);
        _neighbours = workspace.Take<int>((long)atoms * _count);
        _weights = workspace.TakeMatrix(atoms, _count);
        _locals = workspace.TakeMatrix(threads, 2 * _count * _count);
        _offsets = workspace.TakeMatrix(threads * _count, problem.Width);
    }

    public Span<int> Of(int atom) => _neighbours.Span.Slice(atom * _count, _count);

    public Span<double> WeightsOf(int atom) => _weights[atom];

    public void Find()
    {
        _withinClasses = _distances.TryWithinClasses(_count);
        if (!_withinClasses)
            _distances.MeasureAll();
        problem.Algebra.Team.Run(problem.Algebra.Team.PartsFor(unknowns.System), this, static (self, part) => self.FindFor(part));
    }

    [MethodImpl(Tuning.Inline)]
    private double Between(int a, int b) => _distances.SquareBetween(a, b);

    [MethodImpl(Tuning.Hot)]
    private void FindFor(Part part)
    {
        Span<double> local = _locals[part.Index][..(_count * _count)], factor = _locals[part.Index][local.Length..];
        for ((int atom, int end) = part.Of(unknowns.AtomCount); atom < end; atom++)
        {
            ChooseNeighbours(atom);
            FormLocalGram(atom, local, _offsets.RowRange(part.Index * _count, _count));
            SimplexWeights.Solve(local, WeightsOf(atom), factor);
        }
    }

    /// <summary>Eq. 12: a distance is divided by the largest within a class, and has it added between classes.</summary>
    [MethodImpl(Tuning.Hot)]
    private void ChooseNeighbours(int atom)
    {
        ReadOnlySpan<int> classes = unknowns.AtomClasses.Span;
        int first = classes.IndexOf(classes[atom]), end = classes.LastIndexOf(classes[atom]) + 1;
        Span<int> near = Of(atom);
        Span<double> keys = stackalloc double[_count];
        near.Fill(int.MaxValue);
        keys.Fill(double.PositiveInfinity);
        for (int other = first; other < end; other++)
        {
            if (other != atom)
                Offer(near, keys, other, _distances.Rounded(Between(atom, other)) / _distances.Farthest);
        }

        double reach = _withinClasses ? -1 : Reach(keys[^1]);
        for (int other = 0; reach >= 0 && other < classes.Length; other++)
        {
            if ((other >= first && other < end) || Between(atom, other) > reach)
                continue;
            Offer(near, keys, other, _distances.Rounded(Between(atom, other)) + _distances.Farthest);
            reach = Reach(keys[^1]);
        }
    }

    /// <summary>
    /// A squared distance beyond which no atom of another class can tie with this key. Negative if none can at all.
    /// </summary>
    [MethodImpl(Tuning.Inline)]
    private double Reach(double key)
    {
        double gap = key * (1 + Ties.Width) - _distances.Farthest;
        return gap < 0 ? -1 : gap * gap + _distances.Step;
    }

    [MethodImpl(Tuning.Inline)]
    private static void Offer(Span<int> near, Span<double> keys, int atom, double key)
    {
        int place = near.Length;
        for (; place > 0 && (key < keys[place - 1] || (key == keys[place - 1] && atom < near[place - 1])); place--)
        {
            if (place < near.Length)
                (near[place], keys[place]) = (near[place - 1], keys[place - 1]);
        }

        if (place < near.Length)
            (near[place], keys[place]) = (atom, key);
    }

    /// <summary>The Gram matrix of the offsets from an atom to its neighbours, over its trace, plus the ridge.</summary>
    [MethodImpl(Tuning.Hot)]
    private void FormLocalGram(int atom, Span<double> local, Matrix offsets)
    {
        ReadOnlySpan<int> near = Of(atom);
        double trace = 0;
        foreach (int other in near)
            trace += Between(atom, other);
        bool trusted = trace > TrustedSpread * _distances.LargestSquare;
        if (!trusted)
        {
            trace = 0;
            for (int a = 0; a < _count; a++)
            {
                problem.Kernels.Combine(offsets[a], 1, unknowns.CleanAtoms[near[a]], -1, unknowns.CleanAtoms[atom]);
                trace += problem.Kernels.SumOfSquares(offsets[a]);
            }
        }

        double scale = trace > _distances.Step ? 1 / trace : 0;
        for (int a = 0; a < _count; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                double product = trusted
                    ? (Between(atom, near[a]) + Between(atom, near[b]) - Between(near[a], near[b])) / 2
                    : problem.Kernels.Dot(offsets[a], offsets[b]);
                local[a * _count + b] = local[b * _count + a] = scale * product + (a == b ? LocalRidge : 0);
            }
        }
    }
}
