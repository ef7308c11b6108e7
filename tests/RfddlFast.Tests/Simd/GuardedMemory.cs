using System.Runtime.InteropServices;

namespace RfddlFast.Tests.Simd;

/// <summary>
/// Memory between two pages that cannot be touched, so a stray read or write ends the run. An array that lies
/// against the last page is misaligned for nearly every length.
/// </summary>
internal sealed unsafe class GuardedMemory : IDisposable
{
    // A multiple of every page size.
    private const int Page = 1 << 16;

    private readonly byte* _block = (byte*)NativeMemory.AlignedAlloc(3 * Page, Page);

    public GuardedMemory() => Protect(accessible: false);

    /// <summary>A copy of the values at the start or the end, with NaN all around it.</summary>
    public Span<T> Place<T>(T[] values, bool atEnd)
        where T : unmanaged
    {
        NativeMemory.Fill(_block + Page, Page, byte.MaxValue);
        var placed = new Span<T>(atEnd ? (T*)(_block + 2 * Page) - values.Length : (T*)(_block + Page), values.Length);
        values.CopyTo(placed);
        return placed;
    }

    public void Dispose()
    {
        Protect(accessible: true);
        NativeMemory.AlignedFree(_block);
    }

    private void Protect(bool accessible)
    {
        foreach (nint page in new[] { (nint)_block, (nint)_block + 2 * Page })
        {
            if (OperatingSystem.IsWindows())
            {
                var protect = (delegate* unmanaged<nint, nuint, int, int*, int>)NativeLibrary.GetExport(NativeLibrary.Load("kernel32"), "VirtualProtect");
                int before;
                Assert.NotEqual(0, protect(page, Page, accessible ? 4 : 1, &before));
            }
            else
            {
                var protect = (delegate* unmanaged<nint, nuint, int, int>)NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "mprotect");
                Assert.Equal(0, protect(page, Page, accessible ? 3 : 0));
            }
        }
    }
}
