using RfddlFast.Data.Contents;
using RfddlFast.Data.Formats.Arrays;
using RfddlFast.Data.Input;

namespace RfddlFast.Data.Formats.Matlab;

/// <summary>Reads the samples and labels of a MATLAB file, version 4 to 7.</summary>
internal static class MatLoader
{
    public static readonly ArrayFormat Format = new(
        "variable",
        IsColumnMajor: true,
        FirstIndex: 1,
        "Save the samples as one matrix, not in a cell, a table or an array of structs",
        "Labels are a vector of numbers, a one-hot matrix, a char matrix or a cell array of strings (see cellstr)");

    public static FileContents Load(InputFile input, DatasetOptions options, int? separateLabelCount) =>
        ArrayFileLoader.Load(Open(input), options, separateLabelCount);

    public static (ImmutableArray<string> Labels, string Source) LoadLabels(InputFile input, DatasetOptions options) =>
        LabelsArrayFile.Load(Open(input), options);

    public static ArrayFile Open(InputFile input) => Mat4Header.Starts(input.Content)
        ? new Mat4File(input.Name, input.AsSeekable())
        : new MatFile(input.Name, input.AsSeekable());
}
