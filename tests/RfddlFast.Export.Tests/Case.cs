namespace RfddlFast.Export.Tests;

/// <summary>A model, under a name that suits C, with rows that it was not trained on.</summary>
internal sealed record Case(string Name, RfddlModel<string> Model, float[][] Rows)
{
    public Answer[] Expected => field ??= [.. Rows.Select(Predict)];

    /// <summary>Rows of the model's width with one value that no export may take.</summary>
    public float[][] BadRows =>
    [
        [float.NaN, .. Rows[0][1..]],
        [.. Rows[0][..^1], float.PositiveInfinity],
        [float.NegativeInfinity, .. Rows[0][1..]],
    ];

    private Answer Predict(float[] row)
    {
        float[] probabilities = new float[Model.Labels.Length];
        float familiarity = 0;
        Model.PredictProbabilities(row, probabilities);
        string label = Model.HasFamiliarity ? Model.Predict(row, out familiarity) : Model.Predict(row);
        return new(label, probabilities, familiarity);
    }
}

/// <summary>The label is null for a row that was reported as bad. The familiarity is 0 if the model has none.</summary>
internal sealed record Answer(string? Label, float[] Probabilities, float Familiarity);
