namespace RfddlFast.Inputs;

/// <summary>The category of each member of an enum, looked up once.</summary>
internal sealed class EnumCategories<TEnum>
    where TEnum : struct, Enum
{
    private readonly Dictionary<TEnum, RecordCategory> _members = [];
    private readonly RecordColumn _column;
    private readonly RecordCategory _unnamed;

    public EnumCategories(RecordColumn column)
    {
        _column = column;
        _unnamed = new(column, $"a {typeof(TEnum).Name} with no name", CategoryIndex.Unknown);
        string[] names = Enum.GetNames<TEnum>();
        TEnum[] values = Enum.GetValues<TEnum>();
        for (int i = 0; i < names.Length; i++)
        {
            // Of several names for one value, the one that the model knows counts.
            if (_members.GetValueOrDefault(values[i]) is not { IsKnown: true })
                _members[values[i]] = column.Category(Spell(names[i]));
        }
    }

    public void Set(TEnum? value)
    {
        if (value is not { } member)
            _column.SetMissing();
        else if (_members.TryGetValue(member, out RecordCategory? category))
            category.Set();
        else
            _unnamed.Set();
    }

    /// <summary>C# capitalises members, so a name takes the letter case of the only category that it could mean.</summary>
    private string Spell(string name)
    {
        List<string> categories = [.. _column.Categories];
        List<string> alike = categories.FindAll(category => category.Equals(name, StringComparison.OrdinalIgnoreCase));
        return alike is [var only] ? only : name;
    }
}
