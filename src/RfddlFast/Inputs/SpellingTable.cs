using System.Numerics;
using System.Runtime.InteropServices;
using RfddlFast.Simd;

namespace RfddlFast.Inputs;

/// <summary>
/// A fixed hash table from bytes to numbers. A dictionary cannot look up UTF-8, and takes twice the steps for a span of text.
/// </summary>
internal sealed class SpellingTable
{
    // With so few slots in use, a search seldom visits a second one.
    private const int SlotsPerKey = 4;
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private readonly (byte[]? Key, ulong Hash, int Value)[] _slots;
    private readonly int _shift;

    public SpellingTable(Dictionary<string, int> entries, Func<string, byte[]> encode)
    {
        _slots = new (byte[]?, ulong, int)[BitOperations.RoundUpToPowerOf2((uint)(SlotsPerKey * (entries.Count + 1)))];
        _shift = 64 - BitOperations.Log2((uint)_slots.Length);
        foreach ((string text, int value) in entries)
        {
            byte[] key = encode(text);
            ulong hash = Hash(key);
            int slot = (int)(hash >> _shift);
            while (_slots[slot].Key is not null)
                slot = (slot + 1) & (_slots.Length - 1);
            _slots[slot] = (key, hash, value);
        }
    }

    /// <summary>The key's value, or −1.</summary>
    [MethodImpl(Tuning.Hot)]
    public int Find(ReadOnlySpan<byte> key)
    {
        ulong hash = Hash(key);
        for (int slot = (int)(hash >> _shift); _slots[slot].Key is { } held; slot = (slot + 1) & (_slots.Length - 1))
        {
            if (_slots[slot].Hash == hash && key.SequenceEqual(held))
                return _slots[slot].Value;
        }

        return -1;
    }

    /// <summary>It reads whole words, of which the last may overlap the one before.</summary>
    [MethodImpl(Tuning.Inline)]
    private static ulong Hash(ReadOnlySpan<byte> key)
    {
        ulong hash = (ulong)key.Length;
        for (int at = 0; at < key.Length - sizeof(ulong); at += sizeof(ulong))
            hash = Mix(hash, MemoryMarshal.Read<ulong>(key[at..]));
        ulong last = key.Length switch
        {
            >= sizeof(ulong) => MemoryMarshal.Read<ulong>(key[^sizeof(ulong)..]),
            >= sizeof(uint) => (ulong)MemoryMarshal.Read<uint>(key) << 32 | MemoryMarshal.Read<uint>(key[^sizeof(uint)..]),
            > 0 => (uint)(key[0] << 16 | key[key.Length / 2] << 8 | key[^1]),
            _ => 0,
        };
        return Mix(hash, last);
    }

    [MethodImpl(Tuning.Inline)]
    private static ulong Mix(ulong hash, ulong word) => (BitOperations.RotateLeft(hash, 29) ^ word) * GoldenRatio;
}
