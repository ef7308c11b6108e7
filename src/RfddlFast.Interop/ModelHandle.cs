using System.Runtime.InteropServices;

namespace RfddlFast.Interop;

/// <summary>Frees a model once, and only when no call is using it.</summary>
internal sealed class ModelHandle : SafeHandle
{
    public ModelHandle(IntPtr model)
        : base(IntPtr.Zero, ownsHandle: true) => SetHandle(model);

    public override bool IsInvalid => handle == IntPtr.Zero;

    protected override bool ReleaseHandle() => Library.Free(handle) == Status.Ok;
}
