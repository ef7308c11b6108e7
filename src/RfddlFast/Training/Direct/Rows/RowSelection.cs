using System.Runtime.InteropServices;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Some rows, rising, and evenly spaced within each class.</summary>
internal sealed class RowSelection
{
    private const int LeastInClass = 6;

    private readonly List<int> _rows = [];
    private readonly List<Tally> _tallies = [];

    public ReadOnlySpan<int> Rows => CollectionsMarshal.AsSpan(_rows);

    public int Count => _rows.Count;

    /// <summary>About so many of the items, in their order. Each counts under the class of one row.</summary>
    public static T[] SpreadOverClasses<T>(T[] items, Converter<T, int> rowOf, ClassIndex classes, int about)
    {
        var theirClasses = new ClassSubset();
        theirClasses.Read(classes, Array.ConvertAll(items, rowOf));
        var selection = new RowSelection();
        selection.PickAbout(theirClasses, about);
        return Array.ConvertAll(selection.Rows.ToArray(), place => items[place]);
    }

    public void PickAll(ClassIndex classes) => PickFromEach(classes, int.MaxValue);

    /// <summary>About so many: six or more from each of as many evenly spaced classes as fit.</summary>
    public void PickAbout(ClassIndex classes, int about)
    {
        int Quota(int size) => Math.Min(size, Math.Max(LeastInClass, (int)((long)size * about / classes.ClassOf.Length)));

        int fromAll = 0, count = classes.Sizes.Length;
        foreach (int size in classes.Sizes)
            fromAll += Quota(size);
        var takingPart = new Tally(count, (int)Math.Min(count, Math.Ceiling(count * 1.25 * about / fromAll)));

        _tallies.Clear();
        foreach (int size in classes.Sizes)
            _tallies.Add(new(size, takingPart.TakesNext() ? Quota(size) : 0));
        Pick(classes.ClassOf);
    }

    /// <summary>Every row while they fit the budget; otherwise equally many from each class, and at least one.</summary>
    public void PickWithin(ClassIndex classes, int budget)
    {
        int each = Bisection.Most(
            1, classes.ClassOf.Length + 1, (classes, budget),
            static (given, each) => given.classes.CountUpTo(each) <= given.budget);
        PickFromEach(classes, each);
    }

    private void PickFromEach(ClassIndex classes, int each)
    {
        _tallies.Clear();
        foreach (int size in classes.Sizes)
            _tallies.Add(new(size, Math.Min(size, each)));
        Pick(classes.ClassOf);
    }

    [MethodImpl(Tuning.Hot)]
    private void Pick(ReadOnlySpan<int> classOf)
    {
        _rows.Clear();
        Span<Tally> tallies = CollectionsMarshal.AsSpan(_tallies);
        for (int row = 0; row < classOf.Length; row++)
        {
            if (tallies[classOf[row]].TakesNext())
                _rows.Add(row);
        }
    }

    private struct Tally(int size, int quota)
    {
        private int _seen;
        private int _taken;

        [MethodImpl(Tuning.Inline)]
        public bool TakesNext()
        {
            bool takes = _taken < quota && _seen == (long)_taken * size / quota;
            _seen++;
            if (takes)
                _taken++;
            return takes;
        }
    }
}
