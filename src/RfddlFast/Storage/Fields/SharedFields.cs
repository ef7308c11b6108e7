using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>The fields that more than one kind of section holds.</summary>
internal static class SharedFields
{
    public static void WriteNames(SectionWriter section, string[] labels, IReadOnlyDictionary<string, string> metadata)
    {
        section.Write(labels.Length);
        foreach (string label in labels)
            section.WriteText(label);
        section.Write(metadata.Count);
        foreach ((string key, string value) in metadata)
        {
            section.WriteText(key);
            section.WriteText(value);
        }
    }

    public static (string[] Labels, IReadOnlyDictionary<string, string> Metadata) ReadNames(SectionReader section)
    {
        var labels = new List<string>();
        for (int count = section.ReadCount(sizeof(int)); count > 0; count--)
            labels.Add(section.ReadText());
        var metadata = new Dictionary<string, string>();
        for (int count = section.ReadCount(2 * sizeof(int)); count > 0; count--)
            section.Require(metadata.TryAdd(section.ReadText(), section.ReadText()), "repeats a key");
        return ([.. labels], metadata.AsReadOnly());
    }

    public static void RequireDistinct(SectionReader section, string[] labels) =>
        section.Require(labels.Length >= 2 && new HashSet<string>(labels).Count == labels.Length, "lacks two distinct labels");

    public static void WriteHead(SectionWriter section, Head head)
    {
        section.WriteArray<float>(head.Weights);
        section.WriteArray<float>(head.Bias);
    }

    public static Head ReadHead(SectionReader section) => new(section.ReadArray<float>(), section.ReadArray<float>());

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
}
