namespace RfddlFast;

/// <summary>Stands in for System.Threading.Lock. The lock statement takes the same monitor.</summary>
internal sealed class Lock
{
    public void Enter() => Monitor.Enter(this);

    public void Exit() => Monitor.Exit(this);
}
