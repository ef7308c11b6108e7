using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace RfddlFast.Cli.Tests;

/// <summary>What only a process of its own can show: its streams, its environment and its exit code.</summary>
public sealed class ProcessTests : CommandTests
{
    [Fact]
    public void Results_are_utf8_with_decimal_points_in_every_locale()
    {
        string data = Clusters("café", "茶");
        Train(data).Succeeded();

        Outcome outcome = Start(("LC_ALL", "de_DE.ISO-8859-1"), "predict", Model, data);

        Assert.Equal(Run("predict", Model, data).Lines, outcome.Lines);
        Assert.Matches(@"^2,茶,[01]\.\d{6}$", outcome.Lines[2]);
    }

    [Fact]
    public void Info_names_the_path_and_back_end_that_run()
    {
        JsonElement json = Start(("DOTNET_EnableHWIntrinsic", "0"), "info", "--json", "--backend", "managed").Json;

        Assert.Equal("portable", json.GetProperty("simd").GetString());
        Assert.Equal("managed", json.GetProperty("backend").GetString());
    }

    [Fact]
    public void A_back_end_that_cannot_load_is_refused_with_what_was_tried()
    {
        string library = PathOf("absent.so");

        Start(("RFDDL_OPENBLAS", library), "train", DigitsTest, "-o", Model, "--backend", "openblas").Refused(library);

        Assert.False(File.Exists(Model));
    }

    private static Outcome Start((string Name, string Value) variable, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "rfddl.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { [variable.Name] = variable.Value },
        };
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();

        // Read as bytes, because a reader would hide a byte order mark.
        using var output = new MemoryStream();
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        return new(process.ExitCode, Encoding.UTF8.GetString(output.ToArray()), errors.Result);
    }
}
