using System.Runtime.InteropServices;
using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>All that prediction needs, and the record of how the model was trained.</summary>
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
        section.Write(labels.Length);
        foreach (string label in labels)
            section.WriteText(label);
        section.Write(content.Metadata.Count);
        foreach ((string key, string value) in content.Metadata)
        {
            section.WriteText(key);
            section.WriteText(value);
        }

        if (content.Scaling.Kind != Scaling.UnitNorm)
            WriteScaling(section, content.Scaling);
        foreach (Head head in (ReadOnlySpan<Head>)[content.Embedding, content.Reconstruction])
        {
            section.WriteArray<float>(head.Weights);
            section.WriteArray<float>(head.Bias);
        }

        section.End();
    }

    public static (DictionaryContent Content, string[] Labels) Read(SectionReader section)
    {
        RfddlOptions options = ReadOptions(section);
        int samples = section.Read<int>(), atoms = section.Read<int>(), calibrated = section.Read<int>();
        var kind = section.Read<Scaling>();
        double[] objective = section.ReadArray<double>();
        var labels = new List<string>();
        for (int count = section.ReadCount(sizeof(int)); count > 0; count--)
            labels.Add(section.ReadText());
        var metadata = new Dictionary<string, string>();
        for (int count = section.ReadCount(2 * sizeof(int)); count > 0; count--)
            section.Require(metadata.TryAdd(section.ReadText(), section.ReadText()), "repeats a key");
        FeatureScaling scaling = kind == Scaling.UnitNorm ? new(kind, [], []) : ReadScaling(section, kind);
        Head embedding = ReadHead(section), reconstruction = ReadHead(section);
        section.End();

        section.Require(labels.Count >= 2 && new HashSet<string>(labels).Count == labels.Count, "lacks two distinct labels");
        section.Require(
            embedding.ClassCount == labels.Count && reconstruction.ClassCount == labels.Count && embedding.FeatureCount > 0
            && embedding.Weights.Length % labels.Count == 0 && reconstruction.Weights.Length == embedding.Weights.Length
            && (kind == Scaling.UnitNorm || scaling.Mean.Length == embedding.FeatureCount), "has sizes that disagree");
        section.Require(
            options.FirstFault() is null && samples >= atoms && atoms >= labels.Count && calibrated is 0 or 1
            && kind is > Scaling.Auto and <= Scaling.None && AllFinite(objective) && embedding.IsInRange && reconstruction.IsInRange,
            "holds impossible numbers");
        var content = new DictionaryContent(options, samples, atoms, calibrated == 1, ImmutableCollectionsMarshal.AsImmutableArray(objective),
            scaling, embedding, reconstruction, null)
        { Metadata = metadata.AsReadOnly() };
        return (content, [.. labels]);
    }

    public static void WriteScaling(SectionWriter section, FeatureScaling scaling)
    {
        section.WriteArray<double>(scaling.Mean);
        section.WriteArray<double>(scaling.Scale);
    }

    public static FeatureScaling ReadScaling(SectionReader section, Scaling kind)
    {
        double[] mean = section.ReadArray<double>(), scale = section.ReadArray<double>();
        section.Require(mean.Length == scale.Length && AllFinite(mean) && AllFinite(scale), "holds an impossible scaling");
        return new(kind, mean, scale);
    }

    [MethodImpl(Simd.Tuning.Hot)]
    public static bool AllFinite(double[] values)
    {
        foreach (double value in values)
        {
            if (!double.IsFinite(value))
                return false;
        }

        return true;
    }

    private static Head ReadHead(SectionReader section) => new(section.ReadArray<float>(), section.ReadArray<float>());

    private static void WriteOptions(SectionWriter section, RfddlOptions options)
    {
        foreach (double value in (ReadOnlySpan<double>)[options.Alpha, options.Beta, options.Gamma, options.Tolerance])
            section.Write(value);
        foreach (int value in (ReadOnlySpan<int>)[options.AtomsPerClass ?? 0, options.Neighbours, options.MaxIterations, options.Seed])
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
