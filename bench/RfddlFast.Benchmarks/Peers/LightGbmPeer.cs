using System.Runtime.InteropServices;

namespace RfddlFast.Benchmarks.Peers;

/// <summary>
/// LightGBM through its C API, on one thread, with the settings of bench/python/large_tables.py. It stops early on rows that it
/// holds back from the training ones, and answers through its fast path for single rows.
/// </summary>
internal sealed unsafe partial class LightGbmPeer : IDisposable
{
    private const string Library = "lib_lightgbm";
    private const string Settings = "learning_rate=0.1 num_leaves=31 lambda_l2=1 num_threads=1 seed=0 verbose=-1";
    private const int MostRounds = 2000, Patience = 50;
    private const double LeastGain = 1e-4, ValidationShare = 0.15;

    // A label needs no probabilities, so it asks for the raw scores.
    private const int Float32 = 0, RawScores = 1;

    private readonly nint _training;
    private readonly nint _validation;
    private readonly nint _booster;
    private readonly nint _fastPath;
    private readonly double[] _scores;

    public LightGbmPeer(Problem problem)
    {
        int classes = problem.Classes.Length;
        float[][] rows = [.. Enumerable.Range(0, problem.Training.Count).Select(problem.TrainingRow)];
        float[] labels = [.. problem.Training.Labels.Select(label => (float)problem.ClassOf(label))];
        int[] held = HoldBack(labels), kept = [.. Enumerable.Range(0, rows.Length).Except(held)];
        (float[] keptValues, float[] heldValues) = (Values(kept), Values(held));
        string objective = classes > 2 ? $"objective=multiclass num_class={classes}" : "objective=binary";

        long start = TimeProvider.System.GetTimestamp();
        _training = NewDataset(keptValues, Array.ConvertAll(kept, row => labels[row]), reference: 0);
        _validation = NewDataset(heldValues, Array.ConvertAll(held, row => labels[row]), _training);
        Check(LGBM_BoosterCreate(_training, $"{Settings} {objective}", out _booster));
        Check(LGBM_BoosterAddValidData(_booster, _validation));
        Rounds = Boost();
        TrainingSeconds = TimeProvider.System.GetElapsedTime(start).TotalSeconds;

        Check(LGBM_BoosterPredictForMatSingleRowFastInit(
            _booster, RawScores, 0, Rounds, Float32, rows[0].Length, "num_threads=1", out _fastPath));
        _scores = new double[classes > 2 ? classes : 1];

        float[] Values(int[] chosen) => [.. chosen.SelectMany(row => rows[row])];
    }

    public int Rounds { get; }

    public double TrainingSeconds { get; }

    /// <summary>The bytes of its model's file, which is text.</summary>
    public long Size
    {
        get
        {
            Check(LGBM_BoosterSaveModelToString(_booster, 0, Rounds, 0, 0, out long length, null));
            return length - 1;
        }
    }

    /// <summary>A place in the problem's classes.</summary>
    public int Predict(float[] sample)
    {
        fixed (float* values = sample)
        fixed (double* scores = _scores)
            Check(LGBM_BoosterPredictForMatSingleRowFast(_fastPath, values, out _, scores));
        if (_scores.Length == 1)
            return _scores[0] > 0 ? 1 : 0;
        int best = 0;
        for (int k = 1; k < _scores.Length; k++)
            best = _scores[k] > _scores[best] ? k : best;
        return best;
    }

    public void Dispose()
    {
        Check(LGBM_FastConfigFree(_fastPath));
        Check(LGBM_BoosterFree(_booster));
        Check(LGBM_DatasetFree(_validation));
        Check(LGBM_DatasetFree(_training));
    }

    private static int[] HoldBack(float[] labels)
    {
        int[] order = [.. Enumerable.Range(0, labels.Length)];
        new Random(0).Shuffle(order);
        return [.. order.GroupBy(row => labels[row]).SelectMany(rows => rows.Take((int)(ValidationShare * rows.Count())))];
    }

    private static nint NewDataset(float[] values, float[] labels, nint reference)
    {
        int features = values.Length / labels.Length;
        Check(LGBM_DatasetCreateFromMat(values, Float32, labels.Length, features, 1, Settings, reference, out nint dataset));
        Check(LGBM_DatasetSetField(dataset, "label", labels, labels.Length, Float32));
        return dataset;
    }

    private static void Check(int status)
    {
        if (status != 0)
            throw new InvalidOperationException($"LightGBM failed: {Marshal.PtrToStringUTF8(LGBM_GetLastError())}");
    }

    /// <summary>The number of rounds after which the held rows' log loss was least.</summary>
    private int Boost()
    {
        (int best, double least) = (0, double.MaxValue);
        for (int round = 1; round <= Math.Min(MostRounds, best + Patience); round++)
        {
            Check(LGBM_BoosterUpdateOneIter(_booster, out _));
            Check(LGBM_BoosterGetEval(_booster, 1, out _, out double loss));
            if (loss < least - LeastGain)
                (best, least) = (round, loss);
        }

        return best;
    }

    [LibraryImport(Library)]
    private static partial nint LGBM_GetLastError();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int LGBM_DatasetCreateFromMat(
        [In] float[] values, int type, int rows, int columns, int isRowMajor, string settings, nint reference, out nint dataset);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int LGBM_DatasetSetField(nint dataset, string field, [In] float[] values, int count, int type);

    [LibraryImport(Library)]
    private static partial int LGBM_DatasetFree(nint dataset);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int LGBM_BoosterCreate(nint dataset, string settings, out nint booster);

    [LibraryImport(Library)]
    private static partial int LGBM_BoosterAddValidData(nint booster, nint dataset);

    [LibraryImport(Library)]
    private static partial int LGBM_BoosterUpdateOneIter(nint booster, out int isFinished);

    [LibraryImport(Library)]
    private static partial int LGBM_BoosterGetEval(nint booster, int dataset, out int count, out double onlyMetric);

    [LibraryImport(Library)]
    private static partial int LGBM_BoosterSaveModelToString(
        nint booster, int firstRound, int rounds, int importance, long room, out long length, byte* text);

    [LibraryImport(Library)]
    private static partial int LGBM_BoosterFree(nint booster);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int LGBM_BoosterPredictForMatSingleRowFastInit(
        nint booster, int answer, int firstRound, int rounds, int type, int columns, string settings, out nint fastPath);

    [LibraryImport(Library)]
    private static partial int LGBM_BoosterPredictForMatSingleRowFast(
        nint fastPath, float* values, out long count, double* scores);

    [LibraryImport(Library)]
    private static partial int LGBM_FastConfigFree(nint fastPath);
}
