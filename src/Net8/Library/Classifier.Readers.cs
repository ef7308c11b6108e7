// A ref struct lives on the stack, where it cannot move, so its address is safe to hold for the length of a call.
#pragma warning disable CS8500

namespace RfddlFast.Inference;

// .NET 8 takes no ref struct as a type argument. These overloads pass such a reader by its address.
internal abstract unsafe partial class Classifier
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ForEachRow<TLabel>(in Samples samples, TopReader<TLabel> reader) =>
        ForEachRow(samples, new TopReaderAt<TLabel>(&reader));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ForEachRow<TLabel>(in Samples samples, int first, int end, FamiliarityReader<TLabel> reader, float* nearest) =>
        ForEachRow(samples, first, end, new FamiliarityReaderAt<TLabel>(&reader), nearest);

    private readonly struct TopReaderAt<TLabel>(TopReader<TLabel>* reader) : IScoreReader
    {
        public void Read(int row, float* scores, float* spare, float nearest) => reader->Read(row, scores, spare, nearest);
    }

    private readonly struct FamiliarityReaderAt<TLabel>(FamiliarityReader<TLabel>* reader) : IScoreReader
    {
        public void Read(int row, float* scores, float* spare, float nearest) => reader->Read(row, scores, spare, nearest);
    }
}
