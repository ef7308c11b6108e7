namespace RfddlFast.Data.Input;

/// <summary>Reports each new hundredth of a total. The last is left to the loader, which reports it when all is done.</summary>
internal sealed class LoadingProgress(IProgress<double>? listener, long total)
{
    private long _reported;

    public void Reach(long done)
    {
        long hundredths = total > 0 ? Math.Min(99, 100 * done / total) : 0;
        if (hundredths <= _reported)
            return;
        _reported = hundredths;
        listener?.Report(hundredths / 100.0);
    }
}
