using System.IO.Compression;
using RfddlFast.Data.Formats.Arff;
using RfddlFast.Data.Formats.Excel;
using RfddlFast.Data.Formats.Json;
using RfddlFast.Data.Formats.Libsvm;
using RfddlFast.Data.Formats.Matlab;
using RfddlFast.Data.Formats.TimeSeries;
using RfddlFast.Data.Input;
using RfddlFast.Data.Pictures;

namespace RfddlFast.Data.Loading;

internal enum FileFormat
{
    Text,
    Matlab,
    Idx,
    NumpyArray,
    Zip,
    Image,
    Libsvm,
    Json,
    Arff,
    Workbook,
    TimeSeries,
}

/// <summary>Tells formats apart by their first bytes.</summary>
internal static class FormatDetector
{
    public static FileFormat Detect(InputFile input)
    {
        PeekableStream content = input.Content;
        ForeignFormats.Refuse(input);
        if (content.StartsWith([0x93, .. "NUMPY"u8]))
            return FileFormat.NumpyArray;
        if (content.StartsWith([.. "PK"u8, 3, 4]) || content.StartsWith([.. "PK"u8, 5, 6]))
            return DetectZip(input);
        if (ImageLoader.IsImage(content))
            return FileFormat.Image;
        if (content.StartsWith([0, 0]) && content.Peek(4) is [_, _, 0x08 or 0x09 or (>= 0x0B and <= 0x0E), > 0, ..])
            return FileFormat.Idx;

        // A MAT-file's description is free text, so the version and byte-order mark after it count too.
        bool isMatlab = content.StartsWith("MATLAB 5.0 MAT-file"u8) || Mat4Header.Starts(content)
            || (content.Peek(1) is { Length: >= 128 } head
                && head[124..128] is [0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I']);
        return isMatlab ? FileFormat.Matlab : DetectText(input);
    }

    private static FileFormat DetectText(InputFile input)
    {
        if (JsonStart.Matches(input.Content))
            return FileFormat.Json;
        if (ArffReader.Matches(input.Content))
            return FileFormat.Arff;
        if (TsHeader.Matches(input.Content))
            return FileFormat.TimeSeries;
        return LibsvmLoader.IsLibsvm(input) ? FileFormat.Libsvm : FileFormat.Text;
    }

    private static FileFormat DetectZip(InputFile input)
    {
        Stream stream = input.AsSeekable();
        try
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            ForeignFormats.Refuse(input.Name, zip);
            return zip.GetEntry("xl/workbook.xml") is null ? FileFormat.Zip : FileFormat.Workbook;
        }
        catch (InvalidDataException)
        {
            // The reader of archives says what is wrong with it.
            return FileFormat.Zip;
        }
    }
}
