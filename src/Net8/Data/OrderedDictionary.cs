namespace RfddlFast.Data;

/// <summary>Stands in for the later framework's. A dictionary keeps its keys in order as long as none is removed.</summary>
internal sealed class OrderedDictionary<TKey, TValue> : Dictionary<TKey, TValue>
    where TKey : notnull
{
    public KeyValuePair<TKey, TValue> GetAt(int index) => this.ElementAt(index);
}
