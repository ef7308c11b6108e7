using RfddlFast.Cli.Errors;

namespace RfddlFast.Cli.Explaining;

/// <summary>A model knows its training rows by number. With the training data at hand, they have places and values too.</summary>
internal sealed class TrainingRows(Dataset? data)
{
    /// <summary>Refuses data that cannot be what the model was trained on.</summary>
    public void Check(RfddlModel<string> model, IEnumerable<Neighbour<string>> neighbours, string path)
    {
        if (data is null)
            return;

        int count = model.TrainingSampleCount + (model.Direct?.DroppedRows.Length ?? 0);
        if (model.Direct?.UpdateCount is null or 0 && data.Count != count)
            throw new UsageException($"--training {path} has {data.Count} samples, and the model was trained on {count}.");

        foreach (Neighbour<string> near in neighbours.Where(near => Holds(near) && data.HasLabels))
        {
            if (data.Labels[near.Row] != near.Label)
            {
                throw new UsageException(
                    $"{PlaceOf(near)}: its label is \"{data.Labels[near.Row]}\", and in training that row had \"{near.Label}\". "
                    + "Give --training the data that the model was trained on.");
            }
        }
    }

    public string? PlaceOf(Neighbour<string> near) => Holds(near) ? data!.DescribePlace(near.Row) : null;

    public string Describe(Neighbour<string> near) => $"row {near.Row + 1}" + (PlaceOf(near) is { } place ? $" ({place})" : "");

    public double[]? ValuesOf(Neighbour<string> near)
    {
        if (!Holds(near))
            return null;
        double[] values = new double[data!.FeatureCount];
        data.CopyRow(near.Row, values);
        return values;
    }

    // The rows of updates follow those of the training data.
    private bool Holds(Neighbour<string> near) => near.Row < data?.Count;
}
