namespace RfddlFast.Rivals.Coding;

/// <summary>The atoms that a code uses, with the Cholesky factor L of their Gram matrix, kept as atoms come and go.</summary>
internal sealed class ActiveSet(Matrix gram, int capacity, Arena memory)
{
    // An atom with less of its squared length outside the others' span adds nothing but rounding.
    private const double Dependent = 1e-10;

    private readonly Matrix _factor = memory.Zeros(capacity, capacity);
    private readonly int[] _atoms = new int[capacity];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Atoms => _atoms.AsSpan(0, Count);

    public void Clear() => Count = 0;

    [MethodImpl(Tuning.Hot)]
    public bool TryAdd(int atom)
    {
        if (Count == _atoms.Length)
            return false;
        Span<double> row = _factor[Count][..Count];
        for (int i = 0; i < Count; i++)
            row[i] = gram[atom, _atoms[i]];
        Forward(row);
        double rest = gram[atom, atom] - Vectors.SumOfSquares(row);
        if (rest < Dependent)
            return false;
        _factor[Count, Count] = Math.Sqrt(rest);
        _atoms[Count++] = atom;
        return true;
    }

    /// <summary>Drops a row of L, and rotates pairs of columns until it is triangular again.</summary>
    [MethodImpl(Tuning.Hot)]
    public void RemoveAt(int place)
    {
        Count--;
        for (int i = place; i < Count; i++)
        {
            _atoms[i] = _atoms[i + 1];
            _factor[i + 1][..(i + 2)].CopyTo(_factor[i]);
        }

        for (int j = place; j < Count; j++)
        {
            double length = double.Hypot(_factor[j, j], _factor[j, j + 1]),
                cos = _factor[j, j] / length,
                sin = _factor[j, j + 1] / length;
            for (int i = j; i < Count; i++)
            {
                Span<double> pair = _factor[i].Slice(j, 2);
                (pair[0], pair[1]) = (cos * pair[0] + sin * pair[1], cos * pair[1] - sin * pair[0]);
            }
        }
    }

    /// <summary>Multiplies by the inverse of the active atoms' Gram matrix.</summary>
    [MethodImpl(Tuning.Hot)]
    public void Solve(Span<double> values)
    {
        Forward(values);
        for (int i = Count - 1; i >= 0; i--)
        {
            values[i] /= _factor[i, i];
            Vectors.AddScaled(values[..i], -values[i], _factor[i][..i]);
        }
    }

    /// <summary>Every atom's inner product with a mix of the active ones.</summary>
    public unsafe void Correlate(ReadOnlySpan<double> weights, Span<double> result) =>
        Vectors.MixRows(result, Atoms, weights, gram.First, gram.Stride);

    [MethodImpl(Tuning.Hot)]
    private void Forward(Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
            values[i] = (values[i] - Vectors.Dot(_factor[i][..i], values[..i])) / _factor[i, i];
    }
}
