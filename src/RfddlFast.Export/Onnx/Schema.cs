namespace RfddlFast.Export.Onnx;

/// <summary>The types of a tensor's elements, numbered as in onnx.proto.</summary>
internal enum Element
{
    Float = 1,
    Byte = 2,
    Int64 = 7,
    String = 8,
    Bool = 9,
    Double = 11,
}

/// <summary>The messages of onnx.proto that a graph holds, with that file's numbers for their fields.</summary>
internal static class Schema
{
    /// <summary>In a shape, the number of rows, which any batch may set.</summary>
    public const long Batch = -1;

    public static Message Node(string operation, string[] inputs, string output, Message[] attributes)
    {
        const int Input = 1, Output = 2, Name = 3, OpType = 4, Attribute = 5;
        var node = new Message();
        foreach (string input in inputs)
            node.Add(Input, input);
        node.Add(Output, output).Add(Name, output).Add(OpType, operation);
        foreach (Message attribute in attributes)
            node.Add(Attribute, attribute);
        return node;
    }

    public static Message Tensor(string name, Element element, long[] shape, ReadOnlySpan<byte> littleEndian)
    {
        const int RawData = 9;
        return EmptyTensor(name, element, shape).Add(RawData, littleEndian);
    }

    public static Message Tensor(string name, string[] values)
    {
        const int StringData = 6;
        return values.Aggregate(EmptyTensor(name, Element.String, [values.Length]), (all, value) => all.Add(StringData, value));
    }

    public static Message ValueInfo(string name, Element element, long[] shape)
    {
        const int Name = 1, Type = 2, TensorType = 1, ElemType = 1, Shape = 2, Dim = 1, DimValue = 1, DimParam = 2;
        var dimensions = new Message();
        foreach (long size in shape)
            dimensions.Add(Dim, size == Batch ? new Message().Add(DimParam, "N") : new Message().Add(DimValue, size));
        Message tensor = new Message().Add(ElemType, (long)element).Add(Shape, dimensions);
        return new Message().Add(Name, name).Add(Type, new Message().Add(TensorType, tensor));
    }

    public static Message Attribute(string name, long value) => EmptyAttribute(name, type: 2).Add(field: 3, value);

    public static Message Attribute(string name, string value) => EmptyAttribute(name, type: 3).Add(field: 4, value);

    public static Message Attribute(string name, Message graph) => EmptyAttribute(name, type: 5).Add(field: 6, graph);

    public static Message Attribute(string name, long[] values) =>
        values.Aggregate(EmptyAttribute(name, type: 7), (all, value) => all.Add(field: 8, value));

    private static Message EmptyAttribute(string name, int type)
    {
        const int Name = 1, Type = 20;
        return new Message().Add(Name, name).Add(Type, type);
    }

    private static Message EmptyTensor(string name, Element element, long[] shape)
    {
        const int Dims = 1, DataType = 2, Name = 8;
        return shape.Aggregate(new Message(), (all, size) => all.Add(Dims, size)).Add(DataType, (long)element).Add(Name, name);
    }
}
