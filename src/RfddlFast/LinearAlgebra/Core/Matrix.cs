using System.Diagnostics.CodeAnalysis;
using RfddlFast.Simd;

namespace RfddlFast.LinearAlgebra;

/// <summary>A view of a row-major matrix in a <see cref="Workspace"/>.</summary>
internal readonly unsafe struct Matrix(double* first, int rows, int columns, int stride)
{
    // Two such tiles of a transposition fit L1.
    private const int Tile = 32;

    public double* First { get; } = first;

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public int Stride { get; } = stride;

    /// <summary>The transpose, as a factor of a product. Nothing moves.</summary>
    public Operand T => new(this, true);

    public Span<double> this[int row]
    {
        [MethodImpl(Tuning.Inline)]
        get
        {
            if ((uint)row >= (uint)Rows)
                ThrowOutside();
            return new(At(row, 0), Columns);
        }
    }

    public ref double this[int row, int column]
    {
        [MethodImpl(Tuning.Inline)]
        get => ref this[row][column];
    }

    [MethodImpl(Tuning.Inline)]
    public double* At(int row, int column) => First + (nint)row * Stride + column;

    public Matrix Slice(int row, int column, int rows, int columns)
    {
        if ((row | column | rows | columns) < 0 || row + rows > Rows || column + columns > Columns)
            ThrowOutside();
        return new(At(row, column), rows, columns, Stride);
    }

    /// <summary>The first rows and columns, for scratch that serves several sizes.</summary>
    public Matrix Corner(int rows, int columns) => Slice(0, 0, rows, columns);

    public Matrix RowRange(int start, int count) => Slice(start, 0, count, Columns);

    public Matrix ColumnRange(int start, int count) => Slice(0, start, Rows, count);

    public void Clear()
    {
        for (int i = 0; i < Rows; i++)
            this[i].Clear();
    }

    public void CopyTo(Matrix destination)
    {
        for (int i = 0; i < Rows; i++)
            this[i].CopyTo(destination[i]);
    }

    public void CopyUpperTo(Matrix destination)
    {
        for (int i = 0; i < Rows; i++)
            this[i][i..].CopyTo(destination[i][i..]);
    }

    public double[] ToArray()
    {
        double[] values = GC.AllocateUninitializedArray<double>(checked(Rows * Columns));
        for (int i = 0; i < Rows; i++)
            this[i].CopyTo(values.AsSpan(i * Columns));
        return values;
    }

    public double Trace()
    {
        double trace = 0;
        for (int i = 0; i < Rows; i++)
            trace += this[i, i];
        return trace;
    }

    public void AddToDiagonal(double value)
    {
        for (int i = 0; i < Rows; i++)
            this[i, i] += value;
    }

    public void TransposeTo(Matrix destination)
    {
        destination = destination.Slice(0, 0, Columns, Rows);
        for (int j = 0; j < Columns; j += Tile)
            Transposition.Copy(At(0, j), Stride, destination.At(j, 0), destination.Stride, Rows, Math.Min(Tile, Columns - j));
    }

    /// <summary>Transposes a square matrix where it lies.</summary>
    [MethodImpl(Tuning.Hot)]
    public void Transpose()
    {
        for (int start = 0; start < Rows; start += Tile)
        {
            for (int i = start + 1; i < Rows; i++)
            {
                for (int j = start; j < Math.Min(i, start + Tile); j++)
                    (*At(i, j), *At(j, i)) = (*At(j, i), *At(i, j));
            }
        }
    }

    /// <summary>Completes a symmetric matrix from its upper triangle.</summary>
    [MethodImpl(Tuning.Hot)]
    public void Mirror()
    {
        for (int start = 0; start < Rows; start += Tile)
        {
            int size = Math.Min(Tile, Rows - start);
            Transposition.Copy(At(0, start), Stride, At(start, 0), Stride, start, size);
            for (int i = start; i < start + size; i++)
            {
                for (int j = start; j < i; j++)
                    *At(i, j) = *At(j, i);
            }
        }
    }

    [DoesNotReturn]
    private static void ThrowOutside() => throw new InvalidOperationException("An index lies outside its matrix.");
}

/// <summary>A matrix or its transpose, as a factor of a product.</summary>
internal readonly record struct Operand(Matrix Stored, bool IsTransposed)
{
    public int Rows => IsTransposed ? Stored.Columns : Stored.Rows;

    public int Columns => IsTransposed ? Stored.Rows : Stored.Columns;

    public Operand T => new(Stored, !IsTransposed);

    public static implicit operator Operand(Matrix matrix) => new(matrix, false);

    public Operand Slice(int row, int column, int rows, int columns) =>
        new(IsTransposed ? Stored.Slice(column, row, columns, rows) : Stored.Slice(row, column, rows, columns), IsTransposed);

    public Operand RowRange(int start, int count) => Slice(start, 0, count, Columns);

    public Operand ColumnRange(int start, int count) => Slice(0, start, Rows, count);
}
