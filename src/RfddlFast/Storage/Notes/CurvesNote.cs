using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>Each class's held-out curve, from which a threshold can be chosen later.</summary>
internal sealed class CurvesNote() : BinaryNote("rfddl.curves")
{
    protected override void Write(BinaryWriter writer, DirectContent content)
    {
        foreach (KeptCurve curve in content.Curves)
        {
            writer.Write(curve.Positives);
            writer.Write(curve.Negatives);
            writer.Write((byte)curve.Points.Length);
            foreach (KeptPoint point in curve.Points)
            {
                writer.Write(point.Threshold);
                writer.Write(point.Recall);
                writer.Write(point.FalsePositiveRate);
            }
        }
    }

    protected override DirectContent? Read(BinaryReader reader, DirectContent content)
    {
        var curves = new KeptCurve[content.Chain.Head.ClassCount];
        for (int j = 0; j < curves.Length; j++)
        {
            KeptCurve curve = curves[j] = new(reader.ReadSingle(), reader.ReadSingle(), new KeptPoint[reader.ReadByte()]);
            foreach (ref KeptPoint point in curve.Points.AsSpan())
            {
                point = new(reader.ReadSingle(), reader.ReadUInt16(), reader.ReadUInt16());
                if (!IsPossible(point) || curve is not { Positives: > 0 and < 1e30f, Negatives: > 0 and < 1e30f })
                    return null;
            }
        }

        return content with { Curves = curves };
    }

    private static bool IsPossible(KeptPoint point) =>
        point is { Threshold: >= 0 and <= 1, Recall: > 0 and <= KeptPoint.Whole, FalsePositiveRate: <= KeptPoint.Whole };
}
