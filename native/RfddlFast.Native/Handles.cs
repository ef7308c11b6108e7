using System.Diagnostics.CodeAnalysis;

namespace RfddlFast.Native;

/// <summary>
/// The live models and inputs. A handle is a serial number and a slot, never an address, so any value can be checked and a
/// freed one does not come back with its slot. Finding takes no lock: the collector keeps each whole for calls in progress.
/// </summary>
internal static class Handles
{
    private const int SlotBits = 24, SlotMask = (1 << SlotBits) - 1;

    private static readonly Lock Gate = new();
    private static readonly Stack<int> Vacant = new();
    private static Held?[] _slots = [];
    private static int _used;

    // So high that neither a small number nor a real address is ever a handle.
    private static ulong _serial = 1UL << 36;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Model Find(nuint handle) => Find<Model>(handle, "model");

    /// <summary>The name is the header's, for messages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Find<T>(nuint handle, string name)
        where T : Held
    {
        Held?[] slots = Volatile.Read(ref _slots);
        int slot = (int)(handle & SlotMask);
        T? found = (uint)slot < (uint)slots.Length ? slots[slot] as T : null;
        if (found is null || found.Handle != handle)
            ThrowUnknown(handle, name);
        return found;
    }

    public static nuint Add(RfddlModel<string> named) => Add(new Model(named));

    public static nuint Add(Held held)
    {
        lock (Gate)
        {
            if (Vacant.Count == 0)
                OpenSlot();
            held.Handle = (nuint)(++_serial << SlotBits | (uint)Vacant.Peek());
            Volatile.Write(ref _slots[Vacant.Pop()], held);
            return held.Handle;
        }
    }

    /// <summary>The whole of a call that frees. NULL is fine.</summary>
    public static Status Free<T>(nuint handle, string name)
        where T : Held
    {
        if (handle == 0)
            return Status.Ok;
        try
        {
            lock (Gate)
            {
                int slot = (int)(Find<T>(handle, name).Handle & SlotMask);
                Vacant.Push(slot);
                _slots[slot] = null;
                return Status.Ok;
            }
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    private static void OpenSlot()
    {
        if (_used > SlotMask)
            throw new CallException(Status.Memory, $"{_used} handles are open, which is the most: free some.");
        if (_used == _slots.Length)
        {
            var larger = new Held?[Math.Max(16, 2 * _used)];
            _slots.CopyTo(larger, 0);
            Volatile.Write(ref _slots, larger);
        }

        Vacant.Push(_used++);
    }

    [DoesNotReturn]
    private static void ThrowUnknown(nuint handle, string name) => throw new CallException(
        Status.Handle,
        handle == 0 ? $"{name} is NULL." : $"{name} has been freed, or is not a handle that this library gave out for one.");
}
