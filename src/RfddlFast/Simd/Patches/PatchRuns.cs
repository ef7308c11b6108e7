namespace RfddlFast.Simd;

/// <summary>Where a run's four numbers for each patch lie in their scratch.</summary>
internal static class PatchTerms
{
    /// <summary>The patches of a run: few enough that their terms stay in L1.</summary>
    public const int RunPlaces = 256;

    /// <summary>−threshold × contrast, twice that, and the two pooling weights over the contrast.</summary>
    public const int Start = 0, Mirror = RunPlaces, Weight = 2 * RunPlaces, NextWeight = 3 * RunPlaces;

    public const int Floats = 4 * RunPlaces;
}

/// <summary>One bank of filters, packed to code a line of patches and pool them into its cells.</summary>
internal sealed unsafe class PatchRuns<TLanes>
    where TLanes : struct, ILanes<TLanes, float>
{
    private readonly AlignedFloats _filters;
    private readonly Tents _tents;
    private readonly Tile[] _tiles;
    private readonly float _floor;
    private readonly float _threshold;
    private readonly int _atoms;
    private readonly int _taps;
    private readonly int _tapsPerMean;

    /// <param name="bank">The filters.</param>
    /// <param name="atoms">Their number, a multiple of 16.</param>
    /// <param name="channels">The offsets will list a patch's values channel after channel.</param>
    /// <param name="sharesMean">Whether a patch has one mean, and not one for each channel.</param>
    /// <param name="tents">Over the line.</param>
    public PatchRuns(FilterBank bank, int atoms, int channels, bool sharesMean, Tents tents)
    {
        _tents = tents;
        _floor = bank.Floor;
        _threshold = bank.Threshold;
        _atoms = atoms;
        _taps = bank.Filters.Length / atoms;
        _tapsPerMean = sharesMean ? _taps : _taps / channels;
        _tiles = [.. Tiles(tents)];
        _filters = new AlignedFloats(bank.Filters.Length);
        for (int atom = 0; atom < atoms; atom++)
        {
            float* packed = _filters.First + atom / Block * Block * _taps + atom % Block;
            for (int tap = 0; tap < _taps; tap++)
                packed[(tap % channels * (_taps / channels) + tap / channels) * Block] = bank.Filters[atom * _taps + tap];
        }
    }

    /// <summary>The atoms that a tile holds across its registers.</summary>
    private int Block => Math.Min(_atoms, 2 * TLanes.Count);

    /// <summary>
    /// Adds the line's codes to the cells, of which there must be two or more. A register past the line's last patch must be
    /// readable.
    /// </summary>
    [MethodImpl(Tuning.Leaf)]
    public void Add(float* values, int* offsets, float* terms, float* cells)
    {
        var layout = new PatchLayout(offsets, _taps, _atoms);
        foreach (Tile tile in _tiles)
        {
            int inRun = tile.Start % PatchTerms.RunPlaces;
            if (inRun == 0)
                WriteTerms(values, offsets, tile.Start, terms);

            float* first = values + tile.Start, sums = cells + tile.Cell * 2 * _atoms;
            if (_atoms == TLanes.Count)
            {
                PatchTile<TLanes, One>.Add(tile.Places, layout, first, _filters.First, terms + inRun, sums);
                continue;
            }

            for (int atom = 0; atom < _atoms; atom += 2 * TLanes.Count)
                PatchTile<TLanes, Two>.Add(tile.Places, layout, first, _filters.First + atom * _taps, terms + inRun, sums + atom);
        }
    }

    /// <summary>Cuts the line into even tiles, each within one run and between one pair of cells.</summary>
    private static IEnumerable<Tile> Tiles(Tents tents)
    {
        for (int start = 0, end = 1; start < tents.Length; end++)
        {
            if (end < tents.Length && end % PatchTerms.RunPlaces != 0 && tents.FirstCell(end) == tents.FirstCell(start))
                continue;
            for (int left = (end - start - 1) / PatchTile<TLanes, Two>.MostPlaces + 1; left > 0; left--)
            {
                var tile = new Tile(start, (end - start) / left, tents.FirstCell(start));
                start += tile.Places;
                yield return tile;
            }
        }
    }

    /// <summary>Patches lie across the lanes here. A variance is taken about one of its values, to keep its digits.</summary>
    [MethodImpl(Tuning.Leaf)]
    private void WriteTerms(float* values, int* offsets, int start, float* terms)
    {
        TLanes perMean = TLanes.Broadcast(-1f / _tapsPerMean), perTap = TLanes.Broadcast(1f / _taps);
        TLanes floor = TLanes.Broadcast(_floor), threshold = TLanes.Broadcast(-_threshold);
        int end = Math.Min(_tents.Length, start + PatchTerms.RunPlaces);
        for (nint place = start; place < end; place += TLanes.Count, terms += TLanes.Count)
        {
            TLanes spread = default;
            for (int* offset = offsets, last = offsets + _taps; offset < last;)
            {
                int* lastOfMean = offset + _tapsPerMean;
                TLanes origin = TLanes.Load(values + place + *offset++), sum = default, squares = default;
                for (; offset < lastOfMean; offset++)
                {
                    TLanes away = TLanes.Load(values + place + *offset) - origin;
                    sum += away;
                    squares = TLanes.MultiplyAdd(away, away, squares);
                }

                spread += TLanes.MultiplyAdd(perMean * sum, sum, squares);
            }

            TLanes contrast = TLanes.SignedRoot(TLanes.MultiplyAdd(perTap, TLanes.Max(spread, default), floor));
            TLanes inverse = TLanes.Broadcast(1) / contrast, first = threshold * contrast;
            TLanes.Store(terms + PatchTerms.Start, first);
            TLanes.Store(terms + PatchTerms.Mirror, first + first);
            TLanes.Store(terms + PatchTerms.Weight, inverse * TLanes.Load(_tents.First + place));
            TLanes.Store(terms + PatchTerms.NextWeight, inverse * TLanes.Load(_tents.Second + place));
        }
    }

    private readonly record struct Tile(int Start, int Places, int Cell);
}
