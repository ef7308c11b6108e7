using System.Runtime.InteropServices;
using RfddlFast.LinearAlgebra.OpenBlas;

#nullable enable

namespace RfddlFast.Tests.Hosting;

public sealed class OpenBlasPlaceTests
{
    [Theory]
    [InlineData("WINDOWS", null, "libopenblas.dll")]
    [InlineData("WINDOWS", "mine.dll", "mine.dll")]
    [InlineData("OSX", null, "libopenblas.dylib")]
    public void Where_a_bare_name_would_reach_the_current_folder_only_full_paths_are_tried(
        string system, string? named, string first)
    {
        string program = AppContext.BaseDirectory;
        string[] files = OpenBlasPlaces.On(OSPlatform.Create(system), named, [program, "", ".", "data"]);

        Assert.Equal(Path.Join(program, first), files[0]);
        Assert.All(files, file => Assert.True(Path.IsPathFullyQualified(file), file));
    }

    [Fact]
    public void Alpines_name_is_tried() => Assert.Contains("libopenblas.so.3", OpenBlasPlaces.On(OSPlatform.Linux, null, []));

    [Theory]
    [InlineData("OpenBLAS 0.3.21 DYNAMIC_ARCH Haswell MAX_THREADS=64", 48)]
    [InlineData("OpenBLAS 0.3.21 Haswell MAX_THREADS=2", 16)]
    [InlineData("OpenBLAS 0.3.21 Haswell SINGLE_THREADED", 16)]
    public void The_calls_in_flight_stay_within_its_buffers(string configuration, int most) =>
        Assert.Equal(most, OpenBlasLibrary.MostCallsAtOnce(configuration));
}
