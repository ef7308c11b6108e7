using System.IO.Compression;
using RfddlFast.Data.Input;

namespace RfddlFast.Data.Loading;

/// <summary>Names the formats that are known and not read, each with its way out.</summary>
internal static class ForeignFormats
{
    private const string SaveAsVersion7 = "Load it in MATLAB or Octave and save it again with save('data.mat', '-v7')";
    private const string Unpack = "Unpack it, and give the file or folder inside";
    private const string SaveAsWorkbook = "Save it as CSV or .xlsx";
    private const string ToCsv = ".to_csv('data.csv', index=False)";

    private static readonly Foreign Matlab73 = new("a MATLAB version 7.3 (HDF5) file", SaveAsVersion7);
    private static readonly Foreign Feather = new("a Feather or Arrow file", Python($"pandas.read_feather(path){ToCsv}"));
    private static readonly Foreign Spss = new("an SPSS file", Python($"pandas.read_spss(path){ToCsv}"));
    private static readonly Foreign Stata = new("a Stata file", Python($"pandas.read_stata(path){ToCsv}"));
    private static readonly Foreign Sas = new("a SAS file", Python($"pandas.read_sas(path){ToCsv}"));
    private static readonly Foreign RData = new("an RData file", R("get(load(path)[1])"));
    private static readonly Foreign Torch = new("a PyTorch file", Python("numpy.savez('data.npz', **torch.load(path))"));
    private static readonly Foreign NetCdf =
        new("a NetCDF file", Python($"xarray.open_dataset(path).to_dataframe(){ToCsv}"));

    private static readonly Foreign Hdf5 = new("an HDF5 file", Python("numpy.savez('data.npz', **h5py.File(path))"));

    /// <summary>No signature could be the start of a table of text, as PAR1 alone could.</summary>
    private static readonly (byte[] Signature, Foreign Format)[] Signatures =
    [
        ([.. "MATLAB 7.3 MAT-file"u8], Matlab73),
        ([.. "# Created by Octave"u8], new("in Octave's text format", SaveAsVersion7)),
        ([.. "Octave-1-"u8], new("in Octave's binary format", SaveAsVersion7)),
        ([0x89, .. "HDF"u8], Hdf5),
        ([0xD0, 0xCF, 0x11, 0xE0], new("an Excel workbook (.xls, or encrypted) or other Office file", SaveAsWorkbook)),
        ([.. "PAR1"u8, 0x15], new("a Parquet file", Python($"pandas.read_parquet(path){ToCsv}"))),
        ([.. "ORC"u8, 0x11], new("an ORC file", Python($"pandas.read_orc(path){ToCsv}"))),
        ([.. "Obj"u8, 1], new("an Avro file", Python("polars.read_avro(path).write_csv('data.csv')"))),
        ([.. "ARROW1"u8, 0], Feather),
        ([.. "FEA1"u8, 0], Feather),
        ([0xFF, 0xFF, 0xFF, 0xFF], new("an Arrow stream", Python($"pyarrow.ipc.open_stream(path).read_pandas(){ToCsv}"))),
        ([0xFD, .. "7zXZ"u8, 0], new("compressed with xz", "Unpack it with xz -dk")),
        ([0x28, 0xB5, 0x2F, 0xFD], new("compressed with zstd", "Unpack it with zstd -d")),
        ([0x04, 0x22, 0x4D, 0x18], new("compressed with LZ4", "Unpack it with lz4 -d")),
        ([0x1F, 0x9D], new("compressed with compress (.Z)", "Unpack it with gzip -d")),
        ([0x1F, 0x8B], new("compressed twice", "Unpack it once")),
        ([.. "7z"u8, 0xBC, 0xAF, 0x27, 0x1C], new("a 7z archive", Unpack)),
        ([.. "Rar!"u8, 0x1A, 7], new("a RAR archive", Unpack)),
        ([0x80, 2, 0x8A, 0x0A, 0x6C, 0xFC], Torch),
        ([.. "SQLite format 3"u8, 0],
            new("an SQLite database", "Export a table: sqlite3 -header -csv FILE 'select * from TABLE'")),
        ([.. "X\n"u8, 0, 0, 0], new("an RDS file", R("readRDS(path)"))),
        ([.. "RDX2\n"u8], RData),
        ([.. "RDX3\n"u8], RData),
        ([.. "$FL2@(#)"u8], Spss),
        ([.. "$FL3@(#)"u8], Spss),
        ([.. "<stata_dta>"u8], Stata),
        ([.. new byte[12], 0xC2, 0xEA, 0x81, 0x60], Sas),
        ([.. "HEADER RECORD*******LIB"u8], Sas),
        ([.. "CDF"u8, 1], NetCdf),
        ([.. "CDF"u8, 2], NetCdf),
        ([.. "%PDF-"u8], new("a PDF document", "Copy its table into a spreadsheet, and save that as CSV")),
    ];

    public static void Refuse(InputFile input)
    {
        PeekableStream content = input.Content;
        Foreign? format = Array.Find(Signatures, known => content.StartsWith(known.Signature)).Format ?? FindByLayout(content);
        format?.Refuse(input.Name);
    }

    public static void Refuse(string file, ZipArchive zip)
    {
        if (zip.Entries.Any(entry => entry.Name == "data.pkl"))
            Torch.Refuse(file);
        if (zip.GetEntry("xl/workbook.bin") is not null)
            new Foreign("a binary Excel workbook (.xlsb)", SaveAsWorkbook).Refuse(file);
        if (zip.GetEntry("mimetype") is not null && zip.GetEntry("content.xml") is not null)
            new Foreign("an OpenDocument file (.ods)", SaveAsWorkbook).Refuse(file);
    }

    /// <summary>It looks only at what has come, so that a pipe of text is not kept waiting.</summary>
    private static Foreign? FindByLayout(PeekableStream content)
    {
        ReadOnlySpan<byte> head = content.Peek(1);
        if (head.Length >= 520 && head[512..] is [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0D, 0x0A, 0x1A, 0x0A, ..])
            return head.StartsWith("MATLAB"u8) ? Matlab73 : Hdf5;
        if (head.Length >= 263 && head[257..].StartsWith("ustar"u8) && head[256] == 0)
            return new("a tar archive", Unpack);
        return head switch
        {
            [0x80, >= 2 and <= 5, ..] =>
                new("a Python pickle", $"If you trust it, convert it in Python with pandas.read_pickle(path){ToCsv}"),
            [>= 104 and <= 115, 1 or 2, 1, 0, ..] => Stata,
            [_, _, _, _, 0, 0, 0, 0, (byte)'{', (byte)'"', ..] =>
                new("a safetensors file", Python("numpy.savez('data.npz', **safetensors.numpy.load_file(path))")),
            _ => null,
        };
    }

    private static string Python(string line) => $"Convert it in Python with {line}";

    private static string R(string table) => $"Convert it in R with write.csv({table}, 'data.csv', row.names = FALSE)";

    private sealed record Foreign(string Kind, string Cure)
    {
        public void Refuse(string file) => throw new DataFileException(file, $"it is {Kind}, which cannot be read", Cure);
    }
}
