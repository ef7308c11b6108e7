using System.Text;
using RfddlFast.Model;

namespace RfddlFast.Native;

/// <summary>What a handle stands for: a model that predicts class indices, and its labels in the forms that C reads.</summary>
internal sealed unsafe class Model
{
    // Every label with its final zero, pinned because C keeps pointers into it.
    private readonly byte[] _texts;
    private readonly int[] _starts;

    public Model(RfddlModel<string> named, nuint handle)
    {
        (Named, Handle, ClassCount) = (named, handle, named.Labels.Length);
        int[] indices = new int[ClassCount];
        _starts = new int[ClassCount + 1];
        for (int j = 0; j < ClassCount; j++)
            (indices[j], _starts[j + 1]) = (j, _starts[j] + Encoding.UTF8.GetByteCount(named.Labels[j]) + 1);
        _texts = GC.AllocateArray<byte>(_starts[^1], pinned: true);
        for (int j = 0; j < ClassCount; j++)
            Encoding.UTF8.GetBytes(named.Labels[j], _texts.AsSpan(_starts[j]));
        Indexed = named.WithLabels(indices);
    }

    public nuint Handle { get; }

    public int ClassCount { get; }

    public RfddlModel<string> Named { get; }

    public RfddlModel<int> Indexed { get; }

    public byte* Text(int index, out nuint length)
    {
        RequireClass(index);
        length = (nuint)(_starts[index + 1] - _starts[index] - 1);
        return (byte*)Unsafe.AsPointer(ref _texts[_starts[index]]);
    }

    public long Integer(int index)
    {
        RequireClass(index);
        string text = Named.Labels[index];

        // Otherwise "7" and "07", which are two classes, would be one integer.
        return LabelText<long>.TryParse(text, out long label) && LabelText<long>.Format(label) == text
            ? label
            : throw new CallException(Status.NotInteger, $"The label \"{text}\" is not a plain 64-bit integer: use rfddl_label_text.");
    }

    private void RequireClass(int index)
    {
        if ((uint)index >= (uint)ClassCount)
            throw Arguments.Refusal($"class_index must be from 0 to {ClassCount - 1}, but is {index}.");
    }
}
