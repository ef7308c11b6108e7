using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>The header of a model file, and the choice of its version. See docs/model-format.md.</summary>
internal static class ModelFile
{
    /// <summary>The newest version that this release reads.</summary>
    public const int Version = TaggedVersion;

    // A model takes the oldest version that can hold it, so that programs already deployed can read it.
    private const int DictionaryVersion = 1, DirectVersion = 2, TaggedVersion = 3;
    private const int HeaderBytes = 32;

    // 0x89, "RFDDL", CR, LF: a transfer as text changes it.
    private const ulong Signature = 0x0A0D_4C44_4446_5289;

    public static void Write(Stream stream, ModelContent content, string[] labels, ModelParts parts)
    {
        RequireLittleEndian();
        content = Note.AddAll(content is DirectContent direct && parts == ModelParts.Classifier ? direct.Stripped() : content);
        if (content is DictionaryContent dictionary)
            WriteDictionary(stream, dictionary, labels, parts);
        else if (TaggedBody.IsNeededFor((DirectContent)content))
            WriteTagged(stream, (DirectContent)content, labels);
        else
            WriteDirect(stream, (DirectContent)content, labels);
    }

    /// <summary>The size of a model in version 3, which is never below that in version 2.</summary>
    public static long MostBytes(DirectContent content, string[] labels) =>
        HeaderBytes + TaggedBody.Write(null, (DirectContent)Note.AddAll(content), labels);

    public static void WriteTagged(Stream stream, DirectContent content, string[] labels)
    {
        WriteHeader(stream, TaggedVersion, TaggedBody.Write(null, content, labels), dictionaryBytes: 0);
        TaggedBody.Write(stream, content, labels);
    }

    public static (ModelContent Content, string[] Labels) Read(Stream stream, ModelParts parts)
    {
        RequireLittleEndian();
        (int version, long classifierBytes, long dictionaryBytes) = ReadHeader(stream);
        if (stream.CanSeek && stream.Length - stream.Position < classifierBytes + dictionaryBytes)
            throw SectionReader.CutShort();

        (ModelContent content, string[] labels) = version switch
        {
            DictionaryVersion => ReadDictionary(stream, classifierBytes, dictionaryBytes, parts),
            DirectVersion => DirectSection.Read(new SectionReader(stream, "classifier", classifierBytes)),
            _ => TaggedBody.Read(stream, classifierBytes, parts),
        };
        return (Note.TakeAll(content), labels);
    }

    private static void WriteDirect(Stream stream, DirectContent content, string[] labels)
    {
        var measure = new SectionWriter(null);
        DirectSection.Write(measure, content, labels);
        WriteHeader(stream, DirectVersion, measure.Length, dictionaryBytes: 0);
        DirectSection.Write(new SectionWriter(stream), content, labels);
    }

    private static void WriteDictionary(Stream stream, DictionaryContent content, string[] labels, ModelParts parts)
    {
        bool isWhole = parts == ModelParts.All && content.Dictionary is not null;
        SectionWriter classifier = new(null), dictionary = new(null);
        ClassifierSection.Write(classifier, content, labels);
        if (isWhole)
            DictionarySection.Write(dictionary, content);

        WriteHeader(stream, DictionaryVersion, classifier.Length, dictionary.Length);
        ClassifierSection.Write(new SectionWriter(stream), content, labels);
        if (isWhole)
            DictionarySection.Write(new SectionWriter(stream), content);
    }

    private static (ModelContent, string[]) ReadDictionary(
        Stream stream, long classifierBytes, long dictionaryBytes, ModelParts parts)
    {
        (DictionaryContent content, string[] labels) = ClassifierSection.Read(new(stream, "classifier", classifierBytes));
        if (parts == ModelParts.All && dictionaryBytes > 0)
            content = DictionarySection.Read(new SectionReader(stream, "dictionary", dictionaryBytes), content);
        else if (stream.CanSeek)
            stream.Position += dictionaryBytes;
        return (content, labels);
    }

    private static void WriteHeader(Stream stream, int version, long classifierBytes, long dictionaryBytes)
    {
        var header = new SectionWriter(stream);
        header.Write(Signature);
        header.Write(version);
        header.Write(classifierBytes);
        header.Write(dictionaryBytes);
        header.End();
    }

    private static (int Version, long ClassifierBytes, long DictionaryBytes) ReadHeader(Stream stream)
    {
        byte[] bytes = new byte[HeaderBytes];
        int length = stream.ReadAtLeast(bytes, HeaderBytes, throwOnEndOfStream: false);
        int compared = Math.Min(length, sizeof(ulong));
        if (length == 0 || !bytes.AsSpan(0, compared).SequenceEqual(BitConverter.GetBytes(Signature).AsSpan(0, compared)))
        {
            throw new InvalidDataException(
                $"This is not an RfddlFast model: it {(length == 0 ? "is empty" : "lacks the signature")}.");
        }

        // Every version keeps this header, so a newer file can be told from a damaged one.
        var header = new SectionReader(new MemoryStream(bytes, 0, length), "header", HeaderBytes);
        header.Read<ulong>();
        int version = header.Read<int>();
        long classifierBytes = header.Read<long>(), dictionaryBytes = header.Read<long>();
        header.End();
        if (version > Version)
        {
            throw new InvalidDataException(
                $"The model has format version {version}, and this release reads up to {Version}: update RfddlFast.");
        }

        header.Require(version > 0 && (ulong)(classifierBytes | dictionaryBytes) < 1UL << 60, "holds impossible numbers");
        header.Require(version == DictionaryVersion || dictionaryBytes == 0, "gives a direct model a dictionary");
        return (version, classifierBytes, dictionaryBytes);
    }

    private static void RequireLittleEndian()
    {
        if (!BitConverter.IsLittleEndian)
            throw new PlatformNotSupportedException("Model files need a little-endian processor.");
    }
}
