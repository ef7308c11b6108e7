using System.Text;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Formats.Arrays;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Numpy;

/// <summary>Reads the values that follow an array's header, from a stream of at most <c>maxLength</c> bytes.</summary>
internal sealed class NpyReader(Stream stream, NpyArray array, long maxLength, string place)
{
    public DenseStore ReadSamples()
    {
        (int count, long featureCount) = array.Shape(samplesInColumns: false);
        Limits.CheckShape(place, count, featureCount, array.ElementCount);
        if (!array.IsFortranOrder)
            return new(ReadValues(), (int)featureCount);

        ValueBuffer values = OpenNumbers().ReadTransposed(count, (int)featureCount);
        Stacks.ReverseAxes(values, array.SampleDimensions(samplesInColumns: false));
        return new(values, (int)featureCount);
    }

    /// <summary>The values in the order of the file.</summary>
    public ValueBuffer ReadValues() => OpenNumbers().ReadValues((int)array.ElementCount);

    public int[] ReadIntegers() => OpenNumbers().ReadIntegers((int)array.ElementCount);

    /// <summary>A missing label is null or empty.</summary>
    public List<string?> ReadLabels()
    {
        Limits.CheckShape(place, array.ElementCount, 1, array.ElementCount);
        int count = (int)array.ElementCount;
        if (array.Type.IsText)
            return ReadStrings(count);
        List<string?> labels = OpenNumbers().ReadLabels(count);
        return array.Type.Kind == 'b' ? labels.ConvertAll<string?>(label => label == "0" ? "False" : "True") : labels;
    }

    public static DataFileException Unreadable(string place, NpyType type) =>
        new(place, $"it is an array of {type.Description.Name}, not of real numbers", type.Description.Cure);

    private NumberReader OpenNumbers()
    {
        NumberType type = array.Type.Number ?? throw Unreadable(place, array.Type);
        CheckLength();
        return new(stream, type, array.Type.IsBigEndian);
    }

    private void CheckLength()
    {
        long count = array.ElementCount;
        if (count > Math.Min(maxLength / array.Type.Size, Limits.Values))
            throw DataFileException.Damaged(place, $"its header declares {count} values, more than the file can hold");
    }

    private List<string?> ReadStrings(int count)
    {
        CheckLength();
        var utf32 = new UTF32Encoding(array.Type.IsBigEndian, byteOrderMark: false, throwOnInvalidCharacters: true);
        var labels = new List<string?>();
        var pool = new LabelPool();
        byte[] bytes = new byte[array.Type.Size];
        try
        {
            while (labels.Count < count)
            {
                stream.ReadExactly(bytes);
                string padded = array.Type.Kind == 'U' ? utf32.GetString(bytes) : ByteText.Decode(bytes);
                labels.Add(pool.Intern(padded.AsSpan().TrimEnd('\0')));
            }
        }
        catch (DecoderFallbackException e)
        {
            throw DataFileException.Damaged($"{place}, element {labels.Count + 1}", "it is not Unicode text", e);
        }

        return labels;
    }
}
