// Predicts on .NET Framework, and compares with the answers that the managed library wrote.
using System.Globalization;
using RfddlFast.Interop;

if (args.Contains("--without-library"))
{
    Check.Throws<DllNotFoundException>(() => NativeModel.Load("digits.rfddl"), "./build.sh publish --only library");
    return;
}

var answers = (
    from line in File.ReadLines("answers.txt")
    let fields = line.Split(';')
    select new { Sample = Floats(fields[0]), Label = fields[1], Familiarity = Floats(fields[2])[0], Shares = Floats(fields[3]) })
    .ToArray();
NativeModel model = NativeModel.Load("digits.rfddl");
float[] sample = answers[0].Sample, shares = new float[model.Labels.Count];
Check.That(model.FeatureCount == 64 && string.Concat(model.Labels) == "0123456789", "it has 64 features and ten digits");
Check.That(model.HasFamiliarity, "the accurate preset has familiarity");

float farthest = 0;
int agreed = 0;
foreach (var answer in answers)
{
    model.PredictProbabilities(answer.Sample, shares);
    string label = model.Predict(answer.Sample, out float familiarity);
    farthest = Math.Max(farthest, Math.Abs(familiarity - answer.Familiarity));
    farthest = Math.Max(farthest, shares.Zip(answer.Shares, (share, expected) => Math.Abs(share - expected)).Max());
    agreed += label == answer.Label && model.Predict(answer.Sample) == label ? 1 : 0;
}

Check.That(agreed > 0 && agreed == answers.Length, $"{agreed} of {answers.Length} labels are the managed library's");
Check.That(farthest < 1e-3, $"probabilities and familiarity are within {farthest}");

// A collection stops every thread with a signal, also those that are inside the C library's own runtime.
bool AgreesOnAll() => answers.All(answer => model.Predict(answer.Sample) == answer.Label);
Task<bool>[] threads = [.. Enumerable.Range(0, 4).Select(_ => Task.Run(AgreesOnAll))];
while (!Task.WaitAll(threads, millisecondsTimeout: 1))
    GC.Collect();
Check.That(threads.All(thread => thread.Result), "threads share a model");

// The C library handles SIGSEGV, which Mono needs for this.
Check.Throws<NullReferenceException>(() => args.FirstOrDefault()!.GetType(), "");

using NativeModel small = NativeModel.Load(File.ReadAllBytes("sides.rfddl"));
float[] right = [0, 1, 1], pair = new float[2];
Check.That(small.Predict(right) == "größer" && small.PredictIndex(right) == 0, "labels are UTF-8");
Check.That(!small.HasFamiliarity, "the default preset has no familiarity");

// The smallest object, made this often, would overflow Mono's nursery of 4 MB.
GC.Collect();
int collections = GC.CollectionCount(0);
for (int round = 0; round < 300_000; round++)
{
    small.Predict(right);
    small.PredictProbabilities(right, pair);
    model.Predict(sample, out _);
}

Check.That(GC.CollectionCount(0) == collections, "predictions allocate nothing");

Check.Throws<InvalidOperationException>(() => small.Predict(right, out _), "no familiarity");
Check.Throws<ArgumentException>(() => model.Predict(right), "has 3 values, but the model has 64 features");
Check.Throws<ArgumentException>(() => model.PredictProbabilities(sample, pair), "has 2 values, but the model has 10 classes");
Check.Throws<ArgumentException>(() => small.Predict([0, float.NaN, 1]), "feature 1");
Check.Throws<InvalidDataException>(() => NativeModel.Load("answers.txt"), "answers.txt: ");
Check.Throws<InvalidDataException>(() => NativeModel.Load([]), "model");
Check.Throws<FileNotFoundException>(() => NativeModel.Load("absent.rfddl"), "absent.rfddl");
model.Dispose();
model.Dispose();
Check.Throws<ObjectDisposedException>(() => model.Predict(sample), nameof(NativeModel));

static float[] Floats(string text) => Array.ConvertAll(text.Split(' '), cell => float.Parse(cell, CultureInfo.InvariantCulture));
