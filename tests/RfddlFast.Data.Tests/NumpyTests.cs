using RfddlFast.Data.Formats.Numpy;
using RfddlFast.Data.Input;
using RfddlFast.Data.Loading;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Tests;

public sealed class NumpyTests : ReaderTest
{
    private const string Expected = "1 0 3 1; 0 5 6 1; 7 0 0 -2; 10 11 120 30";
    private const string Pictures = "1 2 3 4 5 6; 7 8 9 10 11 12";

    private static readonly DatasetOptions Unlabelled = new() { RequireLabels = false };

    [Theory]
    [InlineData("numpy-v1.npy", "numpy-labels.npy")]
    [InlineData("numpy-v2.npy", "numpy-label-column.npy")]
    [InlineData("numpy-v3.npy", "numpy-labels.npy")]
    [InlineData("numpy-fortran.npy", "numpy-labels.npy")]
    [InlineData("scipy-csr.npz", "numpy-labels.npy")]
    [InlineData("scipy-csc.npz", "numpy-labels.npy")]
    [InlineData("scipy-untidy.npz", "numpy-labels.npy")]
    [InlineData("numpy-plain.npz", null)]
    [InlineData("numpy-compressed.npz", null)]
    [InlineData("numpy-unrelated.npz", null)]
    public void Every_form_gives_the_same_data(string name, string? labels)
    {
        DatasetOptions options = new() { LabelsFile = labels is null ? null : PathOf(labels) };
        Dataset data = Open(name, options);
        Assert.Equal(Expected, Show(data));
        Assert.Equal(name.Contains("scipy"), data.Contents.Store is SparseStore);
        Assert.Contains("only one sample", Assert.Single(data.Warnings));
        Assert.Equal(Expected, Show(Load(Gzip(File.ReadAllBytes(PathOf(name))), options)));
    }

    [Fact]
    public void An_archive_is_read_from_a_stream_that_cannot_seek()
    {
        using var input = new InputFile("pipe", new PeekableStream(File.OpenRead(PathOf("numpy-plain.npz"))));
        Assert.Equal(FileFormat.Zip, FormatDetector.Detect(input));
        Assert.Equal<string>(["1", "1", "-2", "30"], NumpyLoader.LoadArchive(input, new(), null).Labels);
    }

    [Fact]
    public void Every_number_type_is_read_in_both_byte_orders()
    {
        Assert.All(
            "i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8".Split().SelectMany(type => new[] { $"<{type}", $">{type}" }),
            type => Assert.Equal(Expected, Show(Open("numpy-types.npz", new() { Features = type }))));
        Assert.Equal("1 0 1 1; 0 1 1 1; 1 0 0 -2; 1 1 1 30", Show(Open("numpy-types.npz", new() { Features = "bool" })));
    }

    [Theory]
    [InlineData("big", "cat,café,007,big dog")]
    [InlineData("bytes", "cat,café,007,big dog")]
    [InlineData("bool", "True,True,False,True")]
    [InlineData("half", "0.1,0.1,-0.2,3")]
    [InlineData("long", "18446744073709551615,18446744073709551614,0,1")]
    public void Labels_stay_as_typed(string array, string expected) =>
        Assert.Equal(expected, string.Join(',', Open("numpy-label-types.npz", new() { Label = array }).Labels));

    [Fact]
    public void A_file_of_labels_is_a_vector_of_strings_or_numbers()
    {
        Dataset With(string labels) => Open("numpy-v1.npy", new() { LabelsFile = PathOf(labels) });
        Assert.Equal<string>(["cat", "café", "007", "big dog"], With("numpy-strings.npy").Labels);
        AssertRefused("y.argmax(1)", () => With("numpy-v1.npy"));
        AssertRefused("labels as a.astype(str)", () => With("numpy-object.npy"));
    }

    [Fact]
    public void A_column_can_be_the_label_and_a_model_remembers_it()
    {
        Dataset data = Open("numpy-table.npy", new() { Label = "2" });
        Assert.Equal("1 0 3 0.1; 0 5 6 0.1; 7 0 0 -0.2; 10 11 120 3", Show(data));
        Assert.Equal("column 2", data.LabelSource);
        Assert.Equal(Show(data), Show(Open("numpy-table.npy", After(data))));
        Assert.False(Open("numpy-v1.npy", After(data)).HasLabels);
        Assert.Equal("1 0 3", Show(Open("numpy-one-sample.npy", After(data))));
        AssertRefused("have 6 features, and the model takes 3", () => Open("numpy-pictures.npy", After(data)));
    }

    [Theory]
    [InlineData("fortran")]
    [InlineData("first")]
    [InlineData("last")]
    public void A_stack_is_read_along_the_rows_of_its_pictures(string array)
    {
        Dataset data = Open("numpy-stacks.npz", new() { Features = array });
        Assert.Equal(("1 2 3 4 5 6 -2; 7 8 9 10 11 12 30", new ImageShape(3, 2)), (Show(data), data.ImageShape));
    }

    [Fact]
    public void A_colour_stack_is_flattened_in_C_order()
    {
        Dataset data = Open("numpy-stacks.npz", new() { Features = "colour" });
        Assert.Equal(Enumerable.Range(0, 24).Select(value => (double)value), Rows(data).SelectMany(row => row));
        Assert.Null(data.ImageShape);
    }

    [Fact]
    public void Pictures_are_given_to_a_model_as_it_was_trained_on_them()
    {
        Dataset byRows = Open("numpy-pictures.npy", Unlabelled), byColumns = Dataset.Load(Fixture("scipy-pictures"));
        Assert.Equal(Pictures, Show(byRows));
        Assert.Equal([1, 4, 2, 5, 3, 6], Rows(byColumns)[0]);
        Assert.Equal(Rows(byRows), Rows(Dataset.Load(Fixture("scipy-pictures"), After(byRows))));
        Assert.Equal(Rows(byColumns), Rows(Open("numpy-pictures.npy", After(byColumns))));
        Assert.Equal("7 8 9 10 11 12", Show(Open("numpy-one-picture.npy", After(byRows))));
        AssertRefused("2 wide and 3 high", () => Open("numpy-stacks.npz", After(byRows) with { Features = "turned" }));
    }

    [Fact]
    public void Test_samples_never_take_the_training_labels()
    {
        Dataset trained = Open("numpy-split.npz", new() { Features = "x_train", Label = "y_train" });
        DatasetOptions options = After(trained) with { Features = "x_test", RequireLabels = true };
        Assert.Equal("7 0 0 -2; 10 11 120 30", Show(Open("numpy-split.npz", options)));
        Assert.Equal("7 0 0 -2; 10 11 120 30", Show(Open("numpy-split.npz", options with { Label = "y_test" })));
    }

    [Theory]
    [InlineData("numpy-object.npy", null, "Python objects, not of real numbers. Save samples as a.astype(float)")]
    [InlineData("numpy-structured.npy", null, "structured_to_unstructured")]
    [InlineData("numpy-complex.npy", null, "a.real")]
    [InlineData("numpy-dates.npy", null, "dates or times")]
    [InlineData("numpy-strings.npy", null, "an array of strings")]
    [InlineData("numpy-labels.npy", null, "a vector of 4, not a matrix")]
    [InlineData("numpy-v1.npy", null, "with DatasetOptions.LabelsFile, or the number of their column with DatasetOptions.Label")]
    [InlineData("numpy-v1.npy", "4", "a number from 1 to 3")]
    [InlineData("numpy-pictures.npy", "1", "has no column of labels")]
    [InlineData("numpy-nan.npy", "1", "row 2, column 4: the value is missing")]
    [InlineData("numpy-nan.npy", "4", "row 2, column 4: the label is missing")]
    [InlineData("numpy-plain.npz", "z", "it has no array \"z\"")]
    [InlineData("numpy-label-types.npz", "object", "y.astype(str)")]
    [InlineData("numpy-label-types.npz", "gap", "array \"gap\", element 3: the label is missing")]
    [InlineData("scipy-csr.npz", null, "Give the file of labels with DatasetOptions.LabelsFile")]
    [InlineData("scipy-coo.npz", null, "X.tocsr()")]
    public void Faults_and_doubts_are_refused(string name, string? label, string message) =>
        AssertRefused(message, () => Open(name, new() { Label = label }));

    [Fact]
    public void The_writer_gives_the_bytes_that_NumPy_does()
    {
        static byte[] Written(double[] values, params int[] shape)
        {
            using var stream = new MemoryStream();
            NpyWriter.Write(stream, values, shape, CancellationToken.None);
            return stream.ToArray();
        }

        Assert.Equal(File.ReadAllBytes(PathOf("numpy-v1.npy")), Written([1, 0, 3, 0, 5, 6, 7, 0, 0, 10, 11, 120], 4, 3));
        Assert.Equal(File.ReadAllBytes(PathOf("numpy-labels.npy")), Written([1, 1, -2, 30], 4));
        double[] many = [.. Enumerable.Range(0, 20_000).Select(i => i / 7.0)];
        Assert.Equal(many, Rows(Load(Written(many, 100, 200), Unlabelled)).SelectMany(row => row));
    }

    internal static string PathOf(string name) => Path.Combine(Path.GetDirectoryName(Fixture(name))!, name);

    private static Dataset Open(string name, DatasetOptions options) => Dataset.Load(PathOf(name), options);
}
