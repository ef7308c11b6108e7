using System.Diagnostics;
using System.Runtime.Versioning;
using RfddlFast.Storage;

namespace RfddlFast.Tests.Storage;

/// <summary>A save changes the file that it names, as the system would find it, and nothing else.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class SavingTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("rfddl-").FullName;

    public SavingTests() => Assert.SkipWhen(OperatingSystem.IsWindows(), "These are Unix's kinds of file.");

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Theory]
    [InlineData("app/models/current")]
    [InlineData("app/models/../best")]
    public void A_link_is_followed_from_where_it_really_lies(string name)
    {
        Shell("mkdir -p app store/v1; ln -s ../store/v1 app/models; ln -s ../best store/v1/current; echo other >app/best");
        RfddlModel<int> model = Table.Blobs(1, 6, 3, 2).Train();

        model.Save(In(name));

        Assert.Equal("other\n", File.ReadAllText(In("app/best")));
        Assert.Equal("../best", new FileInfo(In("store/v1/current")).LinkTarget);
        Assert.All([name, "store/best"], path => Assert.Equal(3, Rfddl.Load<int>(In(path)).FeatureCount));
    }

    [Fact]
    public void A_circle_of_links_is_refused()
    {
        Shell("ln -s a b; ln -s b a");
        Assert.Contains("circle", Assert.Throws<IOException>(() => Save("a")).Message);
    }

    [Fact]
    public void A_replaced_file_keeps_its_owner_group_and_mode()
    {
        Assert.SkipUnless(Environment.IsPrivilegedProcess, "Only the superuser can give a file away.");
        Shell("echo old >model; chown 1234:5678 model; chmod 640 model");

        Save("model");

        Assert.Equal("new", File.ReadAllText(In("model")));
        Assert.Matches(@"^-rw-r-----\S? +1 +1234 +5678 ", Shell("ls -ln model"));
    }

    [Fact]
    public void A_read_only_file_is_refused()
    {
        Shell("echo old >model; chmod 444 model");
        Assert.Contains("read-only", Assert.Throws<IOException>(() => Save("model")).Message);
        Assert.Equal("old\n", File.ReadAllText(In("model")));
    }

    [Fact]
    public async Task A_named_pipe_is_written_to_and_stays_one()
    {
        Shell("mkfifo pipe");
        Task<string> received = Task.Run(() => Shell("cat pipe"));

        Save("pipe");

        Assert.StartsWith("p", Shell("ls -l pipe"));
        Assert.Equal("new", await received);
    }

    [Fact]
    public void What_a_killed_writer_left_goes_at_the_next_save_and_a_live_writers_file_stays()
    {
        using var live = new TemporaryFile(_folder);
        Shell("mkdir .rfddl-1-a.tmp.d; touch .rfddl-1-a.tmp .rfddl-1-a.tmp.d/x .rfddl-notes; touch -t 200001010000 .rfddl-*");

        Save("model");

        Assert.Equal(
            new[] { live.Path, In(".rfddl-notes"), In("model") }.Order(), Directory.GetFileSystemEntries(_folder).Order());
    }

    [Fact]
    public void An_unlocked_file_of_an_hour_ago_goes_only_if_it_is_this_machines()
    {
        string own;
        using (var ended = new TemporaryFile(_folder))
            own = ended.Path;
        string others = In(".rfddl-1-a-0000000z.tmp");
        foreach (string file in new[] { own, others })
        {
            File.WriteAllText(file, "");
            File.SetLastWriteTimeUtc(file, DateTime.UtcNow.AddHours(-1));
        }

        Save("model");

        Assert.Equal((false, true), (File.Exists(own), File.Exists(others)));
    }

    private string In(string name) => Path.Join(_folder, name);

    private void Save(string name) => AtomicFile.Write(In(name), stream => stream.Write("new"u8));

    private string Shell(string script)
    {
        var start = new ProcessStartInfo("sh", ["-ec", script]) { WorkingDirectory = _folder, RedirectStandardOutput = true };
        using Process shell = Process.Start(start);
        string output = shell.StandardOutput.ReadToEnd();
        shell.WaitForExit();
        Assert.Equal(0, shell.ExitCode);
        return output;
    }
}
