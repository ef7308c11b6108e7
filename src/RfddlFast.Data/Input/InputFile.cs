using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Input;

/// <summary>An open file or pipe, with any gzip or bzip2 layer taken off.</summary>
internal sealed class InputFile : IDisposable
{
    public const string StandardInput = "-";

    private readonly Stream _source;

    /// <summary>The most that the content can be longer than the source: 1 unless it is compressed.</summary>
    private readonly int _expansion = 1;

    private Stream? _copy;

    /// <summary>Takes ownership of <paramref name="source"/>.</summary>
    public InputFile(string name, Stream source)
    {
        Name = name;
        _source = source;
        Content = new(source);
        if (Content.StartsWith([0x1F, 0x8B]))
        {
            Content = new(new StrictGzipStream(name, Content));
            _expansion = Limits.DeflateRatio;
        }
        else if (StrictBzip2Stream.Matches(Content))
        {
            Content = new(new StrictBzip2Stream(name, Content));
            _expansion = Limits.Bzip2Ratio;
        }
    }

    /// <summary>A table of another format, which a <see cref="LineReader"/> gives as CSV.</summary>
    public InputFile(string name, TableText table)
        : this(name, Stream.Null) => Table = table;

    public TableText? Table { get; }

    /// <summary>What messages call a line of it.</summary>
    public string LineWord { get; init; } = "line";

    public string Name { get; }

    public PeekableStream Content { get; }

    /// <summary>The most bytes that the content can have, to hold a header's claims against.</summary>
    public long MaxLength => _source.CanSeek ? _source.Length * _expansion : long.MaxValue;

    /// <summary>Whether reading could wait on another program.</summary>
    public bool IsPipe => !_source.CanSeek;

    public static bool IsFolder(string path) => path != StandardInput && Directory.Exists(path);

    public static InputFile Open(string path, DatasetOptions? watching = null)
    {
        if (path.Length == 0)
            throw new DataFileException("\"\"", "the file name is empty", "Give the path of a data file");
        if (IsFolder(path))
            throw new DataFileException(path, "it is a folder", "Give the path of a data file");
        return path == StandardInput
            ? Open(NameOf(path), Console.OpenStandardInput, watching)
            : Open(path, () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite), watching);
    }

    public static InputFile Open(string name, Func<Stream> open, DatasetOptions? watching = null)
    {
        Stream? source = null;
        try
        {
            source = open();
            return new(name, WatchedStream.Around(source, watching));
        }
        catch (Exception e)
        {
            source?.Dispose();
            if (Restate(name, e) is { } restated)
                throw restated;
            throw;
        }
    }

    /// <summary>Opens a caller's stream, which stays open afterwards.</summary>
    public static InputFile Borrow(Stream stream, DatasetOptions? watching = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (!stream.CanRead)
            throw new ArgumentException("The stream is closed, or only for writing.", nameof(stream));
        return Open((stream as FileStream)?.Name ?? "stream", () => new BorrowedStream(stream), watching);
    }

    /// <summary>What messages call a path.</summary>
    public static string NameOf(string path) => path == StandardInput ? "standard input" : path;

    /// <summary>Opens a file for <paramref name="read"/>, and restates what the system throws as a fault of that file.</summary>
    public static T Read<T>(string path, Func<InputFile, T> read)
    {
        using InputFile input = Open(path);
        return input.Read(read);
    }

    /// <summary>Restates what the system throws in <paramref name="read"/> as a fault of this file.</summary>
    public T Read<T>(Func<InputFile, T> read)
    {
        try
        {
            return read(this);
        }
        catch (Exception e) when (Restate(Name, e) is { } restated)
        {
            throw restated;
        }
    }

    /// <summary>The whole content, for a format that needs to seek. A pipe or a compressed file is copied to memory.</summary>
    public Stream AsSeekable()
    {
        if (_source.CanSeek && _expansion == 1)
            return _source;
        if (_copy is null)
            Content.CopyTo(_copy = new MemoryStream());
        return _copy;
    }

    /// <summary>
    /// Reads on to the end, which also verifies a gzip checksum, and refuses bytes that no header accounts for.
    /// </summary>
    public void ExpectEnd()
    {
        if (Content.ReadByte() >= 0)
            throw DataFileException.Damaged(Name, "it holds more data than its header declares");
    }

    public void Dispose()
    {
        Content.Dispose();
        _source.Dispose();
    }

    public static DataFileException? Restate(string path, Exception e) => e switch
    {
        FileNotFoundException or DirectoryNotFoundException => new(path, "there is no such file", "Check the path", e),
        UnauthorizedAccessException => new(path, "permission to read it is denied", "Check its permissions", e),
        EndOfStreamException => DataFileException.Damaged(path, "it ends too soon", e),
        InvalidDataException => DataFileException.Damaged(path, "its compressed data is corrupt", e),
        IOException => new(path, $"it cannot be read ({e.Message.TrimEnd('.')})", "Check the file and its disk", e),
        OutOfMemoryException => new(path, "its data does not fit in memory", "If the file is not damaged, split it", e),
        _ => null,
    };
}
