using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Arrays;

/// <summary>Reads a file's arrays as labels: vectors as they are, and one-hot matrices joined.</summary>
internal sealed class LabelArrays(ArrayFile file)
{
    private readonly Dictionary<StoredArray, OneHotMatrix> _matrices = [];
    private readonly Dictionary<StoredArray, List<string?>> _texts = [];

    /// <summary>How many labels an array gives, or 0. Only its values can tell that of a matrix, so they are read.</summary>
    public long Count(StoredArray array) =>
        array.IsMatrix ? Join(array).Labels.Count : IsSparseVector(array) ? array.ElementCount : array.LabelCount;

    /// <summary>A missing label is null or empty.</summary>
    public List<string?> Read(StoredArray array) =>
        array.IsMatrix ? Join(array).Labels : IsSparseVector(array) ? ReadSparseVector(array) : file.ReadLabels(array);

    /// <summary>Why an array does not hold the labels of the samples at hand.</summary>
    public string FaultOf(StoredArray array) =>
        array.IsMatrix && Join(array).Fault is { } fault ? $"{array} is not one-hot, as {fault}"
        : Count(array) is > 0 and long count ? $"{array} has {count} {(count == 1 ? "label" : "labels")}"
        : $"{array} cannot be read as labels";

    /// <summary>The strings of a vector in which none repeats, as in a list of column names. Otherwise empty.</summary>
    public List<string?> DistinctTexts(StoredArray array)
    {
        if (!_texts.TryGetValue(array, out List<string?>? texts))
            _texts[array] = texts = array.CanBeSamples || array.LabelCount < 2 ? [] : ReadDistinctTexts(array);
        return texts;
    }

    private static bool IsSparseVector(StoredArray array) => array is { CanBeSamples: true, IsVector: true, LabelCount: 0 };

    private List<string?> ReadDistinctTexts(StoredArray array)
    {
        try
        {
            List<string?> texts = file.ReadLabels(array);
            return texts.Distinct().Count() == texts.Count ? texts : [];
        }
        catch (DataFileException)
        {
            // The fault is reported if the array is chosen as the labels.
            return [];
        }
    }

    private OneHotMatrix Join(StoredArray array)
    {
        if (!_matrices.TryGetValue(array, out OneHotMatrix? matrix))
        {
            bool inColumns = file.Format.IsColumnMajor;
            _matrices[array] = matrix = OneHotMatrix.Join(file.ReadSamples(array, inColumns), inColumns, file.Format.FirstIndex);
        }

        return matrix;
    }

    private List<string?> ReadSparseVector(StoredArray array)
    {
        SampleStore store = file.ReadSamples(array, samplesInColumns: array.Dimensions[0] == 1);
        return LabelColumn.Read(store, 0, array, (row, _) => $"{file.PlaceOf(array)}, element {row + 1}");
    }
}
