namespace RfddlFast.Data.Text;

/// <summary>A sequence read once, whose coming items can be looked at first. It holds only those.</summary>
internal sealed class Lookahead<T>(IEnumerable<T> items)
{
    private readonly IEnumerator<T> _source = items.GetEnumerator();
    private readonly Queue<T> _seen = new();

    /// <summary>The items that have been looked at and not yet taken.</summary>
    public IEnumerable<T> Seen => _seen;

    /// <summary>The items not yet taken, read no further than the caller enumerates.</summary>
    public IEnumerable<T> Peek()
    {
        foreach (T item in _seen)
            yield return item;
        while (_source.MoveNext())
        {
            _seen.Enqueue(_source.Current);
            yield return _source.Current;
        }
    }

    public bool TryTake(out T item)
    {
        if (_seen.TryDequeue(out item!))
            return true;
        if (!_source.MoveNext())
            return false;
        item = _source.Current;
        return true;
    }
}
