using System.Text.Json;

namespace RfddlFast.Export.Tests;

public sealed class OnnxTests
{
    private const string Python = "/usr/bin/python3";

    private const string Checker = """
        import glob, onnx
        for path in glob.glob("*.onnx"):
            model = onnx.load(path)
            onnx.checker.check_model(model, full_check=True)
            assert [(used.domain, used.version) for used in model.opset_import] == [("", 13)]
        print(len(glob.glob("*.onnx")), end="")
        """;

    [Fact]
    public void Every_model_answers_as_the_library_does_in_a_batch_of_any_size() => Assert.All(Zoo.All, each =>
    {
        using var session = new OnnxSession(each.Model);

        new Agreement().Add(each, session.Run(each.Rows)).Require(each.Name);
        new Agreement().Add(each, [.. each.Rows.SelectMany(row => session.Run([row]))]).Require(each.Name);
        Assert.Empty(session.Run([]));

        Answer[] mixed = session.Run([.. each.BadRows, each.Rows[0]]);
        Assert.Equal(each.Expected[0].Label, mixed[^1].Label);
        Assert.All(mixed[..^1], bad => Assert.Equal((null, 0, 0), (bad.Label, bad.Familiarity, bad.Probabilities.Sum())));

        Answer huge = session.Run([[float.MaxValue, .. each.Rows[0][1..]]])[0];
        Assert.Equal(1, huge.Probabilities.Sum(), 1e-6);
        Assert.InRange(huge.Familiarity, 0, 1);
    });

    [Fact]
    public void Every_file_passes_the_checker_with_standard_operators()
    {
        using var tools = new Tools();
        Tools.Need(tools.Try(Python, "-c", "import onnx").ExitCode == 0, "python3-onnx");
        foreach (Case each in Zoo.All)
            File.WriteAllBytes(tools.PathOf($"{each.Name}.onnx"), each.Model.ToOnnx());

        Assert.Equal((0, $"{Zoo.All.Length}"), tools.Try(Python, "-c", Checker));
    }

    [Theory]
    [InlineData("hostile", typeof(string), "label probabilities")]
    [InlineData("far_linear", typeof(long), "label probabilities")]
    [InlineData("costs", typeof(string), "label probabilities familiarity")]
    public void The_outputs_have_their_usual_names_and_types(string name, Type label, string outputs)
    {
        RfddlModel<string> model = Zoo.Named(name).Model;
        using var onnx = new OnnxSession(model);

        Assert.Equal([-1, model.FeatureCount], onnx.Session.InputMetadata["X"].Dimensions);
        Assert.Equal(outputs.Split(' '), onnx.Session.OutputNames);
        Assert.Equal(label, onnx.Session.OutputMetadata["label"].ElementType);
        string classes = onnx.Session.ModelMetadata.CustomMetadataMap["class_names"];
        Assert.Equal(model.Labels, JsonSerializer.Deserialize<string[]>(classes));
    }

    [Fact]
    public void A_class_with_a_leading_zero_stays_text()
    {
        Case agents = Zoo.Train("agents", new(), 3, ["007", "8"]);
        using var onnx = new OnnxSession(agents.Model);

        Assert.Contains("007", onnx.Run(agents.Rows).Select(answer => answer.Label));
    }
}
