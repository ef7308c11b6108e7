using System.Text;

namespace RfddlFast.Native;

/// <summary>Texts in UTF-8, each with its final zero, pinned because C keeps pointers into them.</summary>
internal sealed unsafe class PinnedTexts
{
    private readonly byte[] _bytes;
    private readonly int[] _starts;

    public PinnedTexts(ReadOnlySpan<string> texts)
    {
        _starts = new int[texts.Length + 1];
        for (int i = 0; i < texts.Length; i++)
            _starts[i + 1] = checked(_starts[i] + Encoding.UTF8.GetByteCount(texts[i]) + 1);
        _bytes = GC.AllocateArray<byte>(_starts[^1], pinned: true);
        for (int i = 0; i < texts.Length; i++)
            Encoding.UTF8.GetBytes(texts[i], _bytes.AsSpan(_starts[i]));
    }

    public byte* Get(int index, out nuint length)
    {
        length = (nuint)(_starts[index + 1] - _starts[index] - 1);
        return (byte*)Unsafe.AsPointer(ref _bytes[_starts[index]]);
    }
}
