using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace RfddlFast.Storage;

internal readonly record struct FileStatus(int Mode, uint Owner, uint Group)
{
    public bool IsRegularFile => (Mode & 0xF000) == 0x8000;
}

/// <summary>What saving needs of a Unix C library, and .NET does not offer.</summary>
internal static unsafe class Posix
{
    private const int MayWriteMode = 2, ReadOnly = 0, CurrentFolder = -100, BasicFields = 0x7FF;

    private static bool IsX64 => RuntimeInformation.ProcessArchitecture == Architecture.X64;

    /// <summary>Null if there is no such file, or on a system other than 64-bit Linux and macOS.</summary>
    public static FileStatus? StatusOf(string path)
    {
        if (!IsX64 && RuntimeInformation.ProcessArchitecture != Architecture.Arm64)
            return null;
        Span<byte> fields = stackalloc byte[256];
        fixed (byte* name = Text(path), result = fields)
        {
            if (OperatingSystem.IsLinux() && Statx(name, result) == 0)
                return Read(fields, modeAt: 28, ownerAt: 20);
            if (OperatingSystem.IsMacOS() && MacStat(name, result) == 0)
                return Read(fields, modeAt: 4, ownerAt: 16);
        }

        return null;
    }

    public static bool MayWrite(string path)
    {
        fixed (byte* name = Text(path))
            return ((delegate* unmanaged<byte*, int, int>)Export("access"))(name, MayWriteMode) == 0;
    }

    public static bool TrySetOwner(SafeFileHandle file, FileStatus status)
    {
        var changeOwner = (delegate* unmanaged<int, uint, uint, int>)Export("fchown");
        return changeOwner((int)file.DangerousGetHandle(), status.Owner, status.Group) == 0;
    }

    /// <summary>Copies a Linux access control list, if the file has one.</summary>
    public static void CopyAccessList(string path, SafeFileHandle file)
    {
        if (!OperatingSystem.IsLinux())
            return;
        var get = (delegate* unmanaged<byte*, byte*, byte*, nuint, nint>)Export("getxattr");
        var set = (delegate* unmanaged<int, byte*, byte*, nuint, int, int>)Export("fsetxattr");
        byte[] list = new byte[1 << 16];
        fixed (byte* name = Text(path), key = Text("system.posix_acl_access"), value = list)
        {
            nint length = get(name, key, value, (nuint)list.Length);
            if (length > 0)
                set((int)file.DangerousGetHandle(), key, value, (nuint)length, 0);
        }
    }

    /// <summary>Returns 0 or the error's number. Unlike File.Move, it never falls back on a copy.</summary>
    public static int Rename(string from, string to)
    {
        var rename = (delegate* unmanaged<byte*, byte*, int>)Export("rename");

        // The first call binds the function that reads errno, which must not happen between the two calls below.
        Marshal.GetLastSystemError();
        fixed (byte* source = Text(from), target = Text(to))
            return rename(source, target) == 0 ? 0 : Math.Max(1, Marshal.GetLastSystemError());
    }

    public static string Describe(int error) => Marshal.GetPInvokeErrorMessage(error);

    /// <summary>
    /// Makes a rename in it last through a power cut. Some file systems cannot, and that is no failure of the save.
    /// </summary>
    public static void FlushFolder(string folder)
    {
        int descriptor;
        fixed (byte* name = Text(folder))
            descriptor = ((delegate* unmanaged<byte*, int, int>)Export("open"))(name, ReadOnly);
        if (descriptor < 0)
            return;
        ((delegate* unmanaged<int, int>)Export("fsync"))(descriptor);
        ((delegate* unmanaged<int, int>)Export("close"))(descriptor);
    }

    // Its fields lie alike on every processor. Older C libraries lack the function, so the call goes by its number.
    private static nint Statx(byte* name, byte* result) =>
        ((delegate* unmanaged<nint, nint, byte*, nint, nint, byte*, nint>)Export("syscall"))(
            IsX64 ? 332 : 291, CurrentFolder, name, 0, BasicFields, result);

    private static int MacStat(byte* name, byte* result) =>
        ((delegate* unmanaged<byte*, byte*, int>)Export(IsX64 ? "stat$INODE64" : "stat"))(name, result);

    private static FileStatus Read(ReadOnlySpan<byte> fields, int modeAt, int ownerAt) => new(
        BinaryPrimitives.ReadUInt16LittleEndian(fields[modeAt..]),
        BinaryPrimitives.ReadUInt32LittleEndian(fields[ownerAt..]),
        BinaryPrimitives.ReadUInt32LittleEndian(fields[(ownerAt + sizeof(uint))..]));

    private static byte[] Text(string text) => Encoding.UTF8.GetBytes(text + '\0');

    private static nint Export(string name) => NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), name);
}
