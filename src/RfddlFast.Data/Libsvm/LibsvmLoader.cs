using RfddlFast.Data.Input;

namespace RfddlFast.Data.Libsvm;

internal static class LibsvmLoader
{
    public static bool IsLibsvm(InputFile input) => input.Content.StartsWith("1 1:"u8);

    public static FileContents Load(InputFile input, DatasetOptions options) =>
        throw new DataFileException(input.Name, "it is LIBSVM text, which cannot be read", "Save it as CSV");
}
