using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>A note of a direct model whose text is little-endian numbers in Base64.</summary>
internal abstract class BinaryNote(string key) : Note(key)
{
    protected sealed override string? Format(ModelContent content)
    {
        if (content is not DirectContent direct)
            return null;
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        Write(writer, direct);
        return stream.Length > 0 ? Convert.ToBase64String(stream.ToArray()) : null;
    }

    protected sealed override ModelContent? Apply(ModelContent content, string text)
    {
        try
        {
            using var stream = new MemoryStream(Convert.FromBase64String(text));
            using var reader = new BinaryReader(stream);
            return content is DirectContent direct && Read(reader, direct) is { } noted && stream.Position == stream.Length
                ? noted
                : null;
        }
        catch (Exception failure) when (failure is FormatException or EndOfStreamException)
        {
            return null;
        }
    }

    /// <summary>It writes nothing if the model has nothing to note.</summary>
    protected abstract void Write(BinaryWriter writer, DirectContent content);

    /// <summary>Null if the numbers do not fit the model.</summary>
    protected abstract DirectContent? Read(BinaryReader reader, DirectContent content);
}
