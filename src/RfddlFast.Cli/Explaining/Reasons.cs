using System.Text.Json;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Wording;
using RfddlFast.Inputs;

namespace RfddlFast.Cli.Explaining;

/// <summary>How far one part of a sample moved its score. The value is a column's number or category.</summary>
internal sealed record Reason(Part Part, object? Value, double Contribution)
{
    public string Text => Value switch
    {
        // Numbers are shown as they were typed, whether they were kept as floats or as doubles.
        double number => $"{Part.Name} = {((float)number == number ? $"{(float)number}" : $"{number:G10}")}",
        "" => $"{Part.Name} = (missing)",
        string category => $"{Part.Name} = {category.ReplaceLineEndings(" ")}",
        _ => Part.Column?.Kind == ColumnKind.Category ? $"{Part.Name} = (unknown to the model)" : Part.Name,
    };
}

/// <summary>One sample's answer, and why the model scores a class as it does.</summary>
internal sealed class Reasons
{
    private readonly bool _isOneClass;

    /// <param name="model">The model.</param>
    /// <param name="data">Matched to it.</param>
    /// <param name="row">Counted from 0.</param>
    /// <param name="label">The class to explain. Null takes the answer.</param>
    /// <param name="parts">What the contributions are summed into.</param>
    public Reasons(RfddlModel<string> model, Dataset data, int row, string? label, Part[] parts)
    {
        Samples sample = data.Subset([row]).Samples;
        (Row, Place, _isOneClass) = (row, data.DescribePlace(row), model.Labels.Length == 1);
        Values = new double[data.FeatureCount];
        data.CopyRow(row, Values);
        Answer = model.Predict(sample);
        Explanation = model.Explain(sample, label ?? Answer);
        Probability = model.PredictProbabilities(sample)[0][model.Labels.IndexOf(Explanation.Label)];
        Familiarity = model.HasFamiliarity ? model.PredictFamiliarity(sample)[0] : null;
        Ranked =
        [
            .. parts
                .Select(part => new Reason(part, part.ValueIn(Values), part.SumOf(Explanation.Contributions)))
                .OrderByDescending(reason => Math.Abs(reason.Contribution)),
        ];
    }

    public int Row { get; }

    public string Place { get; }

    public double[] Values { get; }

    public string Answer { get; }

    public Explanation<string> Explanation { get; }

    /// <summary>Of the class that is explained.</summary>
    public float Probability { get; }

    public float? Familiarity { get; }

    /// <summary>Every part, with the one that moved the score most, either way, first.</summary>
    public Reason[] Ranked { get; }

    public string Verdict
    {
        get
        {
            if (_isOneClass)
                return $"Its familiarity is {Familiarity:F3}.";
            string familiarity = Familiarity is null ? "" : $" Its familiarity is {Familiarity:F3}.";
            string subject = Explanation.Label == Answer ? ", with" : $". \"{Explanation.Label}\" has";
            return $"The answer is \"{Answer}\"{subject} a probability of {Probability:F3}.{familiarity}";
        }
    }

    public string Account =>
        $"Its score for \"{Explanation.Label}\" is {Explanation.Score:F3}: a baseline of {Explanation.Baseline:F3}, and";

    /// <summary>The strongest reasons, and then the sum of all the others.</summary>
    public IEnumerable<(string Text, double Contribution)> Strongest(int most)
    {
        foreach (Reason reason in Ranked.Take(most))
            yield return (reason.Text, reason.Contribution);
        if (Ranked.Length > most)
            yield return ($"the other {Ranked.Length - most} together", Ranked.Skip(most).Sum(reason => reason.Contribution));
    }

    public void Write(TextWriter text, int most, TrainingRows training)
    {
        text.WriteLine($"Row {Row + 1} ({Place}). {Verdict}");
        text.WriteLine(Account);
        foreach ((string reason, double contribution) in Strongest(most))
            text.WriteLine($"  {contribution,9:+0.000;-0.000;0.000}  {reason}");
        if (Explanation.Neighbours.IsEmpty)
            return;

        text.WriteLine("The nearest training rows that the model holds, by similarity:");
        foreach (Neighbour<string> near in Explanation.Neighbours)
            text.WriteLine($"  {near.Similarity,9:F3}  {training.Describe(near)}: {ClassWording.List([near.Label])}");
    }

    public void Write(Utf8JsonWriter json, int most, TrainingRows training, bool withEachValue)
    {
        json.WriteNumber("row", Row + 1);
        json.WriteString("place", Place);
        json.WriteString("answer", Answer);
        json.WriteString("label", Explanation.Label);
        json.WriteNumber("probability", Probability);
        json.WriteNumberOrNull("familiarity", Familiarity);
        json.WriteNumber("score", Explanation.Score);
        json.WriteNumber("baseline", Explanation.Baseline);
        json.WriteObjects("reasons", Ranked.Take(most), reason =>
        {
            json.WriteString("name", reason.Part.Name);
            if (reason.Value is double number)
                json.WriteNumber("value", number);
            else
                json.WriteString("value", reason.Value as string);
            json.WriteNumber("contribution", reason.Contribution);
        });
        json.WriteNumber("rest", Ranked.Skip(most).Sum(reason => reason.Contribution));
        if (withEachValue)
            json.WriteArray("heat_map", Explanation.Contributions, json.WriteNumberValue);
        json.WriteObjects("neighbours", Explanation.Neighbours, near =>
        {
            json.WriteNumber("row", near.Row + 1);
            json.WriteString("place", training.PlaceOf(near));
            json.WriteString("label", near.Label);
            json.WriteNumber("similarity", near.Similarity);
        });
    }
}
