using System.Globalization;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Numpy;

/// <summary>The type of an array's elements, from a description such as &lt;f8 or |S10.</summary>
/// <param name="Kind">NumPy's letter for it.</param>
/// <param name="Size">The bytes of one element, or 0 where that is not given.</param>
/// <param name="IsBigEndian">Its byte order.</param>
internal readonly record struct NpyType(char Kind, long Size, bool IsBigEndian)
{
    public static NpyType Structured => new('V', 0, false);

    public NumberType? Number => (Kind, Size) switch
    {
        ('b' or 'u', 1) => NumberType.UInt8,
        ('u', 2) => NumberType.UInt16,
        ('u', 4) => NumberType.UInt32,
        ('u', 8) => NumberType.UInt64,
        ('i', 1) => NumberType.Int8,
        ('i', 2) => NumberType.Int16,
        ('i', 4) => NumberType.Int32,
        ('i', 8) => NumberType.Int64,
        ('f', 2) => NumberType.Half,
        ('f', 4) => NumberType.Single,
        ('f', 8) => NumberType.Double,
        _ => null,
    };

    public bool IsInteger => Kind is 'i' or 'u' && Number is not null;

    public bool IsText => Kind is 'U' or 'S' && Size is > 0 and <= Limits.RowLength;

    /// <summary>What the elements are, and how to make numbers or labels of them.</summary>
    public (string Name, string Cure) Description => Kind switch
    {
        _ when Number is not null => ("numbers", ""),
        _ when IsText => ("strings", $"Save samples as a.astype(float), and give labels with {OptionNames.LabelsFile}"),
        'O' => ("Python objects", "Save samples as a.astype(float) and labels as a.astype(str)"),
        'V' => ("structured records", "Save the fields as a plain array, with numpy.lib.recfunctions.structured_to_unstructured"),
        'c' => ("complex numbers", "Save a.real or abs(a)"),
        'M' or 'm' => ("dates or times", "Save samples as a.astype('int64') and labels as a.astype(str)"),
        _ => ("values of an unusual type", "Save it as a.astype(float)"),
    };

    public static NpyType Parse(ReadOnlySpan<char> description)
    {
        if (description is not ['<' or '>' or '|' or '=', char kind, .. var digits])
            return new('?', 0, false);
        long count = int.TryParse(digits, NumberStyles.None, null, out int parsed) ? parsed : 0;
        return new(kind, kind == 'U' ? 4 * count : count, description[0] == '>');
    }
}
