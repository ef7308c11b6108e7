using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>The mean sample of a linear unit-norm model, from which an explanation measures.</summary>
internal sealed class CentreNote() : BinaryNote("rfddl.centre")
{
    protected override void Write(BinaryWriter writer, DirectContent content) => Array.ForEach(content.Centre, writer.Write);

    protected override DirectContent? Read(BinaryReader reader, DirectContent content)
    {
        float[] centre = [.. Enumerable.Range(0, content.Chain.FeatureCount).Select(_ => reader.ReadSingle())];
        return content.Chain is { Curve: null, Scaling.Kind: Scaling.UnitNorm } && centre.All(value => Math.Abs(value) <= 1)
            ? content with { Centre = centre }
            : null;
    }
}
