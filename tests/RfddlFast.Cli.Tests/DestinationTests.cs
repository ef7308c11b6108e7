using System.Diagnostics;

namespace RfddlFast.Cli.Tests;

/// <summary>Outputs that only a shell can set up. In each script, rfddl is the command and clusters.csv its data.</summary>
public sealed class DestinationTests : CommandTests
{
    public DestinationTests()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The scripts are for Linux.");
        Clusters("a", "b");
    }

    [Theory]
    [InlineData("-")]
    [InlineData("/dev/stdout")]
    public void A_model_on_standard_output_is_alone_there(string name)
    {
        Assert.Contains("Trained", Shell($"rfddl train clusters.csv -o {name} | cat >model.rfddl").Succeeded().Errors);

        Assert.StartsWith("Accuracy 100", Run("evaluate", Model, PathOf("clusters.csv")).Output);
        Assert.False(File.Exists(PathOf("-")));
    }

    [Theory]
    [InlineData("/dev/stdout", ">")]
    [InlineData("/dev/fd/3", "3>")]
    public void A_log_keeps_the_lines_before_and_after(string name, string redirection)
    {
        Train(PathOf("clusters.csv")).Succeeded();
        string descriptor = redirection == ">" ? "1" : "3";

        Shell($"(echo before >&{descriptor}; rfddl encode model.rfddl clusters.csv -o {name}; echo after >&{descriptor}) {redirection}log")
            .Succeeded();

        string[] lines = File.ReadAllLines(PathOf("log"));
        Assert.Equal(("before", "code1", "after", 15), (lines[0], lines[1][..5], lines[^1], lines.Length));
    }

    [Fact]
    public void Two_outputs_cannot_share_standard_output() =>
        Shell("rfddl train clusters.csv -o - --report /dev/stdout").Refused("--output and --report cannot both");

    [Fact]
    public void A_folder_that_takes_no_file_is_refused_before_the_data_is_read()
    {
        Run("train", "absent.csv", "-o", "/proc/model.rfddl").Refused("its folder takes no new file");
        Run("recover", "absent.csv", "-o", "/proc/pictures").Refused("takes no new file");
    }

    [Theory]
    [InlineData("true")]
    [InlineData("mount --bind box box; mount -o remount,ro,bind box")]
    public void A_file_that_is_mounted_alone_is_written_in_place(string prepare)
    {
        Assert.SkipUnless(Shell("unshare -rm true").ExitCode == 0, "This user cannot have mounts of its own.");
        Write("inner.sh", Prelude, prepare, "mount --bind model.rfddl box/model", "rfddl train clusters.csv -o box/model");

        Shell("mkdir box; touch box/model; seq 99999 >model.rfddl; unshare -rm sh -e inner.sh").Succeeded();

        Assert.StartsWith("Accuracy 100", Run("evaluate", Model, PathOf("clusters.csv")).Output);
        Assert.Single(Directory.GetFileSystemEntries(PathOf("box")));
    }

    private static string Prelude => $"rfddl() {{ dotnet '{Path.Combine(AppContext.BaseDirectory, "rfddl.dll")}' \"$@\"; }}";

    private Outcome Shell(string script)
    {
        using Process shell = Process.Start(new ProcessStartInfo("sh", ["-ec", $"{Prelude}; {script}"])
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        Task<string> errors = shell.StandardError.ReadToEndAsync();
        string output = shell.StandardOutput.ReadToEnd();
        shell.WaitForExit();
        return new(shell.ExitCode, output, errors.Result);
    }
}
