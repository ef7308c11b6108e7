using Microsoft.ML.OnnxRuntime;

namespace RfddlFast.Benchmarks.Peers;

/// <summary>ONNX Runtime on the network of small_cnn.py: one thread, and input and output bound in advance.</summary>
internal sealed class CnnPeer : IDisposable
{
    private readonly InferenceSession _session;
    private readonly OrtIoBinding _binding;
    private readonly RunOptions _run = new();
    private readonly OrtValue _boundInput;
    private readonly OrtValue _boundOutput;
    private readonly float[] _input;
    private readonly float[] _scores;

    public CnnPeer(string path, SampleShape picture, int classes)
    {
        _input = new float[picture.ValueCount];
        _scores = new float[classes];
        using var options = new SessionOptions { IntraOpNumThreads = 1, InterOpNumThreads = 1 };
        _session = new InferenceSession(path, options);
        _boundInput = OrtValue.CreateTensorValueFromMemory(_input, [1, 1, picture.Height, picture.Width]);
        _boundOutput = OrtValue.CreateTensorValueFromMemory(_scores, [1, classes]);
        _binding = _session.CreateIoBinding();
        _binding.BindInput("x", _boundInput);
        _binding.BindOutput("y", _boundOutput);
    }

    /// <summary>A grey picture as the network was trained to take it. This is left out of its time.</summary>
    public static float[] Centre(float[] pixels) => Array.ConvertAll(pixels, pixel => (pixel - 128) / 64);

    /// <summary>The label, which these data sets count from 0.</summary>
    public int Predict(ReadOnlySpan<float> centred)
    {
        centred.CopyTo(_input);
        _session.RunWithBinding(_run, _binding);
        int best = 0;
        for (int label = 1; label < _scores.Length; label++)
            best = _scores[label] > _scores[best] ? label : best;
        return best;
    }

    public void Dispose()
    {
        foreach (IDisposable each in (IDisposable[])[_binding, _boundInput, _boundOutput, _run, _session])
            each.Dispose();
    }
}
