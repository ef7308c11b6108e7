using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Starts a network from each class's k-means centres, with no weights and the classes' shares as its bias.</summary>
internal sealed unsafe class FirstAnchors(Network network, FloatMatrix rows, ClassIndex classes, CancellationToken cancellation)
{
    /// <summary>At the mean distance, a similarity is 1 / (1 + this).</summary>
    public const double Steepness = 10;

    private const int Rounds = 5, LeastMembers = 1000, MembersPerAnchor = 20, MeasuredRows = 2048;

    /// <summary>The rows must come in random order, and hold every class.</summary>
    public void Place(int[] teachers)
    {
        ILookup<int, int> byClass = teachers.ToLookup(row => classes.ClassOf[row]);
        int[] ends = Ends([.. Enumerable.Range(0, classes.Sizes.Length).Select(j => byClass[j].Count())]);
        List<int> members = [];
        for (int j = 0; j < ends.Length; j++)
        {
            int first = j == 0 ? 0 : ends[j - 1], count = ends[j] - first;
            int[] some = [.. byClass[j].Take(Math.Max(LeastMembers, MembersPerAnchor * count))];
            for (int k = 0; k < count; k++)
                SetAnchor(first + k, rows.Row(some[k % some.Length]), 1);
            members.AddRange(some);
            network.Bias.Values.Row(0)[j] = (float)Math.Log(classes.ShareOf(j));
        }

        for (int round = 0; round < Rounds; round++)
            MoveToMeans([.. members], ends);
        network.Refresh();
        Standardise(teachers[..Math.Min(MeasuredRows, teachers.Length)]);
    }

    /// <summary>Where each class's anchors end. It has one, and shares the rest by the root of its size.</summary>
    private int[] Ends(int[] sizes)
    {
        double total = sizes.Sum(size => Math.Sqrt(size)), sum = 0;
        int spare = network.AnchorCount - sizes.Length;
        int[] ends = new int[sizes.Length];
        for (int j = 0; j < ends.Length; j++)
        {
            sum += Math.Sqrt(sizes[j]);
            ends[j] = j + 1 + (int)Math.Round(sum / total * spare);
        }

        return ends;
    }

    private void SetAnchor(int anchor, ReadOnlySpan<float> sum, int count)
    {
        for (int j = 0; j < sum.Length; j++)
            network.Anchors.Values[j][anchor] = sum[j] / count;
    }

    [MethodImpl(Tuning.Hot)]
    private void MoveToMeans(int[] members, int[] ends)
    {
        network.Refresh();

        // No gradient has been taken yet, so its memory is free.
        Span<float> sums = network.Anchors.Gradient.All;
        int[] counts = new int[network.AnchorCount];
        foreach (int[] batch in members.Chunk(Recipe.Batch))
        {
            cancellation.ThrowIfCancellationRequested();
            FloatMatrix distances = network.Distances(batch);
            for (int i = 0; i < batch.Length; i++)
            {
                int j = classes.ClassOf[batch[i]], nearest = j == 0 ? 0 : ends[j - 1];
                for (int k = nearest + 1; k < ends[j]; k++)
                    nearest = distances[i][k] < distances[i][nearest] ? k : nearest;
                counts[nearest]++;
                Span<float> sum = sums.Slice(nearest * rows.Columns, rows.Columns), row = rows.Row(batch[i]);
                for (int feature = 0; feature < sum.Length; feature++)
                    sum[feature] += row[feature];
            }
        }

        for (int k = 0; k < counts.Length; k++)
        {
            if (counts[k] > 0)
                SetAnchor(k, sums.Slice(k * rows.Columns, rows.Columns), counts[k]);
        }

        sums.Clear();
    }

    /// <summary>Sets the rate, and then the similarities' means and their spread.</summary>
    [MethodImpl(Tuning.Hot)]
    private void Standardise(int[] some)
    {
        double meanDistance = Moments(some, network.Distances).Means.Average();
        network.Rate = (float)(Steepness / (meanDistance > 0 ? meanDistance : 1));
        (double[] means, double variance) = Moments(some, network.Similarities);
        for (int k = 0; k < means.Length; k++)
            network.Centres.Row(0)[k] = (float)means[k];
        network.Spread = variance > 1e-12 ? (float)Math.Sqrt(variance) : 1;
        network.Refresh();
    }

    private delegate FloatMatrix Measure(ReadOnlySpan<int> rows);

    /// <summary>Each anchor's mean, and the mean of their variances.</summary>
    [MethodImpl(Tuning.Hot)]
    private (double[] Means, double Variance) Moments(int[] some, Measure measure)
    {
        double[] means = new double[network.AnchorCount];
        double squares = 0;
        foreach (int[] batch in some.Chunk(Recipe.Batch))
        {
            FloatMatrix values = measure(batch);
            for (int i = 0; i < batch.Length; i++)
            {
                Span<float> row = values.Row(i);
                for (int k = 0; k < row.Length; k++)
                {
                    means[k] += (double)row[k] / some.Length;
                    squares += (double)row[k] * row[k];
                }
            }
        }

        return (means, squares / some.Length / means.Length - means.Average(mean => mean * mean));
    }
}
