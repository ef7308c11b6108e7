using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>For each anchor, the training rows that lie between it and the one before, and its class.</summary>
internal sealed class OriginsNote() : BinaryNote("rfddl.anchors")
{
    protected override void Write(BinaryWriter writer, DirectContent content)
    {
        if (content.Origins is not var (rows, classes))
            return;
        for (int k = 0; k < rows.Length; k++)
        {
            writer.Write7BitEncodedInt(rows[k] - (k > 0 ? rows[k - 1] + 1 : 0));
            writer.Write7BitEncodedInt(classes[k]);
        }
    }

    protected override DirectContent? Read(BinaryReader reader, DirectContent content)
    {
        int count = content.Summary.AnchorCount;
        int[] rows = new int[count], classes = new int[count];
        for (int k = 0; k < count; k++)
        {
            rows[k] = reader.Read7BitEncodedInt() + (k > 0 ? rows[k - 1] + 1 : 0);
            classes[k] = reader.Read7BitEncodedInt();
        }

        int labels = content.Chain.Head.ClassCount;
        return count > 0 && DirectChecks.AreRising(rows, int.MaxValue) && Array.TrueForAll(classes, place => (uint)place < labels)
            ? content with { Origins = new(rows, classes) }
            : null;
    }
}
