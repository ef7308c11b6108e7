using System.IO.Compression;
using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Formats.Arrays;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Numpy;

/// <summary>A zip archive of .npy files. Listing it decompresses only each array's header.</summary>
internal sealed class NpzFile : ArrayFile, IDisposable
{
    private const string Extension = ".npy";

    private static readonly ArrayFormat Npz = new(
        "array",
        IsColumnMajor: false,
        FirstIndex: 0,
        "Save the samples as a.astype(float), one on each row",
        "Samples lie in rows, and labels are a one-hot matrix or a vector of numbers or strings (for objects, y.astype(str))");

    private readonly ZipArchive _zip;
    private readonly long _length;
    private readonly Dictionary<string, ZipArchiveEntry> _entries = [];

    public NpzFile(string name, Stream stream, DataLayout? trained)
        : base(name, Npz)
    {
        _length = stream.Length;
        _zip = OpenZip(name, stream);

        // macOS adds a "._" file of attributes beside each file that it zips.
        foreach (ZipArchiveEntry entry in _zip.Entries.Where(
            entry => entry.FullName.EndsWith(Extension, StringComparison.Ordinal) && entry.Name is not ['.', '_', ..]))
        {
            string key = entry.FullName[..^Extension.Length], place = $"{name}, {NameOf(key)}";
            if (!_entries.TryAdd(key, entry))
                throw DataFileException.Damaged(place, "two arrays have this name");
            using Stream content = Open(entry, place);
            Variables.Add(NpyHeader.Read(content, key, place).For(trained));
        }

        if (Variables.Count == 0)
        {
            throw new DataFileException(
                name, "it is a zip archive with no NumPy arrays", "Unpack it, and give the file or folder inside");
        }
    }

    public NpyArray? Find(string name) => (NpyArray?)Variables.Find(array => array.Name == name);

    public override SampleStore ReadSamples(StoredArray variable, bool samplesInColumns) =>
        Read((NpyArray)variable, reader => reader.ReadSamples());

    public override List<string?> ReadLabels(StoredArray variable) => Read((NpyArray)variable, reader => reader.ReadLabels());

    public T Read<T>(NpyArray array, Func<NpyReader, T> read)
    {
        ZipArchiveEntry entry = _entries[array.Name];
        string place = PlaceOf(array);
        using Stream stored = Open(entry, place);
        var content = new ChecksumStream(stored);
        NpyHeader.Read(content, array.Name, place);
        T result = read(new(content, array, entry.Length, place));
        if (content.ReadByte() >= 0)
            throw DataFileException.Damaged(place, "it holds more data than its header declares");
        return content.Checksum == entry.Crc32 ? result : throw DataFileException.Damaged(place, "its checksum is wrong");
    }

    public void Dispose() => _zip.Dispose();

    private static ZipArchive OpenZip(string name, Stream stream)
    {
        try
        {
            var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            _ = zip.Entries; // The directory is read on first use.
            return zip;
        }
        catch (InvalidDataException e)
        {
            throw DataFileException.Damaged(
                name, "it starts as a zip archive (.npz or .xlsx), but its directory is missing or corrupt", e);
        }
    }

    private Stream Open(ZipArchiveEntry entry, string place)
    {
        if (entry.IsEncrypted)
            throw new DataFileException(place, "it is encrypted", "Unpack it, or save it again with np.savez");
        if (entry.CompressedLength < 0 || entry.CompressedLength > _length
            || entry.Length < 0 || entry.Length > entry.CompressedLength * Limits.DeflateRatio)
        {
            throw DataFileException.Damaged(
                place, $"the archive declares {entry.Length} bytes for it, more than the file can hold");
        }

        return entry.Open();
    }
}
