using System.Runtime.InteropServices;
using System.Text;

namespace RfddlFast.Benchmarks;

/// <summary>The variables that native libraries read. Outside Windows, .NET changes only its own copy, for child processes.</summary>
internal static unsafe class NativeEnvironment
{
    public static void Set(string name, string? value)
    {
        Environment.SetEnvironmentVariable(name, value);
        if (OperatingSystem.IsWindows())
            return;
        nint program = NativeLibrary.GetMainProgramHandle();
        fixed (byte* key = Encoding.UTF8.GetBytes(name + '\0'), text = Encoding.UTF8.GetBytes(value + '\0'))
        {
            if (value is null)
                ((delegate* unmanaged<byte*, int>)NativeLibrary.GetExport(program, "unsetenv"))(key);
            else
                ((delegate* unmanaged<byte*, byte*, int, int>)NativeLibrary.GetExport(program, "setenv"))(key, text, 1);
        }
    }
}
