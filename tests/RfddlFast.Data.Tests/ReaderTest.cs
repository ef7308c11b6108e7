using System.IO.Compression;
using System.Text;
using RfddlFast.Data.Columns.Coding;

namespace RfddlFast.Data.Tests;

/// <summary>A scratch folder for each test, and short ways to load and look at data.</summary>
public abstract class ReaderTest : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("rfddl-data-");

    public void Dispose()
    {
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Fixture(string name) =>
        Path.Combine(Repository.Root, "tests", "RfddlFast.Data.Tests", "Files", $"{name}.mat");

    protected static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    protected static double[][] Rows(Dataset data) => [.. Enumerable.Range(0, data.Count).Select(row =>
    {
        double[] features = new double[data.FeatureCount];
        data.CopyRow(row, features);
        return features;
    })];

    /// <summary>The whole data set on one line, such as "1 2 a; 3 4 b".</summary>
    protected static string Show(Dataset data) => string.Join("; ", Rows(data).Select(
        (features, row) => string.Join(' ', features) + (data.HasLabels ? $" {data.Labels[row]}" : "")));

    /// <summary>Options for a model trained on <paramref name="trained"/>, by way of the metadata that it would carry.</summary>
    protected static DatasetOptions After(Dataset trained) => new()
    {
        Trained = DataLayout.FromMetadata(trained.FeatureCount, trained.Contents.Layout.ToMetadata()),
        RequireLabels = false,
    };

    /// <summary>As <see cref="After"/>, for a model that the first release saved.</summary>
    protected static DatasetOptions AfterFirstRelease(Dataset trained)
    {
        Dictionary<string, string> metadata = trained.Contents.Layout.ToMetadata();
        Assert.True(metadata.Remove("rfddl.reading"));
        return After(trained) with { Trained = DataLayout.FromMetadata(trained.FeatureCount, metadata) };
    }

    protected static void AssertRefused(string expected, Func<object> load) =>
        Assert.Contains(expected, Assert.Throws<DataFileException>(load).Message);

    protected string Write(byte[] bytes, string name = "data")
    {
        string path = Path.Combine(_folder.FullName, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    protected string Write(string text, string name = "data") => Write(Encoding.UTF8.GetBytes(text), name);

    protected Dataset Load(byte[] bytes, DatasetOptions? options = null) => Dataset.Load(Write(bytes), options);

    protected Dataset Load(string text, DatasetOptions? options = null) => Dataset.Load(Write(text), options);
}
