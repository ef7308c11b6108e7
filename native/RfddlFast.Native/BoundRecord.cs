using System.Diagnostics.CodeAnalysis;
using RfddlFast.Inputs;

namespace RfddlFast.Native;

/// <summary>What a record's handle stands for: the record, and the numbers by which C knows its columns and categories.</summary>
internal sealed unsafe class BoundRecord(RecordBuffer buffer) : Held
{
    private readonly List<RecordColumn> _columns = [.. buffer.Columns];
    private readonly List<RecordCategory> _categories = [];
    private readonly Dictionary<string, int> _unusedColumns = [];
    private readonly Dictionary<string, int> _categoryNumbers = [];
    private readonly List<PinnedTexts> _warnings = [];

    public RecordBuffer Buffer => buffer;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BoundRecord Find(nuint handle) => Handles.Find<BoundRecord>(handle, "record");

    /// <summary>A column that the model does not use gets a number after those that it does.</summary>
    public int BindColumn(string name)
    {
        RecordColumn column = buffer.Column(name);
        return column.Kind == ColumnKind.Unused ? NumberOf(name, column, _unusedColumns, _columns) : column.Index;
    }

    public int BindCategory(int column, string text) =>
        NumberOf($"{column} {text}", Column(column).Category(text), _categoryNumbers, _categories);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RecordColumn Column(int number)
    {
        if ((uint)number >= (uint)_columns.Count)
            ThrowUnbound("column", number);
        return _columns[number];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RecordCategory Category(int number)
    {
        if ((uint)number >= (uint)_categories.Count)
            ThrowUnbound("category", number);
        return _categories[number];
    }

    public byte* Warning(nuint index)
    {
        if (index >= (nuint)buffer.Warnings.Length)
            throw Arguments.Refusal($"index is {index}, but must be below {buffer.Warnings.Length}, the count of warnings.");
        while (_warnings.Count <= (int)index)
            _warnings.Add(new([buffer.Warnings[_warnings.Count]]));
        return _warnings[(int)index].Get(0, out _);
    }

    private static int NumberOf<T>(string key, T item, Dictionary<string, int> numbers, List<T> items)
    {
        if (numbers.TryAdd(key, items.Count))
            items.Add(item);
        return numbers[key];
    }

    [DoesNotReturn]
    private static void ThrowUnbound(string noun, int number) =>
        throw Arguments.Refusal($"{noun} is {number}, which rfddl_record_{noun} has not given for this record.");
}
