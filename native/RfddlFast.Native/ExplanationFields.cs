namespace RfddlFast.Native;

/// <summary>rfddl_explanation. New fields go at the end.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly struct ExplanationFields
{
    private const int MostNeighbours = 5;

    public readonly double Score;
    public readonly double Baseline;
    public readonly int ClassIndex;

    // It fills the padding.
    public readonly int Reserved;
    public readonly nuint NeighbourCount;
    public readonly NeighbourArray Neighbours;

    public ExplanationFields(Explanation<int> explanation)
    {
        Score = explanation.Score;
        Baseline = explanation.Baseline;
        ClassIndex = explanation.Label;
        int count = Math.Min(explanation.Neighbours.Length, MostNeighbours);
        NeighbourCount = (nuint)count;
        for (int k = 0; k < count; k++)
            Neighbours[k] = new(explanation.Neighbours[k]);
    }

    [InlineArray(MostNeighbours)]
    internal struct NeighbourArray
    {
        private NeighbourFields _first;
    }

    /// <summary>rfddl_neighbour. It lies in an array, so it never grows.</summary>
    [StructLayout(LayoutKind.Sequential)]
    internal readonly struct NeighbourFields(Neighbour<int> neighbour)
    {
        public readonly nuint Row = (nuint)neighbour.Row;
        public readonly double Similarity = neighbour.Similarity;
        public readonly int ClassIndex = neighbour.Label;

        // It fills the padding.
        public readonly int Reserved;
    }
}
