using System.Text.Json;
using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Validation;

/// <summary>How well the familiarity of a model of one class tells its own samples from strangers.</summary>
internal sealed class OneClassScore
{
    public OneClassScore(RfddlModel<string> model, Dataset data, RejectionScore refused)
    {
        Refused = refused;
        if (refused.Known.Total == 0 || refused.Unknown.Total == 0)
            return;

        (int known, int strangers) = (0, 0);
        Curve.Add((0, 0));
        float[] familiarity = model.PredictFamiliarity(data.Samples);
        foreach (var alike in Enumerable.Range(0, data.Count).GroupBy(row => familiarity[row]).OrderBy(rows => rows.Key))
        {
            known += alike.Count(row => data.Labels[row] == model.Labels[0]);
            strangers += alike.Count(row => data.Labels[row] != model.Labels[0]);
            Curve.Add(((double)known / refused.Known.Total, (double)strangers / refused.Unknown.Total));
        }

        RocAuc = Curve.Zip(Curve.Skip(1), (from, to) => (to.Known - from.Known) * (from.Strangers + to.Strangers) / 2).Sum();
    }

    public RejectionScore Refused { get; }

    /// <summary>The shares that each limit of familiarity would refuse. Empty unless there are samples of both kinds.</summary>
    public List<(double Known, double Strangers)> Curve { get; } = [];

    public double? RocAuc { get; }

    public void Write(TextWriter text)
    {
        text.WriteLine($"Refused, with a familiarity of {Refused.Share} or less:");
        text.WriteLine($"  known samples  {Refused.Known}");
        text.WriteLine($"  strangers      {Refused.Unknown}");
        if (RocAuc is double area)
            text.WriteLine($"ROC AUC {area:F4}");
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteNumber("samples", Refused.Known.Total + Refused.Unknown.Total);
        Refused.Write(json);
        json.WriteNumberOrNull("roc_auc", RocAuc);
    }
}
