namespace RfddlFast.Simd;

/// <summary>
/// Anchors are packed in groups that fill four registers with eight features each, so a group is read as one stream and
/// needs no horizontal sum. For products the anchors are signed, and each segment of a group ends with their own terms.
/// Sums may wrap on the way, since the distance that they come to does not.
/// </summary>
internal sealed unsafe class AnchorKernel<TBytes, TMetric> : AnchorKernel
    where TBytes : struct, IByteLanes<TBytes>
    where TMetric : struct, IMetric
{
    private const int Zero = 128;

    private static int Group => 4 * TBytes.Count / StepFeatures;

    private static int TermBytes => TMetric.UsesProducts ? sizeof(int) : 0;

    [MethodImpl(Tuning.Inline)]
    public override nint AnchorBytes(int features) => Aligned.RoundUp(features, StepFeatures) + TermBytes * Segments(features);

    [MethodImpl(Tuning.Leaf)]
    public override void Pack(byte* anchors, nint stride, int count, int features, byte* packed)
    {
        for (int k = 0; k < Aligned.RoundUp(count, Group); k++)
        {
            for (int segment = 0; segment < Segments(features); segment++)
            {
                // The padding repeats the last anchor.
                byte* anchor = anchors + Math.Min(k, count - 1) * stride + segment * SegmentFeatures;
                byte* group = packed + k / Group * Group * AnchorBytes(features) + SegmentStart(segment);
                PackAnchor(anchor, SegmentLength(features, segment), group, k % Group);
            }
        }
    }

    [MethodImpl(Tuning.Leaf)]
    public override void Measure(
        byte* packed, int anchors, int features, int segment, byte* samples, int rows, int* result, nint stride)
    {
        int length = SegmentLength(features, segment);
        var layout = new Layout(
            Aligned.RoundUp(length, StepFeatures), Group * AnchorBytes(features), ByteKernels.SampleBytes(features), stride);
        packed += SegmentStart(segment);
        samples += segment * SegmentFeatures;
        int* terms = stackalloc int[rows];
        if (TMetric.UsesProducts)
        {
            for (int i = 0; i < rows; i++)
                terms[i] = SampleTerm(samples + i * layout.SampleBytes, length);
        }

        // A panel of anchors stays in L1 while every row meets it.
        int groups = (anchors + Group - 1) / Group;
        int panel = rows == 1 ? groups : Math.Max(1, Tuning.AnchorPanelBytes / (Group * Math.Max(length, StepFeatures)));
        for (int first = 0; first < groups; first += panel)
        {
            byte* from = packed + first * layout.GroupBytes;
            MeasurePanel(layout, from, Math.Min(panel, groups - first), samples, terms, rows, result + first * Group);
        }
    }

    [MethodImpl(Tuning.Inline)]
    private static nint SegmentStart(int segment) => (nint)segment * Group * (SegmentFeatures + TermBytes);

    [MethodImpl(Tuning.Inline)]
    private static int SegmentLength(int features, int segment) =>
        Math.Min(SegmentFeatures, features - segment * SegmentFeatures);

    [MethodImpl(Tuning.Leaf)]
    private static void PackAnchor(byte* anchor, int length, byte* group, int place)
    {
        // The first two registers hold the first half of the group, even anchors and odd, as Totals will merge them.
        int half = Group / 2;
        int register = place / half * 2 + place % 2;
        byte* step = group + register * TBytes.Count + place % half / 2 * StepFeatures;
        int padded = Aligned.RoundUp(length, StepFeatures), term = 0;
        for (int start = 0; start < padded; start += StepFeatures, step += Group * StepFeatures)
        {
            for (int j = 0; j < StepFeatures; j++)
            {
                int value = start + j < length ? anchor[start + j] - Zero : 0;
                step[j] = (byte)(TMetric.UsesProducts ? value : value + Zero);
                term += value * (value + 2 * (Zero - TBytes.SampleOffset));
            }
        }

        if (TMetric.UsesProducts)
            ((int*)(group + Group * padded))[place] = term;
    }

    /// <summary>Σ (x − 128)², which is the sample's product with its signed self, less a multiple of its sum.</summary>
    [MethodImpl(Tuning.Leaf)]
    private static int SampleTerm(byte* sample, int length)
    {
        TBytes products = default, sums = default;
        int done = 0;
        for (; done < length; done += TBytes.Count)
        {
            TBytes values = TBytes.Load(sample + done);
            products = TBytes.AddProducts(products, values, TBytes.ToSigned(values));
            sums = TBytes.AddDifferences(sums, values, default);
        }

        return TBytes.Sum(products) - (Zero - TBytes.SampleOffset) * (TBytes.Sum(sums) - Zero * done);
    }

    [MethodImpl(Tuning.Inline)]
    private static void MeasurePanel(in Layout layout, byte* packed, int groups, byte* samples, int* terms, int rows, int* result)
    {
        for (int i = 0, taken; i < rows; i += taken)
        {
            byte* sample = samples + i * layout.SampleBytes;
            int* row = result + i * layout.ResultStride;
            taken = rows - i >= 4 && TBytes.Registers >= 32 ? 4 : Math.Min(rows - i, 2);
            if (taken == 4)
                Tile<Four>(layout, packed, groups, sample, terms + i, row);
            else if (taken == 2)
                Tile<Two>(layout, packed, groups, sample, terms + i, row);
            else
                Tile<One>(layout, packed, groups, sample, terms + i, row);
        }
    }

    [MethodImpl(Tuning.Leaf)]
    private static void Tile<TRows>(in Layout layout, byte* packed, int groups, byte* samples, int* terms, int* result)
        where TRows : struct, IConstant
    {
        nint width = TBytes.Count, apart = layout.SampleBytes, stride = layout.ResultStride;
        byte* end = samples + layout.Length;
        for (; groups > 0; groups--, packed += layout.GroupBytes, result += Group)
        {
            Sums first = default, second = default, third = default, fourth = default;
            byte* step = packed;
            for (byte* sample = samples; sample < end; sample += StepFeatures, step += 4 * width)
            {
                TBytes a = TBytes.Load(step), b = TBytes.Load(step + width);
                TBytes c = TBytes.Load(step + 2 * width), d = TBytes.Load(step + 3 * width);
                first.Add(sample, a, b, c, d);
                if (TRows.Value > 1)
                    second.Add(sample + apart, a, b, c, d);
                if (TRows.Value > 2)
                {
                    third.Add(sample + 2 * apart, a, b, c, d);
                    fourth.Add(sample + 3 * apart, a, b, c, d);
                }
            }

            first.Store(result, terms, step);
            if (TRows.Value > 1)
                second.Store(result + stride, terms + 1, step);
            if (TRows.Value > 2)
            {
                third.Store(result + 2 * stride, terms + 2, step);
                fourth.Store(result + 3 * stride, terms + 3, step);
            }
        }
    }

    private readonly record struct Layout(nint Length, nint GroupBytes, nint SampleBytes, nint ResultStride);

    /// <summary>One sample's sums for a group of anchors, which stay in registers.</summary>
    private struct Sums
    {
        private TBytes _a, _b, _c, _d;

        [MethodImpl(Tuning.Inline)]
        public void Add(byte* sample, TBytes a, TBytes b, TBytes c, TBytes d)
        {
            TBytes values = TBytes.BroadcastEight(sample);
            _a = Add(_a, values, a);
            _b = Add(_b, values, b);
            _c = Add(_c, values, c);
            _d = Add(_d, values, d);
        }

        [MethodImpl(Tuning.Inline)]
        public readonly void Store(int* result, int* sampleTerm, byte* anchorTerms)
        {
            TBytes low = TBytes.Totals(_a, _b), high = TBytes.Totals(_c, _d);
            if (TMetric.UsesProducts)
            {
                TBytes own = TBytes.Broadcast(*sampleTerm);
                low = own + TBytes.Load(anchorTerms) - (low + low);
                high = own + TBytes.Load(anchorTerms + TBytes.Count) - (high + high);
            }

            TBytes.Store(result, low);
            TBytes.Store(result + Group / 2, high);
        }

        [MethodImpl(Tuning.Inline)]
        private static TBytes Add(TBytes sums, TBytes sample, TBytes anchors) =>
            TMetric.UsesProducts ? TBytes.AddProducts(sums, sample, anchors) : TBytes.AddDifferences(sums, sample, anchors);
    }
}
