using System.Diagnostics;
using RfddlFast;
using RfddlFast.Data;

string folder = args is [var given] ? given : "samples/digits";
var train = Dataset.Load(Path.Combine(folder, "train.csv"));
var test = Dataset.Load(Path.Combine(folder, "test.csv"));

using var trainer = new RfddlTrainer();
long start = Stopwatch.GetTimestamp();
RfddlModel<string> model = trainer.Train(train.Samples, train.Labels.AsSpan());
TimeSpan firstTraining = Stopwatch.GetElapsedTime(start);
TimeSpan training = WarmMedian(() => trainer.Train(train.Samples, train.Labels.AsSpan()));

var predicted = new string[test.Count];
TimeSpan prediction = WarmMedian(() => model.Predict(test.Samples, predicted));
int correct = predicted.Zip(test.Labels).Count(pair => pair.First == pair.Second);

BackendInfo backend = Rfddl.DescribeBackend();
Console.WriteLine($"""
    Handwritten digits   {train.Count} to train on, {test.Count} held out, {train.FeatureCount} features
    Held-out accuracy    {100.0 * correct / test.Count:F2} % ({correct} of {test.Count})
    Training time        {training.TotalMilliseconds:F1} ms warm ({firstTraining.TotalMilliseconds:F0} ms cold, with JIT compilation)
    Time per prediction  {prediction.TotalNanoseconds / test.Count:F0} ns warm, in a batch on one thread
    SIMD path            {Rfddl.Simd}
    Back end             {backend.Name} ({backend.Details})
    """);

// Repeats the work for a second. The JIT has the first half to optimise it, and the second half is timed.
static TimeSpan WarmMedian(Action work)
{
    List<TimeSpan> times = [];
    for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 1 || times.Count < 3;)
    {
        TimeSpan before = clock.Elapsed;
        work();
        if (before.TotalSeconds >= 0.5)
            times.Add(clock.Elapsed - before);
    }

    times.Sort();
    return times[times.Count / 2];
}
