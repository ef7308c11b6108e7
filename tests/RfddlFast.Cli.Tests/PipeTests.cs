using System.Diagnostics;
using System.IO.Compression;
using System.Text;

namespace RfddlFast.Cli.Tests;

/// <summary>Standard input, through a process of its own with a small heap.</summary>
public sealed class PipeTests : CommandTests
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(60);

    [Theory]
    [InlineData("x,y,z,kind", "", "10,0,5", "-10,0,5")]
    [InlineData("x,y,z,kind", "z,y,x\n", "5,?,10", "5,0,-10")]
    [InlineData("0,1,2,kind", "0,1,2\n", "10,0,5", "-10,0,5")]
    [InlineData("x,y,z,kind", "# Column indices are one-based\n", "a 1:10 3:5", "a 1:-10 2:nan 3:5")]
    public async Task Each_line_is_answered_before_the_next_is_sent(string names, string heading, string ofA, string ofB)
    {
        Train(Write("train.csv", [names, .. File.ReadAllLines(Clusters("a", "b")).Skip(1)]), "--missing", "mean").Succeeded();
        using Process process = Start("predict", Model, "-");
        using StreamWriter input = process.StandardInput;
        Task<string?> Answer() => process.StandardOutput.ReadLineAsync().WaitAsync(Timeout);

        input.Write(heading);
        await Task.Delay(500, TestContext.Current.CancellationToken); // So that the heading comes alone.
        input.WriteLine(ofA);
        Assert.Equal("row,label,probability", await Answer());
        Assert.StartsWith("1,a,", await Answer());
        input.WriteLine(ofB);
        Assert.StartsWith("2,b,", await Answer());
        input.Close();
        Assert.Null(await Answer());
        Assert.True(process.WaitForExit(Timeout));
        Assert.Equal(0, process.ExitCode);
    }

    [Fact]
    public void A_model_trained_and_run_through_pipes_answers_as_from_files()
    {
        Train(DigitsTest).Succeeded();
        string piped = PathOf("piped.rfddl");

        Pipe(Gzip(File.ReadAllBytes(DigitsTest)), "train", "-", "-o", piped).Succeeded();

        Assert.Equal(Run("predict", Model, DigitsTrain).Lines, Pipe(File.ReadAllBytes(DigitsTrain), "predict", piped, "-").Lines);
    }

    [Fact]
    public void Labels_may_come_from_standard_input()
    {
        Outcome outcome = Pipe("a\na\nb\nb\n"u8.ToArray(), "train", Write("x.csv", "9,1", "8,2", "1,9", "2,8"), "--labels", "-", "-o", Model);

        Assert.Contains("labels from standard input", outcome.Succeeded().Errors, StringComparison.Ordinal);
        Assert.Equal(["a", "b"], Rfddl.Load<string>(Model).Labels.ToArray());
    }

    [Fact]
    public void Predict_takes_more_samples_than_fit_in_memory()
    {
        const int Features = 20_000, Rows = 500; // 80 MB as doubles.
        string Row(string even, string odd) => string.Join(',', Enumerable.Range(0, Features).Select(i => i % 2 == 0 ? even : odd));
        Train(Write("wide.csv", Row(".1", "2") + ",a", Row(".2", "2") + ",a", Row("2", ".1") + ",b", Row("2", ".2") + ",b")).Succeeded();
        byte[] rows = Encoding.ASCII.GetBytes(string.Join('\n', Enumerable.Repeat(Row("2", ".1"), Rows)));

        Assert.StartsWith($"{Rows},b,", Pipe(rows, "predict", Model, "-").Lines[^1]);
    }

    [Theory]
    [InlineData('1', "longer than")]
    [InlineData('\0', "not text")]
    public void A_gzip_bomb_is_refused(char filler, string cause)
    {
        byte[] member = Gzip(Encoding.ASCII.GetBytes(new string(filler, 10_000_000)));

        Pipe([.. Enumerable.Repeat(member, 1000).SelectMany(bytes => bytes)], "train", "-", "-o", Model).Refused("standard input", cause);
    }

    private static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    private static Process Start(params string[] arguments) => Process.Start(
        new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "rfddl.dll"), .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_GCHeapHardLimit"] = "0x4000000" },
        })!;

    private static Outcome Pipe(byte[] input, params string[] arguments)
    {
        using Process process = Start(arguments);
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        try
        {
            using Stream pipe = process.StandardInput.BaseStream;
            pipe.Write(input);
        }
        catch (IOException)
        {
            // A refusal need not read to the end.
        }

        process.WaitForExit();
        return new(process.ExitCode, output.Result, errors.Result);
    }
}
