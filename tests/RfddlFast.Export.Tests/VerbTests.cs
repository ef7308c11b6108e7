using System.Text.Json;
using RfddlFast.Cli;
using RfddlFast.Cli.Output;
using RfddlFast.Data;

namespace RfddlFast.Export.Tests;

public sealed class VerbTests : IDisposable
{
    private readonly Tools _tools = new();

    private string ModelPath => _tools.PathOf("model.rfddl");

    public void Dispose() => _tools.Dispose();

    [Theory]
    [InlineData("digits.h", "digits")]
    [InlineData("my-model (2).h", "my_model_2")]
    [InlineData("3d.hpp", "model_3d")]
    [InlineData("猫.h", "model")]
    public void A_header_is_named_after_its_file(string file, string name)
    {
        RfddlModel<string> model = Save("costs");

        string message = Succeed("export", ModelPath, "-o", _tools.PathOf(file));

        Assert.Contains($"{name}_predict takes 6 floats", message, StringComparison.Ordinal);
        Assert.Equal(model.ToC(name), File.ReadAllText(_tools.PathOf(file)));
    }

    [Fact]
    public void The_flags_pick_the_form_the_name_and_the_scheme()
    {
        RfddlModel<string> model = Save("hostile");
        string output = _tools.PathOf("out");

        Succeed("export", ModelPath, "--to", "onnx", "-o", output);
        Assert.Equal(model.ToOnnx(), File.ReadAllBytes(output));
        Succeed("export", ModelPath, "--to", "c", "--name", "Other", "--scheme", "r", "-o", output);
        Assert.Equal(model.WithScheme(Scheme.Reconstruction).ToC("Other"), File.ReadAllText(output));
    }

    [Theory]
    [InlineData("out.txt", "", "--to is needed")]
    [InlineData("out.onnx", "--to c", "another kind of file")]
    [InlineData("other.rfddl", "--to c", "another kind of file")]
    [InlineData("model.rfddl", "--to c", "would overwrite the input")]
    [InlineData("out.h", "--name 7up", "--name must be an ASCII letter")]
    [InlineData("out.onnx", "--name x", "--name is for a C header")]
    public void A_mistake_is_named_and_nothing_is_written(string file, string flags, string message)
    {
        Save("costs");
        string[] words = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        Refuse(message, ["export", ModelPath, "-o", _tools.PathOf(file), .. words]);
        Assert.Equal([ModelPath], Directory.GetFiles(_tools.PathOf("")));
    }

    [Theory]
    [InlineData(1.7e9, 1, "out.h", "The values of 'time' differ too little for float32")]
    [InlineData(0, 1e60, "out.onnx", "The values of 'time' lie outside the range of float32")]
    [InlineData(0, 1e-60, "out.h", "The values of 'time' lie outside the range of float32")]
    public void Values_that_need_doubles_are_refused(double start, double step, string file, string message)
    {
        string table = Table("size,time,kind", row => $"{row % 5},{start + step * (row * 7 % 11)},{"ab"[row % 2]}");
        Succeed("train", table, "--label", "kind", "--scaling", "standard", "-o", ModelPath);

        Refuse(message, "export", ModelPath, "-o", _tools.PathOf(file));
    }

    [Fact]
    public void A_table_with_categories_and_gaps_can_be_rebuilt_from_the_export_alone()
    {
        string[] colours = ["red", "green", "blue"];
        string table = Table(
            "weight,colour,kind", row => $"{(row == 0 ? "" : row % 2 * 4 + row % 3)},{colours[row / 2 % 3]},{"ab"[row % 2]}");
        Succeed("train", table, "--label", "kind", "--preset", "accurate", "--missing", "mean", "-o", ModelPath);
        var model = Rfddl.Load<string>(ModelPath);
        using var onnx = new OnnxSession(model);
        Dictionary<string, string> notes = onnx.Session.ModelMetadata.CustomMetadataMap;
        string[] names = JsonSerializer.Deserialize<string[]>(notes["input_names"]);
        float[] fills = JsonSerializer.Deserialize<float[]>(notes["fill_values"]);

        float[] first = [.. names.Select((name, j) => name == "weight" ? fills[j] : name == "colour=red" ? 1 : 0)];

        Assert.Equal(["colour=blue", "colour=green", "colour=red", "weight"], names.Order());
        float[] expected = model.PredictProbabilities(Dataset.Load(table, DatasetOptions.For(model)))[0];
        Assert.Equal(expected[0], onnx.Run([first])[0].Probabilities[0], 1e-5);
        Assert.All(
            ["\"colour=red\"", "named column=level", $"m_fill_values[] = {{\n    {fills[0]}f,"],
            text => Assert.Contains(text, model.ToC("m"), StringComparison.Ordinal));
    }

    private static (int ExitCode, string Text) Run(string[] arguments)
    {
        using var text = new StringWriter();
        return (CommandLine.Run(arguments, new Terminal(text, text)), text.ToString());
    }

    private static string Succeed(params string[] arguments)
    {
        (int exitCode, string text) = Run(arguments);
        Assert.True(exitCode == 0, text);
        return text;
    }

    private static void Refuse(string message, params string[] arguments)
    {
        (int exitCode, string text) = Run(arguments);
        Assert.Contains(message, text, StringComparison.Ordinal);
        Assert.Equal(2, exitCode);
    }

    private RfddlModel<string> Save(string name)
    {
        Zoo.Named(name).Model.Save(ModelPath);
        return Zoo.Named(name).Model;
    }

    private string Table(string header, Func<int, string> row)
    {
        File.WriteAllLines(_tools.PathOf("table.csv"), [header, .. Enumerable.Range(0, 30).Select(row)]);
        return _tools.PathOf("table.csv");
    }
}
