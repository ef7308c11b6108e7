using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>How a sample lies as a picture or a signal, where no view's section says.</summary>
internal sealed class ShapeNote() : Note("rfddl.shape")
{
    protected override string? Format(ModelContent content) =>
        content is { Shape: { } shape, Chain.View: not PatchView } ? ShapeText.Format(shape) : null;

    protected override ModelContent? Apply(ModelContent content, string text) =>
        content.Shape is null && ShapeText.Parse(text) is { } shape && shape.ValueCount == content.Chain.InputCount
            ? content with { Shape = shape }
            : null;
}
