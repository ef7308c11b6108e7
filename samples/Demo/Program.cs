using System.Diagnostics;
using RfddlFast;
using RfddlFast.Data;

string folder = args is [var given] ? given : "samples/digits";
var train = Dataset.Load(Path.Combine(folder, "train.csv"));
var test = Dataset.Load(Path.Combine(folder, "test.csv"));

Result[] results = [Measure(new RfddlOptions()), Measure(RfddlOptions.Accurate)];
BackendInfo backend = Rfddl.DescribeBackend();

Console.WriteLine($"Handwritten digits   {train.Count} to train on, {test.Count} held out, {train.FeatureCount} features");
Console.WriteLine($"SIMD path            {Rfddl.Simd}");
Console.WriteLine($"Back end             {backend.Name} ({backend.Details})");
Console.WriteLine();
WriteRow("", ["default (RFDDL-e)", "--preset accurate (direct)"]);
WriteRow("Held-out accuracy", results.Select(each => Accuracy(each.Correct)));
WriteRow("Time for a label", results.Select(each => $"{each.Prediction.TotalNanoseconds / test.Count:F0} ns"));
WriteRow("Training time", results.Select(each => $"{each.Training.TotalMilliseconds:F1} ms"));
Console.WriteLine();
Console.WriteLine("Times are warm, after JIT compilation. Labels are timed in a batch on one thread.");

Result Measure(RfddlOptions options)
{
    using var trainer = new RfddlTrainer(options);
    RfddlModel<string> model = trainer.Train(train.Samples, train.Labels.AsSpan());
    TimeSpan training = WarmMedian(() => trainer.Train(train.Samples, train.Labels.AsSpan()));

    var predicted = new string[test.Count];
    TimeSpan prediction = WarmMedian(() => model.Predict(test.Samples, predicted));
    return new(predicted.Zip(test.Labels).Count(pair => pair.First == pair.Second), training, prediction);
}

string Accuracy(int correct) => $"{100.0 * correct / test.Count:F2} % ({correct} of {test.Count})";

static void WriteRow(string name, IEnumerable<string> cells) =>
    Console.WriteLine($"{name,-21}{string.Concat(cells.Select(cell => cell.PadRight(24))).TrimEnd()}");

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

internal sealed record Result(int Correct, TimeSpan Training, TimeSpan Prediction);
