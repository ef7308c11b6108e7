using System.Diagnostics.CodeAnalysis;

namespace RfddlFast.Native;

/// <summary>
/// The live models. A handle is a serial number and a slot, never an address, so any value can be checked and a freed
/// one does not come back with its slot. Finding takes no lock: the collector keeps a model whole for calls in progress.
/// </summary>
internal static class Handles
{
    private const int SlotBits = 24, SlotMask = (1 << SlotBits) - 1;

    private static readonly Lock Gate = new();
    private static readonly Stack<int> Vacant = new();
    private static Model?[] _slots = [];
    private static int _used;

    // So high that neither a small number nor a real address is ever a handle.
    private static ulong _serial = 1UL << 36;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Model Find(nuint handle)
    {
        Model?[] slots = Volatile.Read(ref _slots);
        int slot = (int)(handle & SlotMask);
        Model? model = (uint)slot < (uint)slots.Length ? slots[slot] : null;
        if (model is null || model.Handle != handle)
            ThrowUnknown(handle);
        return model;
    }

    public static nuint Add(RfddlModel<string> named)
    {
        lock (Gate)
        {
            if (Vacant.Count == 0)
                OpenSlot();
            var model = new Model(named, (nuint)(++_serial << SlotBits | (uint)Vacant.Peek()));
            Volatile.Write(ref _slots[Vacant.Pop()], model);
            return model.Handle;
        }
    }

    public static void Remove(nuint handle)
    {
        lock (Gate)
        {
            int slot = (int)(Find(handle).Handle & SlotMask);
            Vacant.Push(slot);
            _slots[slot] = null;
        }
    }

    private static void OpenSlot()
    {
        if (_used > SlotMask)
            throw new CallException(Status.Memory, $"{_used} models are open, which is the most: free some with rfddl_free.");
        if (_used == _slots.Length)
        {
            var larger = new Model?[Math.Max(16, 2 * _used)];
            _slots.CopyTo(larger, 0);
            Volatile.Write(ref _slots, larger);
        }

        Vacant.Push(_used++);
    }

    [DoesNotReturn]
    private static void ThrowUnknown(nuint handle) => throw new CallException(
        Status.Handle, handle == 0 ? "model is NULL." : "model has been freed, or is not a handle that this library gave out.");
}
