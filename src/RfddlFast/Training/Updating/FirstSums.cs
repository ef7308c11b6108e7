using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>Gives a model that has just been trained the sums of its samples. Its head stays as it is.</summary>
internal static class FirstSums
{
    /// <param name="model">Its anchors, if any, are training samples.</param>
    /// <param name="samples">What its chain takes.</param>
    /// <param name="call">Of its training.</param>
    /// <param name="landmarkRows">The samples that are its landmarks.</param>
    public static DirectContent Add(DirectContent model, Samples samples, TrainingCall call, int[] landmarkRows)
    {
        int[] places = call.Classes.Places(), rows = [.. Enumerable.Range(0, samples.Count).Except(model.Summary.DroppedRows)];
        var all = new NewRows(rows, Array.ConvertAll(rows, row => places[row]), Array.ConvertAll(rows, call.Classes.WeightOf));
        ClassSums[] counted = SumsAdder.Counted(model.Chain.Head.ClassCount, all.Classes, all.Weights);
        bool anchorsAreAll = model.Summary.AnchorCount == rows.Length;
        SumsAdder.RequireRoom(Array.ConvertAll(counted, each => each.Rows), model.Chain.Head.FeatureCount, anchorsAreAll);

        using var bench = new Bench(call.Path, call.Options.Threads, call.Cancellation);
        var adder = new SumsAdder(bench, model.Chain);
        var sums = new TrainingSums(
            anchorsAreAll ? counted : adder.Add(Array.ConvertAll(counted, _ => ClassSums.None), samples, all),
            model.Origins?.Classes ?? Array.ConvertAll(landmarkRows, row => places[row]),
            anchorsAreAll ? all.Weights : [],
            model.Sharpness,
            Strangeness: 1,
            RowsSeen: samples.Count);
        var rule = new RefittedRule(bench, adder.Solve(sums, model.Summary.Ridge), sums.Classes);
        return model with { Sums = sums with { Strangeness = rule.Strangeness() } };
    }
}
