namespace RfddlFast.Data.Tests;

public sealed class ModelMemoryTests : ReaderTest
{
    private const string Training = "a,b,c,kind\n9,1,2,x\n8,2,1,x\n9,2,2,x\n7,1,1,x\n1,9,2,y\n2,8,1,y\n2,9,2,y\n1,7,1,y\n";

    [Fact]
    public void A_saved_model_gives_the_same_answers_for_reordered_columns()
    {
        Dataset data = Load(Training);
        using var file = new MemoryStream();
        data.Annotate(Rfddl.Train(data.Samples, data.Labels.AsSpan(), new() { Backend = Backend.Managed }))
            .Save(file, ModelParts.All);
        file.Position = 0;
        RfddlModel<string> model = Rfddl.Load<string>(file);

        Dataset fresh = Load("b,a,c\n1,8,2\n8,1,2\n", DatasetOptions.For(model));
        string[] predicted = new string[fresh.Count];
        model.Predict(fresh.Samples, predicted);
        Assert.Equal(["x", "y"], predicted);
    }

    [Fact]
    public void A_released_model_still_brings_its_columns_means_and_picture_size()
    {
        RfddlModel<string> model =
            Rfddl.Load<string>(Path.Combine(Repository.Root, "tests/RfddlFast.Tests/Released/v1/command.rfddl"));
        Dataset fresh = Load("id,f,e,d,c,b,a\n77,6,NA,4,3,2,1\n", DatasetOptions.For(model));
        Assert.Equal("1 2 3 4 3.009 6", Show(fresh));
        Assert.Equal(new ImageShape(3, 2), fresh.ImageShape);
    }

    [Fact]
    public void A_model_without_a_layout_still_checks_the_width()
    {
        Dataset data = Load(Training);
        RfddlModel<string> model = Rfddl.Train(data.Samples, data.Labels.AsSpan(), new() { Backend = Backend.Managed });
        Assert.Equal("1 2 3", Show(Load("p,q,r\n1,2,3\n", DatasetOptions.For(model))));
        AssertRefused("the model takes 3", () => Load("1,2\n", DatasetOptions.For(model)));
        Assert.Throws<ArgumentException>(() => Load("1,x\n2,y\n").Annotate(model));
    }
}
