using RfddlFast.Benchmarks.Peers;
using RfddlFast.Benchmarks.Reporting;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>One picture or signal to a label under the best preset, beside the usual classifiers of each.</summary>
internal static class PatchPrediction
{
    private const double SecondsToWarmUp = 1, SecondsForAll = 2;

    public static string[] PictureNames => ["neu_steel", "scenes15"];

    public static string[] SignalNames => ["GunPoint", "OSULeaf", "Epilepsy"];

    public static void Picture(string name, Report report)
    {
        Problem problem = Problems.Get(name);
        string what = $"picture label, {name}";
        double ours = Describe(what, problem, report);
        using var cnn = new CnnPeer(PythonPeer.TrainCnn(name), problem.Shape!.Value, problem.Classes.Length);
        float[][] pictures = new SampleRing(problem).Samples;
        float[][] centred = Array.ConvertAll(pictures, CnnPeer.Centre);
        double[] seconds = SecondsForOne(
            () => Array.ForEach(pictures, picture => problem.Best.Predict(picture)),
            () => Array.ForEach(centred, picture => cnn.Predict(picture)));
        HogFigures hog = PythonPeer.TimeHog(name);

        double ofCnn = problem.Accuracy(pixels => problem.ClassOf($"{cnn.Predict(CnnPeer.Centre(pixels))}"), int.MaxValue);
        report.Compare(what, seconds[0], "HOG and SVM", hog.DescriptorSeconds + hog.SvmSeconds, ours, hog.Accuracy);
        report.Compare(what, seconds[0], $"HOG alone, {hog.DescriptorLength} values", hog.DescriptorSeconds);
        report.Compare(what, seconds[0], "small CNN", seconds[1], ours, ofCnn);
    }

    public static void Signal(string name, Report report)
    {
        Problem problem = Problems.Get(name);
        string what = $"signal label, {name}";
        double ours = Describe(what, problem, report);
        float[][] signals = new SampleRing(problem).Samples;
        double seconds = SecondsForOne(() => Array.ForEach(signals, signal => problem.Best.Predict(signal)))[0];
        (double peerSeconds, double accuracy) = PythonPeer.TimeMiniRocket(name);
        report.Compare(what, seconds, "MiniRocket", peerSeconds, ours, accuracy);
    }

    /// <summary>Notes what was chosen, on which the time depends, and returns its accuracy.</summary>
    private static double Describe(string what, Problem problem, Report report)
    {
        DirectSummary chosen = problem.Best.Direct!;
        report.Note(what, $"{chosen.View}, {chosen.Cells} cells, {chosen.AnchorCount} anchors");
        return problem.Accuracy(problem.Best);
    }

    private static double[] SecondsForOne(params Action[] passesOverTheRing)
    {
        Clock.Medians(SecondsToWarmUp, passesOverTheRing);
        return Array.ConvertAll(Clock.Medians(SecondsForAll, passesOverTheRing), seconds => seconds / SampleRing.Count);
    }
}
