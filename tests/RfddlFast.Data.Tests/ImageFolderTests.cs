namespace RfddlFast.Data.Tests;

public sealed class ImageFolderTests : ImageTest
{
    [Fact]
    public void Subfolders_are_the_classes_in_ordinal_order()
    {
        Put("b/2.pgm", 5);
        Put("b/10.pgm", 4);
        Put("b/inner/no-extension", 6);
        Put("007/x.jpg", 1);
        Put("Z z/x.pgm", 2);
        Dataset data = Dataset.Load(Root + Path.DirectorySeparatorChar, Sized(1, 1));
        Assert.Equal("1 007; 2 Z z; 4 b; 5 b; 6 b", Show(data));
        Assert.Equal(Path.Combine(Root, "b", "inner", "no-extension"), data.FileNames[^1]);
        Assert.Contains("2 classes have only one sample", Assert.Single(data.Warnings));
        Assert.Equal(new ImageShape(32, 32), Dataset.Load(Root).ImageShape);
        Assert.Equal(Show(data), Show(Dataset.Load(Root, After(data))));
    }

    [Fact]
    public void What_is_skipped_is_counted()
    {
        Put("a/1.pgm", 1);
        Put("loose.pgm", 2);
        Put(".cache/1.pgm", 3);
        foreach (string stray in (string[])["a/Thumbs.db", "a/.DS_Store", "a/._1.jpg", "empty/notes.txt"])
            Put(stray, "Plain words");
        Put("a/scan.tif", "II*\0");
        Dataset data = Dataset.Load(Root, Sized(1, 1));
        Assert.Equal("1 a", Show(data));
        Assert.Collection(
            data.Warnings,
            warning => Assert.Contains("skipped 5 stray files", warning),
            warning => Assert.Contains("1 picture outside a class folder: \"loose.pgm\"", warning),
            warning => Assert.Contains("1 folder with no pictures: \"empty\"", warning),
            warning => Assert.Contains("1 TIFF picture", warning));
    }

    [Fact]
    public void A_flat_folder_has_no_labels()
    {
        Put("1.pgm", 1);
        Put("2.pgm", 2);
        Assert.Equal("1; 2", Show(Dataset.Load(Root, Sized(1, 1))));
        AssertRefused("they have no labels", () => Dataset.Load(Root));
    }

    [Fact]
    public void A_folder_without_readable_pictures_is_refused()
    {
        Put("a/notes.txt", "words");
        AssertRefused("a folder with no PNG", () => Dataset.Load(Root));
        Put("a/1.jpg", "RIFF\0\0\0\0WEBP");
        AssertRefused("its pictures are WebP", () => Dataset.Load(Root));
    }

    [Theory]
    [InlineData("")]
    [InlineData("<html>Not found</html>")]
    [InlineData("P5\n2 2\n255\nabc")]
    public void The_first_damaged_picture_is_named(string content)
    {
        Put("a/1.pgm", 1);
        for (int number = 2; number < 9; number++)
            Put($"a/{number}.pgm", content);
        AssertRefused("2.pgm: ", () => Dataset.Load(Root));
    }

    [Fact]
    public void Links_are_followed_and_loops_end()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link needs a privilege on Windows.");
        Put("a/1.pgm", 1);
        Put("../outside/2.pgm", 2);
        foreach ((string link, string target) in ((string, string)[])
            [("b", "../outside"), ("a/up", ".."), ("a/top", "../.."), ("a/here", "."),
                ("a/self", "self"), ("b/back", "../photos/b")])
        {
            Directory.CreateSymbolicLink(Path.Combine(Root, link), target);
        }

        Dataset data = Dataset.Load(Root, Sized(1, 1));
        Assert.Equal("1 a; 2 b", Show(data));
        Assert.Contains("skipped 4 links", data.Warnings[^1]);
    }

    [Fact]
    public void Parts_of_a_data_set_taken_for_classes_are_warned_of()
    {
        Put("train/1.pgm", 1);
        Put("test/1.pgm", 1);
        Assert.Contains("the classes are test, train", Assert.Single(Dataset.Load(Root).Warnings));
    }

    [Fact]
    public void Options_for_tables_are_refused()
    {
        Put("a/1.pgm", 1);
        AssertRefused("DatasetOptions.Label does not", () => Dataset.Load(Root, new() { Label = "x" }));
        AssertRefused("DatasetOptions.Features does not", () => Dataset.Load(Root, new() { Features = "x" }));
        AssertRefused("DatasetOptions.Ignore does not", () => Dataset.Load(Root, new() { Ignore = ["x"] }));
    }
}
