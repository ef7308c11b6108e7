using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>
/// The frame of a model file: a header, the classifier, and optionally the dictionary. See docs/model-format.md.
/// </summary>
internal static class ModelFile
{
    /// <summary>The newest version that this release reads.</summary>
    public const int Version = DirectVersion;

    // A model takes the oldest version that can hold it, so that programs already deployed can read it.
    private const int DictionaryVersion = 1, DirectVersion = 2;

    private const int HeaderBytes = 32;

    // 0x89, "RFDDL", CR, LF: a transfer as text changes it.
    private const ulong Signature = 0x0A0D_4C44_4446_5289;

    public static void Write(Stream stream, ModelContent content, string[] labels, ModelParts parts)
    {
        RequireLittleEndian();
        DictionaryContent? whole = parts == ModelParts.All && content is DictionaryContent { Dictionary: not null } held
            ? held
            : null;
        SectionWriter header = new(stream), classifier = new(null), dictionary = new(null);
        WriteClassifier(classifier, content, labels);
        if (whole is not null)
            DictionarySection.Write(dictionary, whole);

        header.Write(Signature);
        header.Write(content is DirectContent ? DirectVersion : DictionaryVersion);
        header.Write(classifier.Length);
        header.Write(dictionary.Length);
        header.End();
        WriteClassifier(new SectionWriter(stream), content, labels);
        if (whole is not null)
            DictionarySection.Write(new SectionWriter(stream), whole);
    }

    public static (ModelContent Content, string[] Labels) Read(Stream stream, ModelParts parts)
    {
        RequireLittleEndian();
        (int version, long classifierBytes, long dictionaryBytes) = ReadHeader(stream);
        if (stream.CanSeek && stream.Length - stream.Position < classifierBytes + dictionaryBytes)
            throw SectionReader.CutShort();

        var classifier = new SectionReader(stream, "classifier", classifierBytes);
        if (version == DirectVersion)
            return DirectSection.Read(classifier);
        (DictionaryContent content, string[] labels) = ClassifierSection.Read(classifier);
        if (parts == ModelParts.All && dictionaryBytes > 0)
            content = DictionarySection.Read(new SectionReader(stream, "dictionary", dictionaryBytes), content);
        else if (stream.CanSeek)
            stream.Position += dictionaryBytes;
        return (content, labels);
    }

    private static void WriteClassifier(SectionWriter section, ModelContent content, string[] labels)
    {
        if (content is DirectContent direct)
            DirectSection.Write(section, direct, labels);
        else
            ClassifierSection.Write(section, (DictionaryContent)content, labels);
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
        header.Require(version != DirectVersion || dictionaryBytes == 0, "gives a direct model a dictionary");
        return (version, classifierBytes, dictionaryBytes);
    }

    private static void RequireLittleEndian()
    {
        if (!BitConverter.IsLittleEndian)
            throw new PlatformNotSupportedException("Model files need a little-endian processor.");
    }
}
