using RfddlFast.Model;
using RfddlFast.Simd;
using RfddlFast.Training;

namespace RfddlFast;

// A new model from this one's sums, without its training samples.
public sealed partial class RfddlModel<TLabel>
{
    /// <summary>Whether it has the sums of <see cref="RfddlOptions.Updatable"/>. Saving only the classifier drops them.</summary>
    public bool IsUpdatable => _content is DirectContent { Sums: not null };

    /// <summary>
    /// The model that all its samples so far and these would give, with the view, scaling, kernel and ridge that training
    /// chose. A new label becomes a class. The samples' weights count as they are given.
    /// </summary>
    /// <param name="samples">The new samples.</param>
    /// <param name="labels">One for each.</param>
    /// <param name="threads">The most to use. Null means <see cref="Rfddl.DefaultThreads"/>.</param>
    /// <exception cref="InvalidOperationException"><see cref="IsUpdatable"/> is false.</exception>
    /// <exception cref="SampleException">There are no samples, the labels' number differs, or one cannot be used.</exception>
    public RfddlModel<TLabel> Update(Samples samples, IEnumerable<TLabel> labels, int? threads = null)
    {
        RequireUpdatable(threads);
        TLabel[] given = labels.ToArray();
        SampleException.RequireOneLabelEach(samples.Count, given.Length);
        RequireWidth(samples.FeatureCount);
        if (Array.FindIndex(given, label => label is null) is >= 0 and int unlabelled)
            throw new SampleException("its label is null", unlabelled);

        double[] weights = samples.Weights.IsEmpty ? [.. given.Select(_ => 1.0)] : samples.Weights.ToArray();
        int[] rows = WeightedRows.Weighed(weights).Rows;
        var classes = new ClassIndex<TLabel>();
        classes.Read([.. _labels, .. rows.Select(row => given[row])]);
        var added = new NewRows(rows, classes.Places()[_labels.Length..], Array.ConvertAll(rows, row => weights[row]));
        return Refitted(classes.SortedLabels(), samples, added, threads);
    }

    /// <summary>
    /// The model without a class, its sums and its anchors. The view and the scaling, in which its samples had a part, stay.
    /// </summary>
    /// <param name="label">The class.</param>
    /// <param name="threads">The most to use. Null means <see cref="Rfddl.DefaultThreads"/>.</param>
    /// <exception cref="InvalidOperationException"><see cref="IsUpdatable"/> is false, or one class would be left.</exception>
    /// <exception cref="ArgumentException">The model has no such class.</exception>
    public RfddlModel<TLabel> Forget(TLabel label, int? threads = null)
    {
        RequireUpdatable(threads);
        int place = PlaceOf(label);
        if (_labels.Length == 2)
            throw new InvalidOperationException("A model must keep two classes: add another before this one is forgotten.");
        return Refitted([.. _labels[..place], .. _labels[(place + 1)..]], default, new([], [], []), threads);
    }

    private RfddlModel<TLabel> Refitted(TLabel[] labels, Samples samples, NewRows added, int? threads)
    {
        using var bench = new Bench(SimdPaths.Best, threads, CancellationToken.None);
        int[] oldPlaces = Array.ConvertAll(labels, label => Array.IndexOf(_labels, label));
        return new(UpdatePipeline.Run((DirectContent)_content, oldPlaces, samples, added, bench), labels, SimdPaths.Best);
    }

    private void RequireUpdatable(int? threads)
    {
        if (!IsUpdatable)
            throw new InvalidOperationException("This model has no sums: it was not trained as updatable, or it was stripped.");
        if ((Options with { Threads = threads }).FirstFault() is { } fault)
            throw fault;
    }
}
