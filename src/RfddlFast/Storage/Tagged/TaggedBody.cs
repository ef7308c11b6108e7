using System.Text;
using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>What follows the header in version 3: sections, each with a tag, a length and a checksum.</summary>
internal static class TaggedBody
{
    private const int FrameBytes = sizeof(uint) + sizeof(long);

    private static readonly Section[] Sections =
    [
        new NamesSection(), new TrainingSection(), new ColumnsSection(), new RootsSection(), new PatchSection(),
        new ScalingSection(), new CurveSection(), new HeadSection(), new FamiliaritySection(), new GuardSection(),
        new DecisionSection(), new SumsSection(),
    ];

    public static bool IsNeededFor(DirectContent content) =>
        Array.Exists(Sections, kind => !kind.FitsVersion2 && kind.IsIn(content));

    /// <summary>Returns the bytes written. Without a stream it only measures.</summary>
    public static long Write(Stream? stream, DirectContent content, string[] labels)
    {
        long total = 0;
        foreach (Section kind in Array.FindAll(Sections, kind => kind.IsIn(content)))
        {
            SectionWriter measure = new(null), section = new(stream);
            kind.Write(measure, content, labels);
            measure.End();

            section.Write(BitConverter.ToUInt32(Encoding.ASCII.GetBytes(kind.Tag)));
            section.Write(measure.Length);
            kind.Write(section, content, labels);
            section.End();
            total += section.Length;
        }

        return total;
    }

    public static (DirectContent Content, string[] Labels) Read(Stream stream, long bytes, ModelParts parts)
    {
        var draft = new ModelDraft();
        HashSet<string> seen = [];
        while (bytes > 0)
            bytes -= ReadSection(new SectionReader(stream, "section", bytes), draft, seen, parts);

        var whole = new SectionReader(Stream.Null, "classifier", 0);
        (DirectContent Content, string[] Labels)? model = draft.Assemble();
        whole.Require(model is not null, "lacks a section");
        DirectChecks.Require(whole, model!.Value.Content, model.Value.Labels);
        return model.Value;
    }

    private static long ReadSection(SectionReader section, ModelDraft draft, HashSet<string> seen, ModelParts parts)
    {
        string tag = Encoding.ASCII.GetString(BitConverter.GetBytes(section.Read<uint>()));
        section.Require(tag.All(char.IsAsciiLetterOrDigit), "has no tag");
        long length = section.Read<long>();
        section.Narrow(length);
        section.Require(seen.Add(tag), $"{tag} comes twice");

        Section? kind = Array.Find(Sections, kind => kind.Tag == tag);
        if (kind is null || (tag == SumsSection.Name && parts == ModelParts.Classifier))
            section.Skip();
        else
            kind.Read(section, draft);
        section.End();

        // Only now that its checksum holds is an unknown section known to be newer, and not damaged.
        if (kind is null && char.IsAsciiLetterUpper(tag[0]))
        {
            throw new InvalidDataException(
                $"The model needs its section {tag}, which this release does not know: update RfddlFast.");
        }

        return FrameBytes + length;
    }
}
