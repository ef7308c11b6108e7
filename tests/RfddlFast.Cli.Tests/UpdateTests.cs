using System.Text.Json;

namespace RfddlFast.Cli.Tests;

public sealed class UpdateTests : CommandTests
{
    [Fact]
    public void A_class_is_added_far_outside_the_old_ranges_and_forgotten_again()
    {
        string data = Clusters("a", "b", "c");
        Train(data, "--updatable").Succeeded();
        string far = Write("far.csv", ["z,y,x", .. Enumerable.Range(0, 6).Select(row => $"{90 + row},{row % 2},{row % 3}")]);
        Assert.Contains("far outside the training range", Run("predict", Model, far).Errors);

        Assert.Contains("new classes: d", Run("update", Model, far, "--label-all", "d", "--in-place").Succeeded().Output);
        Outcome predicted = Run("predict", Model, far);
        Assert.All(predicted.Lines.Skip(1), line => Assert.Equal("d", line.Split(',')[1]));
        Assert.DoesNotContain("Warning", predicted.Errors);
        Assert.StartsWith("Accuracy 100", Run("evaluate", Model, data).Output);
        Assert.Contains("date from before its update", Run("info", Model).Output);

        JsonElement json = Run("update", Model, "--forget", "d", "--in-place", "--json").Json;
        Assert.Equal(["a", "b", "c"], json.GetProperty("labels").EnumerateArray().Select(label => label.GetString()));
        Assert.Equal(18, json.GetProperty("samples").GetInt32());
    }

    [Fact]
    public void A_one_hot_label_gains_the_column_of_a_new_class()
    {
        string[] old = ["0,1,0", "1,1,0", "2,1,0", "10,0,1", "11,0,1", "12,0,1"];
        Train(Write("old.csv", ["x,class_a,class_b", .. old]), "--updatable").Succeeded();
        string added = Write("new.csv", "x,class_a,class_b,class_c", "20,0,0,1", "21,0,0,1", "11,0,1,0");

        Assert.Contains("new classes: c", Run("update", Model, added, "--in-place").Succeeded().Output);
        JsonElement classes = Run("evaluate", Model, added, "--json").Json.GetProperty("per_class");
        JsonElement ofNew = classes.EnumerateArray().Single(each => each.GetProperty("label").GetString() == "c");
        Assert.Equal(2, ofNew.GetProperty("samples").GetInt32());
    }

    [Fact]
    public void A_stripped_model_answers_alike_and_takes_no_update()
    {
        string data = Clusters("a", "b"), shipped = PathOf("shipped.rfddl");
        Train(data, "--updatable").Succeeded();
        Run("decide", Model, "--threshold", "a=0.3", "--in-place").Succeeded();
        Run("update", Model, "--strip", "-o", shipped).Succeeded();

        Assert.Equal(Run("predict", Model, data).Lines, Run("predict", shipped, data).Lines);
        Assert.True(new FileInfo(shipped).Length < new FileInfo(Model).Length);
        Assert.Matches("Updatable +yes", Run("info", Model).Output);
        Run("update", shipped, data, "--in-place").Refused("--updatable");
    }

    [Fact]
    public void A_refused_update_leaves_the_model_as_it_was()
    {
        string data = Clusters("a", "b");
        Train(data, "--updatable").Succeeded();
        byte[] before = File.ReadAllBytes(Model);

        Run("update", Model, "--in-place").Refused("nothing to do");
        Run("update", Model, "--forget", "a", "--in-place").Refused("two classes");
        Run("update", Model, "--forget", "z", "--in-place").Refused("no class \"z\"");
        Run("update", Model, data, "--label-all", "c", "--in-place").Refused("labels of its own");
        Run("update", Model, Write("bad.csv", "x,y,z,kind", "1,2,3,a", "1,oops,3,a"), "--in-place").Refused("line 3");
        Run("update", Model, data, "-o", data).Refused("overwrite the input");
        Train(data, "--updatable", "--max-size", "9KB").Refused("--updatable", "--max-size");
        Assert.Equal(before, File.ReadAllBytes(Model));
    }
}
