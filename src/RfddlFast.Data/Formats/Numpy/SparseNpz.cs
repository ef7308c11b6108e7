using RfddlFast.Data.Contents;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Numpy;

/// <summary>An archive from scipy.sparse.save_npz, whose arrays are the parts of one matrix.</summary>
internal static class SparseNpz
{
    private const string SaveAsCsr = "Save it with scipy.sparse.save_npz(file, X.tocsr())";

    public static bool IsOne(NpzFile file) =>
        file.Find("data") is not null && file.Find("shape") is not null
        && (file.Find("indptr") ?? file.Find("row") ?? file.Find("coords") ?? file.Find("offsets")) is not null;

    public static FileContents Load(NpzFile file, DatasetOptions options)
    {
        string name = file.Name;
        string? format = file.Find("format") is { LabelCount: 1 } stored ? file.ReadLabels(stored)[0] : null;
        if (format is not ("csr" or "csc"))
            throw new DataFileException(name, "it is a sparse matrix that is not marked as CSR or CSC", SaveAsCsr);
        if (options.Features is not null)
        {
            throw new DataFileException(
                name, "it is one sparse matrix, with no arrays to choose from", $"Leave out {OptionNames.Features}");
        }

        if (options.LabelsFile is null && (options.RequireLabels || options.Label is not null))
        {
            throw new DataFileException(
                name, "a sparse matrix holds no labels", $"Give the file of labels with {OptionNames.LabelsFile}");
        }

        if (ReadIntegers(file, "shape", maxCount: 2) is not [>= 0 and int rows, >= 0 and int columns])
            throw new DataFileException(name, "its shape is not that of a matrix", SaveAsCsr);
        if (file.Find("data") is not { IsVector: true } data)
            throw DataFileException.Damaged(name, "its values are not a vector");
        Limits.CheckShape(name, rows, columns, data.ElementCount);
        if (options.Trained is { } trained && trained.FeatureCount != columns)
            throw DataFileException.WrongWidth(name, columns, trained.FeatureCount);

        SparseStore store = format == "csr"
            ? ReadRows(file, data, rows, columns)
            : ReadRows(file, data, columns, rows).Transpose(name);
        return new(store, new(columns), (data with { Dimensions = [rows, columns] }).Describer(name, samplesInColumns: false));
    }

    private static int[] ReadIntegers(NpzFile file, string part, long maxCount) =>
        file.Find(part) is { Type.IsInteger: true, IsVector: true } array && array.ElementCount <= maxCount
            ? file.Read(array, reader => reader.ReadIntegers())
            : throw DataFileException.Damaged(file.Name, $"its array \"{part}\" is missing or does not fit a sparse matrix");

    private static SparseStore ReadRows(NpzFile file, NpyArray data, int rows, int columns)
    {
        int[] starts = ReadIntegers(file, "indptr", rows + 1), indices = ReadIntegers(file, "indices", data.ElementCount);
        if (starts.Length != rows + 1 || starts[0] != 0 || starts[^1] != indices.Length || indices.Length != data.ElementCount
            || starts.Zip(starts.Skip(1)).Any(row => row.First > row.Second))
        {
            throw DataFileException.Damaged(file.Name, "its array \"indptr\" does not fit its entries");
        }

        if (indices.AsSpan().ContainsAnyExceptInRange(0, columns - 1))
            throw DataFileException.Damaged(file.Name, "an entry lies outside the matrix");
        return Tidy(starts, indices, file.Read(data, reader => reader.ReadValues()), columns);
    }

    /// <summary>SciPy allows a row's entries in any order, and repeated ones, which add up. This works in place.</summary>
    private static SparseStore Tidy(int[] starts, int[] indices, ValueBuffer values, int columns)
    {
        double[] buffer = new double[starts.Zip(starts.Skip(1)).Max(row => row.Second - row.First)];
        int kept = 0;
        for (int row = 0; row + 1 < starts.Length; row++)
        {
            Span<int> places = indices.AsSpan(starts[row]..starts[row + 1]);
            Span<double> entries = buffer.AsSpan(0, places.Length);
            for (int i = 0; i < entries.Length; i++)
                entries[i] = values[starts[row] + i];
            places.Sort(entries);

            int count = 0;
            for (int i = 0; i < entries.Length; i++)
            {
                if (count > 0 && places[i] == indices[kept + count - 1])
                    entries[count - 1] += entries[i];
                else
                    (indices[kept + count], entries[count++]) = (places[i], entries[i]);
            }

            values.Write(kept, entries[..count]);
            starts[row] = kept;
            kept += count;
        }

        starts[^1] = kept;
        if (kept == indices.Length)
            return new(starts, indices, values, columns);
        ValueBuffer fewer = values.CreateAlike(kept);
        values.CopyTo(0, fewer, 0, kept);
        return new(starts, indices[..kept], fewer, columns);
    }
}
