using System.Diagnostics;
using RfddlFast;
using RfddlFast.Data;

string samples = args is [var given] ? given : "samples";
BackendInfo backend = Rfddl.DescribeBackend();
Console.WriteLine($"SIMD path            {Rfddl.Simd}");
Console.WriteLine($"Back end             {backend.Name} ({backend.Details})");

Compare("Pictures of cloth", "weaves/train", "weaves/test");
Compare("Vibration signals", "vibrations/train.ts", "vibrations/test.ts");
Compare("Handwritten digits", "digits/train.csv", "digits/test.csv");

Console.WriteLine();
Console.WriteLine("The cloth and the vibrations are made up. They are shifted at random, which defeats raw values.");
Console.WriteLine("Times are warm, after JIT compilation. Labels are timed in a batch on one thread.");

void Compare(string title, string trainPath, string testPath)
{
    var train = Dataset.Load(Path.Combine(samples, trainPath), DatasetOptions.Best);
    var test = Dataset.Load(Path.Combine(samples, testPath), DatasetOptions.Best);
    RfddlOptions[] presets = [RfddlOptions.Best, RfddlOptions.Accurate, new()];
    Result[] results = Array.ConvertAll(presets, options => Measure(options, train, test));

    Console.WriteLine();
    Console.WriteLine($"{title,-21}{train.Count} to train on, {test.Count} held out, {train.FeatureCount} values each");
    WriteRow("", ["--preset best", "--preset accurate", "default (RFDDL-e)"]);
    WriteRow("Features", results.Select(each => each.View == FeatureView.Patches ? "learned from patches" : "raw values"));
    WriteRow("Held-out accuracy", results.Select(each => Accuracy(each.Correct, test.Count)));
    WriteRow("Time for a label", results.Select(each => $"{each.Prediction.TotalMicroseconds / test.Count:F2} us"));
    WriteRow("Training time", results.Select(each => $"{each.Training.TotalMilliseconds:F1} ms"));
}

static Result Measure(RfddlOptions options, Dataset train, Dataset test)
{
    using var trainer = new RfddlTrainer(options);
    RfddlModel<string> model = trainer.Train(train.Samples, train.Labels.AsSpan());
    TimeSpan training = WarmMedian(() => trainer.Train(train.Samples, train.Labels.AsSpan()));

    var predicted = new string[test.Count];
    TimeSpan prediction = WarmMedian(() => model.Predict(test.Samples, predicted));
    int correct = predicted.Zip(test.Labels).Count(pair => pair.First == pair.Second);
    return new(model.Direct?.View, correct, training, prediction);
}

static string Accuracy(int correct, int count) => $"{100.0 * correct / count:F2} % ({correct} of {count})";

static void WriteRow(string name, IEnumerable<string> cells) =>
    Console.WriteLine($"{name,-21}{string.Concat(cells.Select(cell => cell.PadRight(24))).TrimEnd()}");

// Repeats the work for over half a second. The JIT has the first half to optimise it, and the second half is timed.
static TimeSpan WarmMedian(Action work)
{
    List<TimeSpan> times = [];
    for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 0.6 || times.Count < 3;)
    {
        TimeSpan before = clock.Elapsed;
        work();
        if (before.TotalSeconds >= 0.3)
            times.Add(clock.Elapsed - before);
    }

    times.Sort();
    return times[times.Count / 2];
}

internal sealed record Result(FeatureView? View, int Correct, TimeSpan Training, TimeSpan Prediction);
