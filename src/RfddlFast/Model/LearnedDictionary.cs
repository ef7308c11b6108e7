namespace RfddlFast.Model;

/// <summary>
/// The clean atoms and both schemes' coders, a row for each atom. With a <see cref="Basis"/> their columns are weights on
/// its rows, and otherwise they are features.
/// </summary>
internal sealed record LearnedDictionary(double[] Atoms, double[] EmbeddingCoder, double[] ReconstructionCoder, RowBasis? Basis);
