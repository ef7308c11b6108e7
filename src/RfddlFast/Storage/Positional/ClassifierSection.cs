using System.Runtime.InteropServices;
using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>All that RFDDL-e and RFDDL-r need to predict, and the record of how they were trained.</summary>
internal static class ClassifierSection
{
    public static void Write(SectionWriter section, DictionaryContent content, string[] labels)
    {
        WriteOptions(section, content.Options);
        section.Write(content.SampleCount);
        section.Write(content.AtomCount);
        section.Write(content.IsCalibrated ? 1 : 0);
        section.Write(content.Scaling.Kind);
        section.WriteArray(content.Objective.AsSpan());
        SharedFields.WriteNames(section, labels, content.Metadata);
        if (content.Scaling.Kind != Scaling.UnitNorm)
            SharedFields.WriteScaling(section, content.Scaling);
        SharedFields.WriteHead(section, content.Embedding);
        SharedFields.WriteHead(section, content.Reconstruction);
        section.End();
    }

    public static (DictionaryContent Content, string[] Labels) Read(SectionReader section)
    {
        RfddlOptions options = ReadOptions(section);
        int samples = section.Read<int>(), atoms = section.Read<int>(), calibrated = section.Read<int>();
        var kind = section.Read<Scaling>();
        double[] objective = section.ReadArray<double>();
        (string[] labels, IReadOnlyDictionary<string, string> metadata) = SharedFields.ReadNames(section);
        FeatureScaling scaling = kind == Scaling.UnitNorm ? new(kind, [], []) : SharedFields.ReadScaling(section, kind);
        Head embedding = SharedFields.ReadHead(section), reconstruction = SharedFields.ReadHead(section);
        section.End();

        SharedFields.RequireDistinct(section, labels);
        section.Require(
            embedding.ClassCount == labels.Length && reconstruction.ClassCount == labels.Length && embedding.FeatureCount > 0
            && embedding.Weights.Length % labels.Length == 0 && reconstruction.Weights.Length == embedding.Weights.Length
            && (kind == Scaling.UnitNorm || scaling.Mean.Length == embedding.FeatureCount), "has sizes that disagree");
        section.Require(
            options.FirstFault() is null && options.Scheme != Scheme.Direct && samples >= atoms && atoms >= labels.Length
            && calibrated is 0 or 1 && kind is > Scaling.Auto and <= Scaling.None && SharedFields.AllFinite(objective)
            && embedding.IsInRange && reconstruction.IsInRange,
            "holds impossible numbers");
        var content = new DictionaryContent(
            options, samples, atoms, calibrated == 1, ImmutableCollectionsMarshal.AsImmutableArray(objective),
            scaling, embedding, reconstruction, null)
        { Metadata = metadata };
        return (content, labels);
    }

    private static void WriteOptions(SectionWriter section, RfddlOptions options)
    {
        foreach (double value in (ReadOnlySpan<double>)[options.Alpha, options.Beta, options.Gamma, options.Tolerance])
            section.Write(value);
        ReadOnlySpan<int> integers = [options.AtomsPerClass ?? 0, options.Neighbours, options.MaxIterations, options.Seed];
        foreach (int value in integers)
            section.Write(value);
        section.Write(options.Scaling);
        section.Write(options.Priors);
        section.Write(options.Scheme);
        section.Write(options.Departures);
    }

    private static RfddlOptions ReadOptions(SectionReader section) => new()
    {
        Alpha = section.Read<double>(),
        Beta = section.Read<double>(),
        Gamma = section.Read<double>(),
        Tolerance = section.Read<double>(),
        AtomsPerClass = section.Read<int>() is not 0 and int atoms ? atoms : null,
        Neighbours = section.Read<int>(),
        MaxIterations = section.Read<int>(),
        Seed = section.Read<int>(),
        Scaling = section.Read<Scaling>(),
        Priors = section.Read<Priors>(),
        Scheme = section.Read<Scheme>(),
        Departures = section.Read<Departures>(),
    };
}
