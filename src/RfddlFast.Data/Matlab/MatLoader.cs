using RfddlFast.Data.Input;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Matlab;

/// <summary>Reads the samples and labels of a MATLAB file, version 5 to 7.</summary>
internal static class MatLoader
{
    public static FileContents Load(InputFile input, DatasetOptions options, int? separateLabelCount) =>
        ArrayFileLoader.Load(new MatFile(input.Name, input.AsSeekable()), options, separateLabelCount);
}
