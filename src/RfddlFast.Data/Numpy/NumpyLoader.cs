using RfddlFast.Data.Input;

namespace RfddlFast.Data.Numpy;

internal static class NumpyLoader
{
    public static FileContents LoadArray(InputFile input, DatasetOptions options, int? labelCount) =>
        throw new DataFileException(input.Name, "it is a NumPy file, which cannot be read", "Save it as CSV or with scipy.io.savemat");

    public static FileContents LoadArchive(InputFile input, DatasetOptions options, int? labelCount) =>
        throw new DataFileException(input.Name, "it is a zip archive, such as an .xlsx workbook or .npz file, which cannot be read", "Unpack it, or save it as CSV");

    public static ImmutableArray<string> LoadLabels(InputFile input) =>
        throw new DataFileException(input.Name, "a file of labels must be IDX or text", "Save one label on each line");
}
