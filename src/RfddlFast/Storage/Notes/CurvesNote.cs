using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>Each class's held-out curve, from which a threshold can be chosen later.</summary>
internal sealed class CurvesNote() : BinaryNote("rfddl.curves")
{
    protected override void Write(BinaryWriter writer, DirectContent content)
    {
        foreach (ClassCurve curve in content.Curves)
        {
            writer.Write(curve.Positives);
            writer.Write(curve.Negatives);
            writer.Write((byte)curve.Points.Length);
            foreach (CompactPoint point in curve.Points.Select(ClassCurve.Compact))
            {
                writer.Write(point.Threshold);
                writer.Write(point.Recall);
                writer.Write(point.FalsePositiveRate);
            }
        }
    }

    protected override DirectContent? Read(BinaryReader reader, DirectContent content)
    {
        var curves = new ClassCurve[content.Chain.Head.ClassCount];
        for (int j = 0; j < curves.Length; j++)
        {
            var curve = new ClassCurve(reader.ReadSingle(), reader.ReadSingle(), []);
            var points = new OperatingPoint[reader.ReadByte()];
            for (int k = 0; k < points.Length; k++)
                points[k] = curve.Expand(new(reader.ReadSingle(), reader.ReadUInt16(), reader.ReadUInt16()));
            curves[j] = curve with { Points = points };
        }

        return curves.SelectMany(curve => curve.Points).All(IsPossible) ? content with { Curves = curves } : null;
    }

    private static bool IsPossible(OperatingPoint point) =>
        point is { Threshold: >= 0 and <= 1, Recall: <= 1, Precision: >= 0 and <= 1, FalsePositiveRate: <= 1 };
}
