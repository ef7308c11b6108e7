namespace RfddlFast.Data.Input;

/// <summary>An open file or pipe, with any gzip layer taken off.</summary>
internal sealed class InputFile : IDisposable
{
    private readonly Stream _source;
    private readonly bool _isGzipped;

    /// <summary>Takes ownership of <paramref name="source"/>.</summary>
    public InputFile(string name, Stream source)
    {
        Name = name;
        _source = source;
        Content = new(source);
        _isGzipped = Content.StartsWith([0x1F, 0x8B]);
        if (_isGzipped)
            Content = new(new StrictGzipStream(Content));
    }

    public string Name { get; }

    public PeekableStream Content { get; }

    /// <summary>The most bytes that the content can have, to hold a header's claims against.</summary>
    public long MaxLength => _source.CanSeek ? _source.Length * (_isGzipped ? Limits.DeflateRatio : 1) : long.MaxValue;

    /// <summary>Opens a file for <paramref name="read"/>, and restates what the system throws as a fault of that file.</summary>
    public static T Read<T>(string path, Func<InputFile, T> read)
    {
        if (path.Length == 0)
            throw new DataFileException("\"\"", "the file name is empty", "Give the path of a data file");
        if (Directory.Exists(path))
            throw new DataFileException(path, "it is a folder", "Give the path of a data file");
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var input = new InputFile(path, stream);
            return read(input);
        }
        catch (Exception e) when (Restate(path, e) is { } restated)
        {
            throw restated;
        }
    }

    /// <summary>The whole content, for a format that needs to seek. A pipe or a gzipped file is copied to memory.</summary>
    public Stream AsSeekable()
    {
        if (_source.CanSeek && !_isGzipped)
            return _source;
        var copy = new MemoryStream();
        Content.CopyTo(copy);
        return copy;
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

    private static DataFileException? Restate(string path, Exception e) => e switch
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
