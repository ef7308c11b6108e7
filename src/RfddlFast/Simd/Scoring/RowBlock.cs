namespace RfddlFast.Simd;

/// <summary>
/// Some samples of a batch, with room for their squared lengths, and the floats between their rows of products.
/// </summary>
internal readonly unsafe struct RowBlock(float* first, nint stride, int count, int length, float* squares, nint dotsStride)
{
    public readonly float* First = first;
    public readonly nint Stride = stride;
    public readonly int Count = count;
    public readonly int Length = length;
    public readonly float* Squares = squares;
    public readonly nint DotsStride = dotsStride;
}
