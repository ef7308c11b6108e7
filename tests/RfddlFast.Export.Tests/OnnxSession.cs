using System.Globalization;
using System.Runtime.InteropServices;
using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;

namespace RfddlFast.Export.Tests;

/// <summary>A model's export under ONNX Runtime.</summary>
internal sealed class OnnxSession : IDisposable
{
    private readonly RfddlModel<string> _model;

    // Unless it is told before it loads, the runtime reports its use over the network. On Unix, only setenv reaches native code.
    static OnnxSession()
    {
        if (OperatingSystem.IsWindows())
            Environment.SetEnvironmentVariable("ORT_DISABLE_TELEMETRY", "1");
        else
            Assert.Equal(0, SetVariable([.. "ORT_DISABLE_TELEMETRY\0"u8], [.. "1\0"u8], overwrites: 1));
    }

    public OnnxSession(RfddlModel<string> model)
    {
        using var options = new SessionOptions { IntraOpNumThreads = 1 };
        _model = model;
        Session = new(model.ToOnnx(), options);
    }

    public InferenceSession Session { get; }

    public Answer[] Run(float[][] rows)
    {
        var input = new DenseTensor<float>(rows.SelectMany(row => row).ToArray(), [rows.Length, _model.FeatureCount]);
        using var results = Session.Run([NamedOnnxValue.CreateFromTensor("X", input)]);
        string[] labels = results[0].ElementType == TensorElementType.String
            ? [.. results[0].AsTensor<string>().Select(label => label == "" ? null : label)]
            : [.. results[0].AsTensor<long>().Select(n => n == long.MinValue ? null : n.ToString(CultureInfo.InvariantCulture))];
        float[][] probabilities = [.. results[1].AsTensor<float>().Chunk(_model.Labels.Length)];
        float[] familiarity = _model.HasFamiliarity ? [.. results[2].AsTensor<float>()] : new float[rows.Length];
        Assert.Equal([rows.Length, rows.Length, rows.Length], [labels.Length, probabilities.Length, familiarity.Length]);
        return [.. labels.Select((label, row) => new Answer(label, probabilities[row], familiarity[row]))];
    }

    public void Dispose() => Session.Dispose();

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetVariable(byte[] name, byte[] value, int overwrites);
}
