using System.Runtime.InteropServices;

namespace RfddlFast.Export.Onnx;

/// <summary>A graph as it grows. A value is known by its name. The body of a loop keeps its constants in the root.</summary>
internal sealed class Graph
{
    private const int NodeField = 1, NameField = 2, InitializerField = 5, InputField = 11, OutputField = 12;

    private readonly Graph _root;
    private int _values;

    public Graph(string name, Graph? parent = null)
    {
        _root = parent?._root ?? this;
        Message.Add(NameField, name);
    }

    public Message Message { get; } = new();

    public string Input(string name, Element element, params long[] shape)
    {
        Message.Add(InputField, Schema.ValueInfo(name, element, shape));
        return name;
    }

    public void Output(string name, string value, Element element, params long[] shape)
    {
        Message.Add(NodeField, Schema.Node("Identity", [value], name, []));
        Message.Add(OutputField, Schema.ValueInfo(name, element, shape));
    }

    public string Apply(string operation, params string[] inputs) => Apply(operation, inputs, []);

    public string Apply(string operation, string[] inputs, params Message[] attributes)
    {
        string output = NewName(operation);
        Message.Add(NodeField, Schema.Node(operation, inputs, output, attributes));
        return output;
    }

    public string Doubles(string name, double[] values, params long[] shape) => Constant(name, Element.Double, values, shape);

    public string Floats(string name, float[] values, params long[] shape) => Constant(name, Element.Float, values, shape);

    /// <summary>Doubles that are stored as floats.</summary>
    public string Widened(string name, float[] values, params long[] shape) =>
        CastOnce(Floats(name, values, shape), Element.Double);

    public string Bytes(string name, byte[] values, params long[] shape) => Constant(name, Element.Byte, values, shape);

    public string Integers(string name, params long[] values) => Constant(name, Element.Int64, values, [values.Length]);

    public string Number(double value) => Doubles("number", [value]);

    public string Strings(string name, string[] values)
    {
        name = NewName(name);
        _root.Message.Add(InitializerField, Schema.Tensor(name, values));
        return name;
    }

    public string Cast(string value, Element element) => Apply("Cast", [value], Schema.Attribute("to", (long)element));

    /// <summary>Casts a constant outside any loop.</summary>
    public string CastOnce(string constant, Element element) => _root.Cast(constant, element);

    public string Reshape(string value, params long[] shape) => Apply("Reshape", value, Integers("shape", shape));

    public string Transpose(string value, params long[] order) => Apply("Transpose", [value], Schema.Attribute("perm", order));

    public string Gather(string values, string places, int axis = 0) =>
        Apply("Gather", [values, places], Schema.Attribute("axis", axis));

    public string Concat(int axis, params string[] parts) => Apply("Concat", parts, Schema.Attribute("axis", axis));

    /// <summary>A box within the first axes.</summary>
    public string Slice(string value, long[] starts, long[] ends) =>
        Apply("Slice", value, Integers("starts", starts), Integers("ends", ends));

    /// <summary>Reduces one axis to the size 1. In this operator set, only a sum takes its axes as an input.</summary>
    public string Reduce(string operation, string value, int axis) => operation == "ReduceSum"
        ? Apply(operation, value, Integers("axes", axis))
        : Apply(operation, [value], Schema.Attribute("axes", [axis]));

    /// <summary>For each row, the first place of the extreme that <c>ArgMax</c> or <c>ArgMin</c> seeks.</summary>
    public string Place(string operation, string rows) =>
        Apply(operation, [rows], Schema.Attribute("axis", 1), Schema.Attribute("keepdims", 0));

    /// <summary>Turns each row into so many values, one row at a time, so that a large batch needs no large tensor.</summary>
    public string ForEachRow(string rows, Element element, int width, Func<Graph, string, string> map)
    {
        var body = new Graph(NewName("each_row"), this);
        string place = body.Input(NewName("row"), Element.Int64);
        string goesOn = body.Input(NewName("goes_on"), Element.Bool);
        string mapped = body.Reshape(map(body, body.Gather(rows, place)), width);
        body.Output(NewName("goes_on"), goesOn, Element.Bool);
        body.Output(NewName("result"), mapped, element, width);
        string count = Gather(Apply("Shape", rows), Constant("axis", Element.Int64, [0L], []));
        string always = Constant("always", Element.Bool, [true], []);
        return Reshape(Apply("Loop", [count, always], Schema.Attribute("body", body.Message)), -1, width);
    }

    private string NewName(string stem) => $"{stem}_{++_root._values}";

    private string Constant<T>(string name, Element element, T[] values, long[] shape)
        where T : unmanaged
    {
        name = NewName(name);
        _root.Message.Add(InitializerField, Schema.Tensor(name, element, shape, MemoryMarshal.AsBytes(values.AsSpan())));
        return name;
    }
}
