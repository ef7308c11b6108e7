using RfddlFast.Data.Images;
using RfddlFast.Data.Input;
using RfddlFast.Data.Libsvm;
using RfddlFast.Data.Matlab;

namespace RfddlFast.Data;

internal enum FileFormat
{
    Text,
    Matlab,
    Idx,
    NumpyArray,
    Zip,
    Image,
    Libsvm,
}

/// <summary>Tells formats apart by their first bytes.</summary>
internal static class FormatDetector
{
    private const string SaveAsVersion7 = "Load it in MATLAB or Octave and save it again with save('data.mat', '-v7')";

    private static readonly (byte[] Signature, string Kind, string Cure)[] Unsupported =
    [
        ("MATLAB 7.3 MAT-file"u8.ToArray(), "a MATLAB version 7.3 (HDF5) file", SaveAsVersion7),
        ("# Created by Octave"u8.ToArray(), "in Octave's text format", SaveAsVersion7),
        ("Octave-1-"u8.ToArray(), "in Octave's binary format", SaveAsVersion7),
        ([0x89, .. "HDF"u8], "an HDF5 file", "Save it as CSV or as a MATLAB version 7 file"),
        ([0xD0, 0xCF, 0x11, 0xE0], "an Excel workbook or other Office file", "Save it as CSV"),
    ];

    public static FileFormat Detect(InputFile input)
    {
        PeekableStream content = input.Content;
        foreach ((byte[] signature, string kind, string cure) in Unsupported)
        {
            if (content.StartsWith(signature))
                throw new DataFileException(input.Name, $"it is {kind}, which cannot be read", cure);
        }

        if (content.StartsWith([0x93, .. "NUMPY"u8]))
            return FileFormat.NumpyArray;
        if (content.StartsWith([.. "PK"u8, 3, 4]) || content.StartsWith([.. "PK"u8, 5, 6]))
            return FileFormat.Zip;
        if (ImageLoader.IsImage(content))
            return FileFormat.Image;
        if (content.StartsWith([0, 0]) && content.Peek(4) is [_, _, 0x08 or 0x09 or (>= 0x0B and <= 0x0E), > 0, ..])
            return FileFormat.Idx;

        // A MAT-file's description is free text, so the version and byte-order mark after it count too.
        bool isMatlab = content.StartsWith("MATLAB 5.0 MAT-file"u8) || Mat4Header.Starts(content)
            || (content.Peek(1) is { Length: >= 128 } head
                && head[124..128] is [0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I']);
        return isMatlab ? FileFormat.Matlab : LibsvmLoader.IsLibsvm(input) ? FileFormat.Libsvm : FileFormat.Text;
    }
}
