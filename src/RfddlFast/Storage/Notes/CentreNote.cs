using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>The mean sample of a linear unit-norm model, from which an explanation measures.</summary>
internal sealed class CentreNote() : BinaryNote("rfddl.centre")
{
    protected override void Write(BinaryWriter writer, DirectContent content) => Array.ForEach(content.Centre, writer.Write);

    protected override DirectContent? Read(BinaryReader reader, DirectContent content)
    {
        float[] centre = new float[content.Chain.FeatureCount];
        for (int j = 0; j < centre.Length; j++)
            centre[j] = reader.ReadSingle();
        bool fits = content.Chain is { Curve: null, Scaling.Kind: Scaling.UnitNorm };
        return fits && Array.TrueForAll(centre, value => Math.Abs(value) <= 1) ? content with { Centre = centre } : null;
    }
}
