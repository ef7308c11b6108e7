using System.Runtime.InteropServices;
using System.Text;
using Microsoft.ML.OnnxRuntime;

namespace RfddlFast.Benchmarks.Peers;

/// <summary>ONNX Runtime on a model's own weights: one Gemm node, one thread, and input and output bound in advance.</summary>
internal sealed class OnnxPeer : IDisposable
{
    private const int Float = 1;

    private readonly InferenceSession _session;
    private readonly OrtIoBinding _binding;
    private readonly RunOptions _run = new();
    private readonly OrtValue _boundInput;
    private readonly OrtValue _boundOutput;
    private readonly float[] _input;
    private readonly float[] _scores;

    private OnnxPeer(RfddlModel<string> model)
    {
        (_input, _scores) = (new float[model.FeatureCount], new float[model.Labels.Length]);
        using var options = new SessionOptions { IntraOpNumThreads = 1, InterOpNumThreads = 1 };
        _session = new InferenceSession(Graph(model.Content.Chain.Head.Weights, model.Content.Chain.Head.Bias), options);
        _boundInput = OrtValue.CreateTensorValueFromMemory(_input, [1, _input.Length]);
        _boundOutput = OrtValue.CreateTensorValueFromMemory(_scores, [1, _scores.Length]);
        _binding = _session.CreateIoBinding();
        _binding.BindInput("x", _boundInput);
        _binding.BindOutput("y", _boundOutput);
    }

    public static OnnxPeer For(RfddlModel<string> model) => new(model);

    public float[] Score(ReadOnlySpan<float> sample)
    {
        sample.CopyTo(_input);
        _session.RunWithBinding(_run, _binding);
        return _scores;
    }

    public void Dispose() => Array.ForEach<IDisposable>([_binding, _boundInput, _boundOutput, _run, _session], each => each.Dispose());

    // The numbers are the fields of onnx.proto.
    private static byte[] Graph(float[] weights, float[] bias)
    {
        int classes = bias.Length, features = weights.Length / classes;
        byte[] node = [.. Text(1, "x"), .. Text(1, "w"), .. Text(1, "b"), .. Text(2, "y"), .. Text(4, "Gemm")];
        byte[] graph =
        [
            .. Nested(1, node), .. Text(2, "linear"), .. Nested(5, Tensor("w", weights, features, classes)), .. Nested(5, Tensor("b", bias, 1, classes)),
            .. Nested(11, Row("x", features)), .. Nested(12, Row("y", classes)),
        ];
        return [.. Number(1, 8), .. Nested(7, graph), .. Nested(8, Number(2, 17))];
    }

    private static byte[] Tensor(string name, float[] values, int rows, int columns) =>
        [.. Number(1, rows), .. Number(1, columns), .. Number(2, Float), .. Text(8, name), .. Nested(9, MemoryMarshal.AsBytes(values.AsSpan()))];

    private static byte[] Row(string name, int length) =>
        [.. Text(1, name), .. Nested(2, Nested(1, [.. Number(1, Float), .. Nested(2, [.. Nested(1, Number(1, 1)), .. Nested(1, Number(1, length))])]))];

    private static byte[] Text(int field, string text) => Nested(field, Encoding.UTF8.GetBytes(text));

    private static byte[] Nested(int field, ReadOnlySpan<byte> content) => [.. Varint(field << 3 | 2), .. Varint(content.Length), .. content];

    private static byte[] Number(int field, int value) => [.. Varint(field << 3), .. Varint(value)];

    private static byte[] Varint(int value) => value < 128 ? [(byte)value] : [(byte)(value | 128), .. Varint(value >> 7)];
}
