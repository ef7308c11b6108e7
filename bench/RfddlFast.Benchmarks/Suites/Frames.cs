using System.Runtime.InteropServices;
using RfddlFast.Benchmarks.Peers;
using RfddlFast.Benchmarks.Reporting;
using RfddlFast.Diagnostics;
using RfddlFast.Inputs;
using RfddlFast.Simd;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>A frame to a sample, against a plain read and OpenCV, and what a picture adds to a prediction.</summary>
internal static class Frames
{
    private const int Side = 32, Classes = 20;
    private const double Seconds = 0.2;

    // Each contender repeats its work, so that the clock's own cost and the other contender's caches do not show.
    private const int FrameRepeats = 10, PictureRepeats = 1000;

    private static readonly FrameFormat[] Formats = Enum.GetValues<FrameFormat>();

    public static void Run(Report report)
    {
        foreach (int channels in new[] { 1, 3 })
        {
            Shrink(report, "VGA", 640, 480, channels);
            Shrink(report, "1080p", 1920, 1080, channels);
            Convert(report, channels);
        }
    }

    private static void Shrink(Report report, string size, int width, int height, int channels)
    {
        double[] openCv = PythonPeer.TimeOpenCv(width, height, Side, channels);
        var reader = new FrameReader(SampleShape.Picture(Side, Side, channels));
        var limits = MachineLimits.For(SimdPaths.Best);
        foreach (FrameFormat format in Formats)
        {
            var frame = new NoiseFrame(format, width, height);
            double[] seconds = Time(FrameRepeats, () => reader.Read(frame.View), () => limits.Read(frame.Floats));
            string what = $"{size} {format} to {Side} × {Side} in {ColourOf(channels)}";
            report.Compare(what, seconds[0], "a plain read", seconds[1]);
            report.Compare(what, seconds[0], "OpenCV", openCv[(int)format]);
        }
    }

    private static void Convert(Report report, int channels)
    {
        RfddlModel<int> model = TrainOnNoise(SampleShape.Picture(Side, Side, channels));
        FrameReader reader = FrameReader.For(model);
        foreach (FrameFormat format in Formats)
        {
            var frame = new NoiseFrame(format, Side, Side);
            SampleBuffer sample = reader.Read(frame.View);
            double[] seconds = Time(PictureRepeats, () => model.Predict(reader.Read(frame.View)), () => model.Predict(sample));
            string times = $"{Report.Time(seconds[0])}, and {Report.Time(seconds[1])} for the bare prediction";
            report.Note(
                $"{Side} × {Side} {format} to a label, in {ColourOf(channels)}",
                $"{times}: {(seconds[0] - seconds[1]) * 1e9:F0} ns or {seconds[0] / seconds[1] - 1:P0} more");
        }
    }

    private static double[] Time(int repeats, params Action[] contenders)
    {
        Action[] repeated = Array.ConvertAll(contenders, work => (Action)(() => Repeat(work, repeats)));

        // The first figures are dropped: they give the JIT time to compile its last tier.
        Clock.Medians(Seconds, repeated);
        return Array.ConvertAll(Clock.Medians(Seconds, repeated), seconds => seconds / repeats);
    }

    private static void Repeat(Action work, int times)
    {
        for (int i = 0; i < times; i++)
            work();
    }

    private static string ColourOf(int channels) => channels == 1 ? "grey" : "colour";

    /// <summary>A linear model, beside whose short prediction the conversion shows most.</summary>
    private static RfddlModel<int> TrainOnNoise(SampleShape shape)
    {
        var random = new Random(1);
        int[] labels = [.. Enumerable.Range(0, 5 * Classes).Select(row => row % Classes)];
        float[] levels = [.. Enumerable.Range(0, labels.Length * shape.ValueCount).Select(_ => (float)random.Next(256))];
        return Rfddl.Train<int>(new Samples(levels, shape.ValueCount).WithShape(shape), labels);
    }

    /// <summary>Opaque noise that starts on a cache line.</summary>
    private sealed class NoiseFrame
    {
        private readonly (FrameFormat Format, int Width, int Height) _kind;
        private readonly AlignedFloats _memory;

        public NoiseFrame(FrameFormat format, int width, int height)
        {
            _kind = (format, width, height);
            int bytes = format == FrameFormat.Nv12 ? width * height * 3 / 2 : width * height * format.PixelBytes();
            _memory = new(bytes / sizeof(float));

            // The plain read adds these as floats, so none is subnormal, which some processors are slow on.
            new Random(1).NextBytes(Bytes);
            for (int i = 3; i < bytes; i += 4)
                Bytes[i] = format is FrameFormat.Rgba or FrameFormat.Bgra ? byte.MaxValue : (byte)(Bytes[i] | 0x10);
        }

        public Span<float> Floats => _memory.Span;

        public FrameView View => new(Bytes, _kind.Width, _kind.Height, _kind.Format);

        private Span<byte> Bytes => MemoryMarshal.AsBytes(Floats);
    }
}
