using RfddlFast.Simd;

namespace RfddlFast.Model;

/// <summary>Some of a sample's values, which then pass through a view of single values.</summary>
/// <param name="Count">The values of a sample.</param>
/// <param name="Columns">Those that are read, rising.</param>
/// <param name="Then">What is done to each.</param>
internal sealed record ColumnsView(int Count, int[] Columns, SampleView Then) : SampleView
{
    public override bool HasRoots => Then.HasRoots;

    /// <summary>Whether keeping so few is worth a newer file format.</summary>
    public static bool Pays(int kept, int count) => kept > 0 && kept <= 0.75 * count;

    /// <summary>A view of some columns becomes one of all. If they are all, it stays as it is.</summary>
    public static SampleView Before(SampleView view, int count, int[] columns) => view switch
    {
        _ when columns.Length == count => view,
        ColumnsView inner => new ColumnsView(count, Array.ConvertAll(inner.Columns, place => columns[place]), inner.Then),
        _ => new ColumnsView(count, columns, view),
    };

    public override ValueMap? MapFor(SimdPath path) => Then.MapFor(path);

    public override int InputCount(int features) => Count;
}
