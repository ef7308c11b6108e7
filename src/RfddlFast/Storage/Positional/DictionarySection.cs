using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>What encoding and reconstruction need beyond the classifier.</summary>
internal static class DictionarySection
{
    public static void Write(SectionWriter section, DictionaryContent content)
    {
        LearnedDictionary dictionary = content.Dictionary!;
        if (content.Scaling.Kind == Scaling.UnitNorm)
            SharedFields.WriteScaling(section, content.Scaling);
        section.WriteArray<double>(dictionary.Atoms);
        section.WriteArray<double>(dictionary.EmbeddingCoder);
        section.WriteArray<double>(dictionary.ReconstructionCoder);
        section.Write(dictionary.Basis?.Count ?? 0);
        if (dictionary.Basis is { } basis)
        {
            section.WriteArray<double>(basis.Values);
            section.WriteArray<int>(basis.Starts);
            section.WriteArray<int>(basis.Columns);
        }

        section.End();
    }

    public static DictionaryContent Read(SectionReader section, DictionaryContent classifier)
    {
        FeatureScaling scaling = classifier.Scaling;
        if (scaling.Kind == Scaling.UnitNorm)
            scaling = SharedFields.ReadScaling(section, scaling.Kind);
        double[] atoms = section.ReadArray<double>();
        double[] embedding = section.ReadArray<double>();
        double[] reconstruction = section.ReadArray<double>();
        int rows = section.Read<int>();
        RowBasis? basis = rows == 0
            ? null
            : new(rows, section.ReadArray<double>(), section.ReadArray<int>(), section.ReadArray<int>());
        section.End();

        int features = classifier.Embedding.FeatureCount;
        section.Require(
            atoms.Length == (long)classifier.AtomCount * (basis?.Count ?? features) && embedding.Length == atoms.Length
            && reconstruction.Length == atoms.Length && scaling.Mean.Length == features
            && (basis is null || Fits(basis, features)),
            "has sizes that disagree");
        double[][] numbers = [atoms, embedding, reconstruction, basis?.Values ?? []];
        section.Require(Array.TrueForAll(numbers, SharedFields.AllFinite), "holds impossible numbers");
        return classifier with { Scaling = scaling, Dictionary = new(atoms, embedding, reconstruction, basis) };
    }

    private static bool Fits(RowBasis basis, int features)
    {
        if (basis.Starts.Length == 0)
            return basis.Columns.Length == 0 && basis.Values.Length == (long)basis.Count * features;
        if (basis.Starts.Length != basis.Count + 1L || basis.Starts[0] != 0 || basis.Starts[^1] != basis.Values.Length)
            return false;
        for (int i = 0; i < basis.Count; i++)
        {
            if (basis.Starts[i] > basis.Starts[i + 1])
                return false;
        }

        return basis.Columns.Length == basis.Values.Length && !basis.Columns.AsSpan().ContainsAnyExceptInRange(0, features - 1);
    }
}
