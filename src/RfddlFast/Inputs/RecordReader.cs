using RfddlFast.Simd;

namespace RfddlFast.Inputs;

/// <summary>
/// Fills a record from a type of your own, through one accessor for each column. It uses no reflection, so it survives trimming
/// and Native AOT. An accessor that returns null gives a missing value.
/// </summary>
/// <typeparam name="T">Your class, record or struct.</typeparam>
/// <param name="record">The record to fill. A column that is not bound here keeps the value that it is given there.</param>
public sealed class RecordReader<T>(RecordBuffer record)
{
    private readonly RecordBuffer _record = record ?? throw new ArgumentNullException(nameof(record));
    private readonly List<RecordColumn> _bound = [];
    private (RecordColumn Column, Func<T, double?> Get)[] _numbers = [];
    private (RecordColumn Column, Func<T, string?> Get)[] _texts = [];
    private Action<T>[] _others = [];

    /// <summary>Binds a column of numbers.</summary>
    /// <exception cref="SampleException">The column takes something else, or is bound already.</exception>
    public RecordReader<T> Number(string column, Func<T, double?> accessor)
    {
        _numbers = [.. _numbers, (Bind(column, ColumnKind.Number, accessor), accessor)];
        return this;
    }

    /// <summary>Binds a column of booleans, which are 1 and 0.</summary>
    /// <inheritdoc cref="Number(string, Func{T, double?})" path="/exception"/>
    public RecordReader<T> Number(string column, Func<T, bool?> accessor)
    {
        ArgumentNullException.ThrowIfNull(accessor);
        return Number(column, item => accessor(item) is bool truth ? Convert.ToDouble(truth) : null);
    }

    /// <summary>Binds a column of categories to their text.</summary>
    /// <inheritdoc cref="Number(string, Func{T, double?})" path="/exception"/>
    public RecordReader<T> Category(string column, Func<T, string?> accessor)
    {
        _texts = [.. _texts, (Bind(column, ColumnKind.Category, accessor), accessor)];
        return this;
    }

    /// <summary>Binds a column of categories to an enum. A member is the category of its name, in any letter case.</summary>
    /// <inheritdoc cref="Number(string, Func{T, double?})" path="/exception"/>
    public RecordReader<T> Category<TEnum>(string column, Func<T, TEnum> accessor)
        where TEnum : struct, Enum
    {
        var members = new EnumCategories<TEnum>(Bind(column, ColumnKind.Category, accessor));
        return With(item => members.Set(accessor(item)));
    }

    /// <inheritdoc cref="Category{TEnum}(string, Func{T, TEnum})"/>
    public RecordReader<T> Category<TEnum>(string column, Func<T, TEnum?> accessor)
        where TEnum : struct, Enum
    {
        var members = new EnumCategories<TEnum>(Bind(column, ColumnKind.Category, accessor));
        return With(item => members.Set(accessor(item)));
    }

    /// <summary>Binds a column of vectors. An empty one is a missing value.</summary>
    /// <inheritdoc cref="Number(string, Func{T, double?})" path="/exception"/>
    public RecordReader<T> Vector(string column, Func<T, ReadOnlyMemory<float>> accessor)
    {
        RecordColumn bound = Bind(column, ColumnKind.Vector, accessor);
        return With(item =>
        {
            if (accessor(item) is { IsEmpty: false } vector)
                bound.SetVector(vector.Span);
            else
                bound.SetMissing();
        });
    }

    /// <summary>Sets every bound column, and returns the record for any call that takes a sample.</summary>
    /// <exception cref="SampleException">A value is infinite, or is missing and the model has no mean.</exception>
    [MethodImpl(Tuning.Hot)]
    public RecordBuffer Read(T item)
    {
        if (!typeof(T).IsValueType && item is null)
            throw new ArgumentNullException(nameof(item));
        foreach ((RecordColumn column, Func<T, double?> get) in _numbers)
            column.Set(get(item) ?? double.NaN);
        foreach ((RecordColumn column, Func<T, string?> get) in _texts)
            column.Set(get(item));
        foreach (Action<T> set in _others)
            set(item);
        return _record;
    }

    private RecordColumn Bind(string name, ColumnKind kind, Delegate accessor)
    {
        ArgumentNullException.ThrowIfNull(accessor);
        RecordColumn column = _record.Column(name);
        column.Require(kind);
        if (_bound.Contains(column))
            throw new SampleException($"{RecordWording.PlaceOf(column)} is bound twice");
        _bound.Add(column);
        return column;
    }

    private RecordReader<T> With(Action<T> setter)
    {
        _others = [.. _others, setter];
        return this;
    }
}
