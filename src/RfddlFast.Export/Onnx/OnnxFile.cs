using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using RfddlFast.Export.Source;

namespace RfddlFast.Export.Onnx;

/// <summary>
/// Puts an ONNX model together. Its graph works in doubles, so that it rounds to the library's bytes and large weights cancel.
/// </summary>
internal static class OnnxFile
{
    // Those of ONNX 1.8, which every current runtime reads.
    private const int IrVersion = 7, OperatorSet = 13;

    // A message of Protocol Buffers must stay under 2 GiB.
    private const long MostBytes = 1_900_000_000;

    public static byte[] Write(Blueprint model)
    {
        const int IrVersionField = 1, ProducerName = 2, DocString = 6, GraphField = 7, OpsetImport = 8, MetadataProps = 14;
        const int Domain = 1, Version = 2, Key = 1, Value = 2;
        if ((model.Points?.Bytes.Length ?? 0) + 4L * model.Chain.Head.Weights.Length > MostBytes)
            throw new NotSupportedException("The model is too large for an ONNX file. Train it with a size limit.");

        Message file = new Message()
            .Add(IrVersionField, IrVersion)
            .Add(ProducerName, "RfddlFast")
            .Add(DocString, Describe(model))
            .Add(GraphField, Build(model).Message)
            .Add(OpsetImport, new Message().Add(Domain, "").Add(Version, OperatorSet));
        foreach ((string key, string json) in Metadata(model).Where(entry => entry.Json != "[]"))
            file.Add(MetadataProps, new Message().Add(Key, key).Add(Value, json));
        return file.Bytes.ToArray();
    }

    private static Graph Build(Blueprint model)
    {
        var graph = new Graph("rfddl");
        string given = graph.Input("X", Element.Float, Schema.Batch, model.Inputs);

        // A graph cannot throw. A row with NaN or infinity is scored as zeros, and its answers are then blanked.
        string isFault = graph.Apply("Or", graph.Apply("IsNaN", given), graph.Apply("IsInf", given));
        string zero = graph.Floats("zero", [0]);
        string faults = graph.Reduce("ReduceMax", graph.Cast(isFault, Element.Float), 1);
        string isBad = graph.Apply("Greater", faults, zero);
        string isBadInLine = graph.Reshape(isBad, -1);
        string samples = graph.Cast(graph.Apply("Where", isFault, zero, given), Element.Double);

        (string scores, string? distances) = ScoreNodes.Add(graph, model, samples);
        string probabilities = graph.Cast(graph.Apply("Softmax", scores), Element.Float);
        string classes = DecisionNodes.Add(graph, model, scores, probabilities);
        string none = graph.Integers("none", model.Classes.Length);
        WriteLabels(graph, model.Classes, graph.Apply("Where", isBadInLine, none, classes));
        graph.Output(
            "probabilities", graph.Apply("Where", isBad, zero, probabilities), Element.Float, Schema.Batch, model.Classes.Length);
        if (model.Familiarity is not null)
        {
            string familiarity = FamiliarityNodes.Add(graph, model, samples, scores, distances);
            graph.Output("familiarity", graph.Apply("Where", isBadInLine, zero, familiarity), Element.Float, Schema.Batch);
        }

        return graph;
    }

    /// <summary>The place after the last class is that of a bad row.</summary>
    private static void WriteLabels(Graph graph, string[] classes, string places)
    {
        long[]? numbers = AsIntegers(classes);
        string labels = numbers is null
            ? graph.Strings("classes", [.. classes, ""])
            : graph.Integers("classes", [.. numbers, long.MinValue]);
        graph.Output("label", graph.Gather(labels, places), numbers is null ? Element.String : Element.Int64, Schema.Batch);
    }

    /// <summary>Null unless every class is spelled as an integer is, so that 007 stays text.</summary>
    private static long[]? AsIntegers(string[] classes)
    {
        long[] numbers = Array.ConvertAll(classes, text => long.TryParse(text, CultureInfo.InvariantCulture, out long n) ? n : 0);
        return numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)).SequenceEqual(classes) ? numbers : null;
    }

    private static string Describe(Blueprint model)
    {
        List<string> sentences = [$"A row of X is {model.Input.Layout()}, in the units of the training data."];
        if (model.Input.IsPicture)
            sentences.Add(InputDescription.PictureLevels);
        if (model.Input.HasCategories)
            sentences.Add("A category has an input for each level, named column=level: 1 for the row's level, 0 for the others.");
        if (model.Input.FillValues.Length + model.Input.ChannelFillValues.Length > 0)
            sentences.Add("Where a number is missing, give its fill value from the metadata.");
        if (model.Decision is not null)
            sentences.Add("The label follows the model's decision rule, so it may not be the likeliest class.");
        if (!model.IsCalibrated)
            sentences.Add("The model is not calibrated, so its probabilities only rank the classes.");
        string blank = AsIntegers(model.Classes) is null ? "an empty label" : "the least int64 as its label";
        sentences.Add($"A row with NaN or infinity gets {blank}, and 0 in every other output.");
        return string.Join(' ', sentences);
    }

    private static (string Key, string Json)[] Metadata(Blueprint model) =>
    [
        ("class_names", Json(model.Classes, (json, name) => json.WriteStringValue(name))),
        ("input_names", Json(model.Input.Names, (json, name) => json.WriteStringValue(name))),
        ("fill_values", Json(model.Input.FillValues, (json, value) => json.WriteNumberValue(value))),
        ("channel_names", Json(model.Input.ChannelNames, (json, name) => json.WriteStringValue(name))),
        ("channel_fill_values", Json(model.Input.ChannelFillValues, (json, value) => json.WriteNumberValue(value))),
    ];

    private static string Json<T>(T[] values, Action<Utf8JsonWriter, T> write)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartArray();
            foreach (T value in values)
                write(json, value);
            json.WriteEndArray();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }
}
