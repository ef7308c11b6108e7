using System.Runtime.InteropServices;
using System.Text;
using RfddlFast.Storage;

namespace RfddlFast.Tests.Storage;

public sealed class AccessListTests : IDisposable
{
    // Linux's form of "user 1234 may read and write", and of a whole list with that entry.
    private const string Guest = "02000600D2040000";
    private const string List = $"0200000001000700FFFFFFFF{Guest}04000500FFFFFFFF10000700FFFFFFFF20000000FFFFFFFF";

    private readonly string _folder = Directory.CreateTempSubdirectory("rfddl-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void A_replaced_file_has_its_folders_default_list()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "These are Linux's access lists.");
        Save("early");
        byte[] list = Convert.FromHexString(List);
        int status = SetAttribute(Text(_folder), Text("system.posix_acl_default"), list, list.Length, 0);
        Assert.SkipUnless(status == 0, "This file system has no access lists.");

        string inherited = Save("late");

        Assert.Contains(Guest, inherited);
        Assert.Equal(inherited, Save("late"));
        Assert.Contains(Guest, Save("early"));
    }

    [DllImport("libc", EntryPoint = "setxattr")]
    private static extern int SetAttribute(byte[] path, byte[] name, byte[] value, nint length, int flags);

    [DllImport("libc", EntryPoint = "getxattr")]
    private static extern nint GetAttribute(byte[] path, byte[] name, [Out] byte[] value, nint length);

    private static byte[] Text(string text) => Encoding.UTF8.GetBytes(text + '\0');

    /// <summary>Returns the saved file's list.</summary>
    private string Save(string name)
    {
        string path = Path.Join(_folder, name);
        AtomicFile.Write(path, stream => stream.Write("new"u8));
        byte[] list = new byte[256];
        nint length = GetAttribute(Text(path), Text("system.posix_acl_access"), list, list.Length);
        return Convert.ToHexString(list, 0, (int)Math.Max(length, 0));
    }
}
