using System.Runtime.Intrinsics.X86;

namespace RfddlFast.Simd;

internal static unsafe class Cache
{
    /// <summary>A hint that may point anywhere. .NET has none for arm64, where the hardware's prefetcher is left to it.</summary>
    [MethodImpl(Tuning.Inline)]
    public static void Fetch(void* address)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(address);
    }
}
