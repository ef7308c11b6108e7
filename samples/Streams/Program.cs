// Learns from a made-up recording of a motion sensor, and then follows a live one. See docs/signals.md.
using System.Text;
using RfddlFast;
using RfddlFast.Data;
using RfddlFast.Inputs;

var random = new Random(1);
string[] motions = ["resting", "walking", "running"];

var recording = new StringBuilder("x,y,motion\n");
for (int stretch = 0; stretch < 18; stretch++)
{
    string motion = motions[stretch % motions.Length];
    foreach ((float x, float y) in Sense(motion, steps: 300))
        recording.AppendLine(FormattableString.Invariant($"{x},{y},{motion}"));
}

Dataset windows = Dataset.Load(Encoding.UTF8.GetBytes(recording.ToString()), new() { Window = 64, Hop = 32 });
RfddlModel<string> model = windows.Train(RfddlOptions.Best);

SlidingWindow window = SlidingWindow.For(model, hop: 64);
foreach ((float x, float y) in motions.SelectMany(motion => Sense(motion, steps: 128)))
{
    if (window.Push([x, y]))
        Console.WriteLine($"step {window.StepCount}: {model.Predict(window)}");
}

// Each stretch has a pace and a phase of its own.
IEnumerable<(float X, float Y)> Sense(string motion, int steps)
{
    float swing = motion == "resting" ? 0 : 1;
    float pace = (motion == "running" ? 0.7f : 0.3f) * (0.9f + 0.2f * random.NextSingle());
    float phase = float.Tau * random.NextSingle();
    for (int step = 0; step < steps; step++, phase += pace)
        yield return (swing * MathF.Sin(phase) + Noise(), swing * MathF.Cos(2 * phase) / 2 + Noise());
}

float Noise() => 0.6f * (random.NextSingle() - 0.5f);
