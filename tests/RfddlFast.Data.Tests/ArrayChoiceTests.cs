using System.IO.Compression;
using RfddlFast.Data.Formats.Numpy;

namespace RfddlFast.Data.Tests;

public sealed class ArrayChoiceTests : ReaderTest
{
    private const string Training = "1 2; 3 4; 5 6", Test = "7 8; 9 10; 11 12";
    private const string TrainingRead = "1 2 0; 3 4 0; 5 6 1", TestRead = "7 8 1; 9 10 1; 11 12 0";

    [Theory]
    [InlineData("x_train y_train x_test y_test")]
    [InlineData("Xtr ytr Xte yte")]
    [InlineData("XTrain YTrain XTest YTest")]
    [InlineData("trainX trainY testX testY")]
    [InlineData("train_feats train_labels test_feats test_labels")]
    [InlineData("training_feats H_train testing_feats H_test")]
    [InlineData("traindata trainlabel testdata testlabel")]
    [InlineData("tr_dat trls tt_dat ttls")]
    [InlineData("fea gnd fea_test gnd_test")]
    [InlineData("hog_train who_train hog_test who_test")]
    public void The_parts_of_a_split_are_paired_by_name(string list)
    {
        string[] names = list.Split();
        byte[] file = Archive((names[2], Test), (names[1], "0 0 1"), (names[0], Training), (names[3], "1 1 0"));
        Dataset trained = Load(file);
        Assert.Equal(TrainingRead, Show(trained));
        Assert.Equal(TestRead, Show(Load(file, new() { Features = names[2] })));
        Assert.Equal(TestRead, Show(Load(file, new() { Label = names[3] })));

        DatasetOptions scoring = After(trained) with { RequireLabels = true };
        Assert.Equal(TestRead, Show(Load(file, scoring)));
        Assert.Equal(TestRead, Show(Load(file, scoring with { Label = names[3] })));
        Assert.Equal(TrainingRead, Show(Load(file, scoring with { Label = names[1] })));
        Assert.Equal(TrainingRead, Show(Load(file, scoring with { Features = names[0] })));

        Dataset predicted = Load(file, After(trained));
        Assert.Equal(TrainingRead, Show(predicted));
        Assert.Contains(predicted.Warnings, warning => warning.Contains($"also holds the test samples \"{names[2]}\""));
    }

    [Fact]
    public void A_model_is_scored_on_the_counterpart_of_its_own_labels()
    {
        byte[] file = Archive(
            ("x_train", Training), ("y_train", "5 5 5"), ("who_train", "0 0 1"),
            ("x_test", Test), ("y_test", "5 5 5"), ("who_test", "1 1 0"));
        Assert.Equal(TestRead, Show(Load(file, After(Load(file, new() { Label = "who_train" })) with { RequireLabels = true })));
    }

    [Fact]
    public void Test_samples_without_labels_are_named_and_not_scored()
    {
        byte[] file = Archive(("X", Training), ("y", "0 0 1"), ("X_test", Test));
        Dataset scored = Load(file, After(Load(file)) with { RequireLabels = true });
        Assert.Equal(TrainingRead, Show(scored));
        Assert.Contains(scored.Warnings, warning => warning.Contains("\"X_test\""));
    }

    [Fact]
    public void Faulty_test_labels_do_not_send_a_model_back_to_the_training_part()
    {
        byte[] file = Archive(("x_train", Training), ("y_train", "0 0 1"), ("x_test", Test), ("y_test", "1 1 0 0"));
        AssertRefused("\"y_test\" (4 numbers) has 4 labels", () => Load(file, After(Load(file)) with { RequireLabels = true }));
    }

    [Fact]
    public void Parts_that_were_crossed_by_hand_are_read_with_a_warning() => Assert.Contains(
        Load(Archive(("x_train", Training), ("y_test", "1 1 0")), new() { Features = "x_train", Label = "y_test" }).Warnings,
        warning => warning.Contains("\"y_test\" does not hold the labels of \"x_train\""));

    [Theory]
    [InlineData("0 0 1")]
    [InlineData("1 0; 1 0; 0 1")]
    [InlineData("1 1 0; 0 0 1")]
    [InlineData("1 -1; 1 -1; -1 1")]
    public void An_array_named_like_a_label_beats_another_vector(string labels) =>
        Assert.Equal(TrainingRead, Show(Load(Archive(("fold", "7 8 9"), ("pixels", Training), ("Y", labels)))));

    [Theory]
    [InlineData("0 1", "has 2 labels")]
    [InlineData("1 0; 1 1; 0 1", "row 2 has more than one 1")]
    [InlineData("1 0; 0 0; 1 0", "row 2 has no 1")]
    [InlineData("1 0; 0.5 0.5; 0 1", "row 2, column 1 holds 0.5")]
    [InlineData("1 0; 1 -1; 0 1", "both 0 and -1")]
    public void An_array_named_like_a_label_is_never_passed_over(string labels, string reason)
    {
        byte[] file = Archive(("fold", "0 0 1"), ("pixels", Training), ("Y", labels));
        AssertRefused(reason, () => Load(file));
        Assert.Equal(TrainingRead, Show(Load(file, new() { Features = "pixels", Label = "fold" })));
    }

    [Fact]
    public void A_model_keeps_the_labels_that_it_was_trained_on()
    {
        byte[] file = Archive(("X", Training), ("y", "5 5 5"), ("subject", "0 0 1"));
        Assert.Equal(
            TrainingRead, Show(Load(file, After(Load(file, new() { Label = "subject" })) with { RequireLabels = true })));
    }

    [Fact]
    public void Samples_may_be_called_Y() =>
        Assert.Equal(TrainingRead, Show(Load(Archive(("D", "1 2; 3 4"), ("Y", Training), ("label", "0 0 1")))));

    [Fact]
    public void A_one_hot_matrix_of_any_name_is_the_last_resort() =>
        Assert.Equal(TrainingRead, Show(Load(Archive(("A", Training), ("B", "1 0; 1 0; 0 1")))));

    [Fact]
    public void A_label_column_is_remembered_for_the_test_part()
    {
        byte[] file = Archive(("train", TrainingRead), ("test", TestRead));
        Dataset trained = Load(file, new() { Label = "3" });
        Assert.Equal(TrainingRead, Show(trained));
        Assert.Equal(TestRead, Show(Load(file, After(trained) with { RequireLabels = true })));
        Assert.Equal(Test, Show(Load(Archive(("new", Test)), After(trained))));
    }

    [Fact]
    public void A_file_of_labels_may_be_an_archive_or_one_hot()
    {
        byte[] samples = Archive(("x_train", Training), ("x_test", Test));
        string labels = Write(Archive(("y_train", "0 0 1"), ("y_test", "0 1; 0 1; 1 0")), "labels");
        Assert.Equal(TestRead, Show(Load(samples, new() { Features = "x_test", LabelsFile = labels })));
        Assert.Equal(TestRead, Show(Load(samples, new() { Label = "y_test", LabelsFile = labels })));
        Assert.Equal(TrainingRead, Show(Load(samples, new() { LabelsFile = Write(Npy("1 0; 1 0; 0 1"), "labels") })));
    }

    /// <summary>Rows are parted by semicolons, and a single row is a vector.</summary>
    private static byte[] Npy(string text)
    {
        double[] values = [.. text.Replace(";", "").Split().Select(value => double.Parse(value, provider: null))];
        int rows = text.Split(';').Length;
        using var stream = new MemoryStream();
        NpyWriter.Write(stream, values, rows == 1 ? [values.Length] : [rows, values.Length / rows], CancellationToken.None);
        return stream.ToArray();
    }

    internal static byte[] Archive(params (string Name, string Values)[] arrays)
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach ((string name, string values) in arrays)
            {
                using Stream entry = zip.CreateEntry($"{name}.npy").Open();
                entry.Write(Npy(values));
            }
        }

        return stream.ToArray();
    }
}
