namespace RfddlFast.Data.Tests;

/// <summary>Folders whose subfolders are not simply the classes. Each picture's level is its place in the list, from 1.</summary>
public sealed class ImageLayoutTests : ImageTest
{
    private static readonly DatasetOptions Training = new() { ImageSize = (1, 1) };

    [Theory]
    [InlineData("train/a/1 train/b/1 test/a/1 test/b/1")]
    [InlineData("Training/a/1 Training/b/1 Validation/a/1 Validation/b/1")]
    [InlineData("train_set/a/1 train_set/b/1 TestSet/a/1 TestSet/b/1 val/a/1")]
    [InlineData("x_train/x_train/a/1 x_train/x_train/b/1 x_test/x_test/a/1 x_test/x_test/b/1 x_pred/1")]
    [InlineData("data/train/a/1 data/train/b/1 data/valid/a/1 data/valid/b/1")]
    [InlineData("a/train/1 b/train/1 a/test/1 b/test/1 a/val/1")]
    [InlineData("a/a_train/1 b/1 a/a_test/1 b/images/test/1")]
    public void Training_takes_its_half_and_a_model_the_other(string pictures)
    {
        int count = Lay(pictures);
        Dataset data = Dataset.Load(Root, Training);
        Assert.Equal("1 a; 2 b", Show(data));
        Assert.Contains("read, and not", data.Warnings[0]);
        Assert.Equal("3 a; 4 b", Show(Dataset.Load(Root, After(data))));
        Assert.Equal(count, Dataset.Load(Root, AfterFirstRelease(data)).Count);
    }

    [Fact]
    public void A_test_half_without_labels_is_predicted_and_not_evaluated()
    {
        Lay("train/a/1 train/b/1 test/1 valid/b/1");
        DatasetOptions model = After(Dataset.Load(Root, Training));
        Assert.Equal("3", Show(Dataset.Load(Root, model)));
        Assert.Equal("4 b", Show(Dataset.Load(Root, model with { RequireLabels = true })));
    }

    [Fact]
    public void Data_that_is_read_again_for_a_model_keeps_its_half()
    {
        Lay("train/a/1 train/a/2 train/b/1 train/b/2 test/a/1");
        RfddlModel<string> model = Dataset.Load(Root, new() { ImageSize = (2, 1) }).Train(new() { Scaling = Scaling.None });
        Assert.Equal("1 1 a; 2 2 a; 3 3 b; 4 4 b", Show(Dataset.Load(Root, Training).For(model)));
    }

    [Theory]
    [InlineData("car/x/1 train/x/1")]
    [InlineData("bullet_train/x/1 test_tube/x/1")]
    [InlineData("invalid/x/1 valid/x/1")]
    [InlineData("mask/1 no_mask/1")]
    [InlineData("anna/mask/1 anna/no_mask/1 ben/mask/1")]
    [InlineData("docs/1 photos/1 screenshots/1")]
    public void Classes_that_only_sound_alike_are_kept(string pictures)
    {
        int count = Lay(pictures);
        Dataset data = Dataset.Load(Root, Training);
        Assert.Equal(pictures.Split(' ').Select(path => path.Split('/')[0]), data.Labels);
        Assert.Equal(count, data.Count);
    }

    [Theory]
    [InlineData("a/images/1 b/images/1 a/masks/1 b/masks/m1")]
    [InlineData("a/1 b/1 a/1_mask b/1_mask_2")]
    [InlineData("a/1 b/1 a/ground_truth/1 b/GT/1_gt")]
    [InlineData("images/a/1 images/b/1 masks/a/1 masks/b/1")]
    public void Masks_are_no_samples(string pictures)
    {
        Lay(pictures);
        Dataset data = Dataset.Load(Root, Training);
        Assert.Equal("1 a; 2 b", Show(data));
        Assert.Contains("masks", data.Warnings[0]);
        Assert.Equal(4, Dataset.Load(Root, AfterFirstRelease(data)).Count);
    }

    [Fact]
    public void Pictures_and_their_masks_are_no_classes()
    {
        Lay("images/1 masks/1");
        AssertRefused("so there are no classes", () => Dataset.Load(Root));
    }

    [Fact]
    public void A_project_points_to_its_data()
    {
        Lay("flowers/a/1 flowers/b/1 docs/1 src/assets/1");
        Assert.Contains($"give {Path.Join(Root, "flowers")}.", Dataset.Load(Root).Warnings[0]);
        Directory.Move(Path.Join(Root, "flowers"), Path.Join(Root, "data"));
        AssertRefused($"Give {Path.Join(Root, "data")}.", () => Dataset.Load(Root));
    }

    [Fact]
    public void The_marked_columns_of_a_table_are_one_label()
    {
        const string Table = "filename, cat, dog, width\n1.pgm, 0, 1, 8\n2.pgm, 1.0, 0, 8\n3.pgm, 1, 0, 8\n";
        Lay("train/1 train/2 train/3 test/1");
        Put("train/_classes.csv", Table);
        Assert.Equal("1 dog; 2 cat; 3 cat", Show(Dataset.Load(Root, Training)));
        Assert.Equal("1 1; 2 0; 3 0", Show(Dataset.Load(Root, Training with { Label = "dog" })));
        Put("train/_classes.csv", Table.Replace("1, 0, 8", "1, 1, 8"));
        AssertRefused("line 4: it marks 2 classes", () => Dataset.Load(Root));
    }

    [Fact]
    public void A_BMP_whose_alpha_is_all_zero_is_opaque()
    {
        string cases = Path.Combine(Repository.Root, "tests", "RfddlFast.Data.Tests", "Files", "images");
        Dataset twin = Dataset.Load(Path.Join(cases, "zero_alpha.png"), Sized(8, 8));
        string bmp = Path.Join(cases, "zero_alpha.bmp");
        Assert.Equal(Rows(twin)[0], Rows(Dataset.Load(bmp, After(twin)))[0]);
        Assert.All(Rows(Dataset.Load(bmp, AfterFirstRelease(twin)))[0], level => Assert.Equal(255, level));
    }

    private int Lay(string pictures)
    {
        string[] paths = pictures.Split(' ');
        foreach ((int place, string path) in paths.Index())
            Put(path + ".pgm", place + 1);
        return paths.Length;
    }
}
