using System.Text;

namespace RfddlFast.Data.Tests;

/// <summary>A data set given to a model is matched to it, however it was loaded, or refused.</summary>
public sealed class DatasetMatchTests : ReaderTest
{
    private const string Numbers = "x,z,class\n1,9,1\n2,8,1\n3,7,1\n9,1,2\n8,2,2\n7,3,2\n";
    private const string Words = "x,tint,class\n1,red,a\n2,red,a\n3,blue,a\n9,blue,b\n8,green,b\n7,green,b\n";
    private const string Sparse = "1 1:9 4:1\n1 1:8 2:1\n2 2:9 3:1\n2 2:8 4:2\n";
    private const string Cure = "DatasetOptions.For(model)";

    private static readonly DatasetOptions Filling = new() { Missing = MissingValues.Mean };

    // This project's tests also run where RFDDL_OPENBLAS names no library.
    private static readonly RfddlOptions Managed = new() { Backend = Backend.Managed };
    private static readonly RfddlOptions Accurate = RfddlOptions.Accurate with { Backend = Backend.Managed };

    [Theory]
    [InlineData(Numbers, "z,class,x\n9,1,1\n1,2,9\n", "1 9 1; 9 1 2")]
    [InlineData(Numbers, "Z,extra,X,class\n9,5,1,1.0\n1,6,9,2.0\n", "1 9 1; 9 1 2")]
    [InlineData(Numbers, "x,z,class\n1,9,1.0\n9,1,+2\n", "1 9 1; 9 1 2")]
    [InlineData(Words, "tint,x,class\nred,1,a\nred,2,a\npink,9,b\npink,8,b\n", "1 0 0 1 a; 2 0 0 1 a; 9 0 0 0 b; 8 0 0 0 b")]
    [InlineData(Sparse, "1 1:7\n2 2:7\n", "7 0 0 0 1; 0 7 0 0 2")]
    public void Paths_bytes_and_streams_are_matched_alike(string train, string test, string expected)
    {
        RfddlModel<string> model = Train(train, DatasetOptions.Accurate);
        Assert.Equal(expected, Show(Load(test).For(model)));
        Assert.Equal(expected, Show(Load(test).For(model).For(model)));
        Assert.Equal(expected, Show(Dataset.Load(Encoding.UTF8.GetBytes(test)).For(model)));
        Assert.Equal(expected, Show(Stream(test, DatasetOptions.Accurate).For(model)));
    }

    [Fact]
    public void Every_call_matches_reordered_digits()
    {
        string folder = Path.Combine(Repository.Root, "samples", "digits");
        RfddlModel<string> model = Dataset.Load(Path.Combine(folder, "train.csv")).Train(Accurate);
        string path = Path.Combine(folder, "test.csv");
        Dataset plain = Dataset.Load(path);
        IEnumerable<string> lines = File.ReadLines(path).Select(line => string.Join(',', line.Split(',').Reverse()));
        Dataset reversed = Load(string.Join('\n', lines));
        string[] labels = new string[plain.Count];
        model.Predict(plain.Samples, labels);

        Assert.Equal(labels, model.Predict(reversed));
        Assert.InRange(model.Evaluate(reversed).Accuracy, 0.95, 1);
        Assert.Equal(model.PredictProbabilities(plain.Samples), model.PredictProbabilities(reversed));
        Assert.Equal(model.PredictFamiliarity(plain.Samples), model.PredictFamiliarity(reversed));
        Assert.Equal([labels[7]], model.Predict(reversed.Subset([3, 7, 9]).Subset([1])));
    }

    [Fact]
    public void Words_that_were_left_out_are_read_again_or_refused()
    {
        RfddlModel<string> model = Train(Words, DatasetOptions.Accurate);
        Assert.Equal("8 0 1 0 b; 1 0 0 1 a", Show(Load(Words).Subset([4, 0]).For(model)));
        AssertRefused(Cure, () => Stream(Words).For(model));

        Dataset stale = Load(Words);
        Write(Words + "5,red,a\n");
        AssertRefused(Cure, () => stale.For(model));
    }

    [Fact]
    public void Gaps_get_the_training_means()
    {
        const string test = "x,z,class\n,9,1\n100,1,2\n";
        RfddlModel<string> model = Train(Numbers, Filling);
        Assert.Equal(5, Rows(Load(test, Filling).For(model))[0][0], 12);
        AssertRefused("training means", () => Stream(test, Filling).For(model));
        AssertRefused("the value is missing", () => Load(test, Filling).For(Train(Numbers)));
    }

    [Fact]
    public void What_cannot_be_matched_is_refused()
    {
        RfddlModel<string> model = Train(Numbers);
        AssertRefused("\"z\"", () => model.Predict(Load("x,w,class\n1,9,1\n9,1,2\n")));
        AssertRefused("\"z\"", () => model.Predict(Stream("x,w,class\n1,9,1\n9,1,2\n")));
        AssertRefused("is one that the model knows", () => model.Evaluate(Load("x,z,class\n1,9,p\n9,1,q\n")));
        AssertRefused("no labels", () => model.Evaluate(Dataset.From(new float[,] { { 1, 9 } })));
        AssertRefused("takes 2", () => model.Predict(Dataset.From(new float[,] { { 1, 9, 3 } })));
    }

    [Fact]
    public void Arrays_are_copied_checked_and_matched_by_name()
    {
        double[,] rows = { { 9, 0.1 }, { 1, 9 } };
        Dataset data = Dataset.From(rows, ["1", "2"], ["z", "x"]);
        rows[0, 0] = double.NaN;
        Assert.Equal("0.1 9 1; 9 1 2", Show(data.For(Train(Numbers))));
        Assert.Equal("0 4", Show(Dataset.From(Samples.Sparse([0], [4f], 2), featureNames: ["z", "x"]).For(Train(Numbers))));
        Assert.Throws<SampleException>(() => Dataset.From(rows));
        Assert.Throws<SampleException>(() => Dataset.From(new float[2, 2], ["a"]));
        Assert.Throws<SampleException>(() => Dataset.From(Samples.Sparse([2], [4f], 2)));
        Assert.Throws<ArgumentException>(() => Dataset.From(new float[2, 2], featureNames: ["a", "a"]));
        Assert.Throws<ArgumentException>(() => Dataset.From(new float[2, 2], imageShape: new(3, 1)));
    }

    [Fact]
    public void Pixels_are_turned_to_the_models_order_and_never_reshaped()
    {
        float[,] rows = { { 1, 2, 3, 4, 5, 6 }, { 6, 5, 4, 3, 2, 1 } };
        RfddlModel<string> model = Dataset.From(rows, ["a", "b"], imageShape: new(3, 2, IsColumnMajor: true)).Train(Managed);
        Assert.Equal("1 4 2 5 3 6; 6 3 5 2 4 1", Show(Dataset.From(rows, imageShape: new(3, 2)).For(model).For(model)));
        AssertRefused("2x3 in grey", () => Dataset.From(rows, imageShape: new(2, 3)).For(model));
    }

    [Fact]
    public void Pictures_get_the_models_size_and_colour()
    {
        string folder = Path.Combine(Repository.Root, "tests", "RfddlFast.Cli.Tests", "Cases", "colours");
        Dataset train = Dataset.Load(folder, DatasetOptions.Accurate with { ImageSize = (4, 3) });
        RfddlModel<string> model = train.Train(Accurate);
        Assert.Equal(Show(train), Show(Dataset.Load(folder).For(model)));

        using FileStream stream = File.OpenRead(train.FileNames[0]);
        Assert.Equal(train.Labels[0], model.PredictPicture(stream));
        Assert.Equal(train.Labels[^1], model.PredictPicture(train.FileNames[^1], out float familiarity));
        Assert.Equal(model.PredictFamiliarity(train)[^1], familiarity, 0.001);
        AssertRefused("not a picture", () => model.PredictPicture(Write(Numbers)));
        AssertRefused("no picture size", () => Train(Numbers).PredictPicture(train.FileNames[0]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(4)]
    public void Raw_pixels_are_resized(int channels)
    {
        float[,] rows = { { 250, 5 }, { 240, 20 }, { 5, 250 }, { 20, 240 } };
        RfddlModel<string> model = Dataset.From(rows, ["left", "left", "right", "right"], imageShape: new(2, 1)).Train(Managed);
        byte Level(int index) => (byte)(index % channels == 3 || index / channels % 6 >= 3 ? 255 : 0);
        byte[] pixels = [.. Enumerable.Range(0, 6 * 4 * channels).Select(Level)];
        Assert.Equal("right", model.PredictPicture(pixels, 6, 4));
        Assert.Throws<ArgumentException>(() => model.PredictPicture(pixels, 5, 5));
    }

    [Fact]
    public void Cross_validation_is_the_cores()
    {
        Dataset data = Load(Numbers + Numbers[10..]);
        Assert.Equal(Rfddl.CrossValidate(data.Samples, data.Labels, Managed).Accuracy, data.CrossValidate(Managed).Accuracy);
    }

    [Fact]
    public void Every_case_loaded_plainly_gives_the_rows_that_were_trained_on()
    {
        int compared = 0;
        foreach (string path in Directory.GetFiles(Path.Combine(Repository.Root, "tests", "RfddlFast.Cli.Tests", "Cases")))
        {
            if (UnlessRefused(() => Dataset.Load(path)) is not { } plain || plain.Labels.Distinct().Count() < 2)
                continue;
            Dataset train = Dataset.Load(path, DatasetOptions.Accurate);
            RfddlModel<string> model = train.Train(Managed with { MaxIterations = 1 });
            Assert.Equal(Show(train), Show(plain.For(model)));
            Assert.Equal(Show(train), Show(Dataset.Load(path, DatasetOptions.For(model)).For(model)));

            using FileStream stream = File.OpenRead(path);
            if (UnlessRefused(() => Dataset.Load(stream).For(model)) is { } streamed)
                Assert.Equal(Show(train), Show(streamed));
            compared++;
        }

        Assert.InRange(compared, 20, int.MaxValue);
    }

    private static Dataset? UnlessRefused(Func<Dataset> load)
    {
        try
        {
            return load();
        }
        catch (DataFileException)
        {
            return null;
        }
    }

    private static Dataset Stream(string text, DatasetOptions? options = null) =>
        Dataset.Load(new MemoryStream(Encoding.UTF8.GetBytes(text)), options);

    private RfddlModel<string> Train(string text, DatasetOptions? options = null) =>
        Dataset.Load(Write(text, "train"), options).Train(Managed);
}
