using System.Collections.Concurrent;
using System.Diagnostics;

namespace RfddlFast.Experiments.Running;

/// <summary>One measurement, known by its setting, method and split.</summary>
internal sealed record Job(Setting Setting, string Method, int Split, Func<Scene, Finding> Measure)
{
    /// <summary>Whether it takes its parameters from another job's search, and so should run after it.</summary>
    public bool Borrows => Setting.SearchedOn(Method) != Setting;

    public override string ToString() => $"{Setting}, split {Split + 1}, {Method}";
}

/// <summary>
/// Runs the jobs that a ledger lacks. Those of one scene go together, so that they share its loading and its folds.
/// </summary>
internal static class Runner
{
    public static void Run(
        string name,
        IEnumerable<Job> jobs,
        Ledger ledger,
        int workers,
        TextWriter progress,
        Ledger? earlier = null)
    {
        Job[] pending = [.. jobs.Where(ledger.Lacks).OrderBy(job => job.Borrows).ThenBy(job => job.Split)];
        var scenes = Partitioner.Create(
            [.. pending.GroupBy(job => (job.Setting, job.Split, job.Borrows))],
            EnumerablePartitionerOptions.NoBuffering);
        int done = 0;
        Parallel.ForEach(scenes, new ParallelOptions { MaxDegreeOfParallelism = workers }, group =>
        {
            var scene = new Scene(group.Key.Setting, group.Key.Split, earlier);
            using Tuner tuner = scene.Tuner;
            foreach (Job job in group)
            {
                long start = Stopwatch.GetTimestamp();
                ledger.Add(new($"{job.Setting}", job.Method, job.Split, Measure(job, scene)));
                string count = $"{Interlocked.Increment(ref done)}/{pending.Length}";
                double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
                progress.WriteLine($"{name} {count}: {job} ({seconds:F1} s)");
            }
        });
    }

    private static Finding Measure(Job job, Scene scene)
    {
        try
        {
            return job.Measure(scene);
        }
        catch (ArithmeticException failure)
        {
            throw new ArithmeticException($"{job}: {failure.Message}");
        }
    }
}
