using System.Runtime.InteropServices;
using System.Text;

namespace RfddlFast.Interop;

/// <summary>Reads the C library's texts, for which .NET Standard 2.0 has no call.</summary>
internal static class Utf8
{
    public static string Read(IntPtr text, int length)
    {
        var bytes = new byte[length];
        Marshal.Copy(text, bytes, 0, length);
        return Encoding.UTF8.GetString(bytes);
    }

    public static string ReadToZero(IntPtr text)
    {
        int length = 0;
        while (Marshal.ReadByte(text, length) != 0)
            length++;
        return Read(text, length);
    }
}
