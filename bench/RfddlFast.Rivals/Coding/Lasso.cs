namespace RfddlFast.Rivals.Coding;

/// <summary>
/// The exact minimiser of ½‖y − Ds‖² + λ‖s‖₁, by homotopy. The solution is piecewise linear in λ, so it is followed
/// down from the λ at which it is zero, with a turn wherever an atom joins or a weight reaches zero.
/// </summary>
internal sealed class Lasso(Matrix dictionary, double penalty, Arena memory) : SparseCoder(dictionary, int.MaxValue, memory)
{
    // An atom whose correlation falls in step with the active ones' is a copy of them, and never joins.
    private const double InStep = 1e-9;

    private readonly double[] _direction = new double[dictionary.Rows];
    private readonly double[] _rates = new double[dictionary.Rows];
    private readonly bool[] _barred = new bool[dictionary.Rows];

    public override void Code(ReadOnlySpan<double> products)
    {
        Array.Clear(_barred);
        products.CopyTo(Remaining);
        FollowPath();
    }

    /// <summary>
    /// Codes a sample, and returns twice the amount by which the objective is then below that of the zero code.
    /// </summary>
    public double Gain(ReadOnlySpan<double> products)
    {
        Code(products);
        double gain = 0;
        for (int i = 0; i < Atoms.Length; i++)
            gain += Weights[i] * products[Atoms[i]] - penalty * Math.Abs(Weights[i]);
        return gain;
    }

    /// <summary>Each atom's code on all the other atoms, one in each row.</summary>
    public Matrix CodeEachByOthers(Arena memory)
    {
        Matrix codes = memory.Zeros(Gram.Rows, Gram.Rows);
        for (int atom = 0; atom < codes.Rows; atom++)
        {
            Array.Clear(_barred);
            Gram[atom].CopyTo(Remaining);
            (_barred[atom], Remaining[atom]) = (true, 0);
            FollowPath();
            WriteCode(codes[atom]);
        }

        return codes;
    }

    [MethodImpl(Tuning.Hot)]
    private void FollowPath()
    {
        Active.Clear();
        int joining = MostCorrelated(),
            turns = 0;
        for (double level = Math.Abs(Remaining[joining]); level > penalty;)
        {
            if (++turns > 100 * _barred.Length)
                throw new ArithmeticException("The lasso's path does not end.");
            if (joining >= 0)
                Join(joining);

            Span<double> direction = _direction.AsSpan(0, Active.Count);
            for (int i = 0; i < direction.Length; i++)
                direction[i] = Math.Sign(Remaining[Atoms[i]]);
            Active.Solve(direction);
            Active.Correlate(direction, _rates);

            double step = level - penalty;
            joining = FirstToJoin(level, ref step);
            int leaving = FirstToLeave(ref step);
            Vectors.AddScaled(Weights, step, direction);
            Vectors.AddScaled(Remaining, -step, _rates);
            level = joining < 0 && leaving < 0 ? penalty : level - step;
            if (leaving >= 0)
            {
                Leave(leaving);
                joining = -1;
            }
        }
    }

    private void Join(int atom)
    {
        _barred[atom] = true;
        if (Active.TryAdd(atom))
            Weights[^1] = 0;
    }

    private void Leave(int place)
    {
        _barred[Atoms[place]] = false;
        Weights[(place + 1)..].CopyTo(Weights[place..]);
        Active.RemoveAt(place);
    }

    [MethodImpl(Tuning.Hot)]
    private int FirstToJoin(double level, ref double step)
    {
        ReadOnlySpan<double> remaining = Remaining,
            rates = _rates;
        (int first, double least) = (-1, step);
        for (int j = 0; j < remaining.Length; j++)
        {
            if (level - remaining[j] < least * (1 - rates[j]) && 1 - rates[j] > InStep && !_barred[j])
                (first, least) = (j, Math.Max(0, (level - remaining[j]) / (1 - rates[j])));
            if (level + remaining[j] < least * (1 + rates[j]) && 1 + rates[j] > InStep && !_barred[j])
                (first, least) = (j, Math.Max(0, (level + remaining[j]) / (1 + rates[j])));
        }

        step = least;
        return first;
    }

    [MethodImpl(Tuning.Hot)]
    private int FirstToLeave(ref double step)
    {
        int first = -1;
        for (int i = 0; i < Active.Count; i++)
        {
            if (_direction[i] * Remaining[Atoms[i]] < 0 && Math.Abs(AllWeights[i] / _direction[i]) < step)
                (first, step) = (i, Math.Abs(AllWeights[i] / _direction[i]));
        }

        return first;
    }
}
