using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using RfddlFast.Model;
using RfddlFast.Storage;

namespace RfddlFast.Tests.Storage;

/// <summary>Format 3, as docs/model-format.md describes it.</summary>
public sealed class TaggedFileTests
{
    private static readonly Table Small = Table.Blobs(1, 15, 4, 3);
    private static readonly RfddlModel<int> Curved =
        Small.Train(RfddlOptions.Accurate with { Boundary = Boundary.Curved, Roots = Roots.On }).WithMetadata("by", "a test");

    [Fact]
    public void A_model_comes_back_whole_from_sections_in_any_order()
    {
        List<(string Tag, byte[] Body)> sections = Sections(Curved);
        Assert.Equal(["NAME", "TRAI", "ROOT", "SCAL", "CURV", "HEAD", "FAMI"], sections.Select(section => section.Tag));
        sections.Reverse();
        Assert.Equal(Saved(Curved), Saved(Rfddl.Load<int>(Join(sections))));
    }

    [Fact]
    public void An_unknown_section_is_skipped_unless_it_is_needed()
    {
        Assert.Equal(Saved(Curved), Saved(Rfddl.Load<int>(Join([("note", new byte[9000]), .. Sections(Curved)]))));
        Assert.Equal(
            "The model needs its section WARP, which this release does not know: update RfddlFast.",
            Refusal(Join([.. Sections(Curved), ("WARP", [1, 2, 3])])));
    }

    [Fact]
    public void A_missing_or_repeated_section_is_damage()
    {
        List<(string Tag, byte[] Body)> sections = Sections(Curved);
        foreach ((string Tag, byte[] Body) section in sections)
        {
            Assert.Contains("comes twice", Refusal(Join([.. sections, section])));
            if (section.Tag != "FAMI")
                Assert.StartsWith("The model is damaged", Refusal(Join([.. sections.Where(other => other != section)])));
        }
    }

    [Fact]
    public void Every_cut_and_every_damaged_byte_is_refused()
    {
        byte[] whole = Join(Sections(Curved));
        for (int i = 0; i < whole.Length; i++)
        {
            Refusal(whole[..i]);
            byte[] damaged = [.. whole];
            damaged[i] ^= 0x20;
            Assert.DoesNotContain("update RfddlFast", Refusal(damaged));
        }
    }

    [Fact]
    public void The_held_out_figures_travel_in_format_2_and_stay_out_of_the_metadata()
    {
        RfddlModel<int> model = Rfddl.Train<int>(Small.Samples.WithGroups(Small.Labels.Select((_, row) => row / 2)), Small.Labels, RfddlOptions.Accurate);
        RfddlModel<int> loaded = Rfddl.Load<int>(Saved(model));
        Assert.Equal(2, Saved(model)[8]);
        Assert.Empty(loaded.Metadata);
        Assert.Equal(
            (model.Direct.HeldOutStandardError, 1.0 / 3, 8),
            (loaded.Direct.HeldOutStandardError, loaded.Direct.ChanceAccuracy.Value, loaded.Direct.GroupCount));
    }

    internal static List<(string Tag, byte[] Body)> Sections(RfddlModel<int> model)
    {
        using var stream = new MemoryStream();
        ModelFile.WriteTagged(stream, (DirectContent)Note.AddAll(model.Content), [.. model.Labels.Select(label => $"{label}")]);
        byte[] file = stream.ToArray();
        List<(string, byte[])> sections = [];
        for (int start = 32, length; start < file.Length; start += 12 + length)
        {
            length = (int)BinaryPrimitives.ReadInt64LittleEndian(file.AsSpan(start + 4));
            sections.Add((Encoding.ASCII.GetString(file, start, 4), file[(start + 12)..(start + 8 + length)]));
        }

        Assert.Equal(file, Join(sections));
        return sections;
    }

    internal static byte[] Join(List<(string Tag, byte[] Body)> sections)
    {
        byte[] body = [.. sections.SelectMany(each => Sealed([.. Encoding.ASCII.GetBytes(each.Tag), .. BitConverter.GetBytes(each.Body.Length + 4L), .. each.Body]))];
        return [.. Sealed([0x89, .. "RFDDL\r\n"u8, 3, 0, 0, 0, .. BitConverter.GetBytes((long)body.Length), .. new byte[8]]), .. body];
    }

    private static byte[] Sealed(byte[] bytes) => [.. bytes, .. Crc32.Hash(bytes)];

    internal static byte[] Saved(RfddlModel<int> model)
    {
        using var stream = new MemoryStream();
        model.Save(stream);
        return stream.ToArray();
    }

    private static string Refusal(byte[] file) => Assert.Throws<InvalidDataException>(() => Rfddl.Load<int>(file)).Message;
}
