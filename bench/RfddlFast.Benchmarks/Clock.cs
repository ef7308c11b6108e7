using System.Diagnostics;

namespace RfddlFast.Benchmarks;

/// <summary>Times work that is too slow or too varied for BenchmarkDotNet. The contenders take turns.</summary>
internal static class Clock
{
    private const int MostRounds = 201;

    // Compilation is nothing beside a run this long, so it needs no warm-up.
    private const double LongRun = 5;

    /// <summary>Each contender's median, from as many rounds as begin within the time.</summary>
    public static double[] Medians(double seconds, params Action[] contenders)
    {
        double[] first = Array.ConvertAll(contenders, Seconds);
        if (first.Max() > LongRun)
            return first;
        List<double[]> rounds = [];
        for (double spent = 0; spent < seconds && rounds.Count < MostRounds; spent += rounds[^1].Sum())
            rounds.Add(Array.ConvertAll(contenders, Seconds));
        return [.. contenders.Select((_, i) => rounds.Select(round => round[i]).Order().ElementAt(rounds.Count / 2))];
    }

    public static double Seconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
