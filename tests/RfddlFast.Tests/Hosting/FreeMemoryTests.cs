using RfddlFast.Training;

namespace RfddlFast.Tests.Hosting;

/// <summary>Each test lays out the files that Linux would show.</summary>
public sealed class FreeMemoryTests : IDisposable
{
    private readonly string _root = Directory.CreateTempSubdirectory("rfddl-").FullName;

    public FreeMemoryTests() => Put("proc/meminfo", "MemTotal:  9000 kB\nMemAvailable:    700 kB\nSwapFree:  300 kB\n");

    public void Dispose() => Directory.Delete(_root, recursive: true);

    [Fact]
    public void Without_a_limit_it_is_what_the_machine_has_left()
    {
        Put("sys/fs/cgroup/memory.max", "max\n");
        Put("sys/fs/cgroup/memory.current", "5\n");
        Assert.Equal(1000 * 1024, FreeMemory.OnLinux(_root));
    }

    [Fact]
    public void The_tightest_enclosing_group_counts_and_cached_files_do_not()
    {
        Put("proc/self/cgroup", "0::/pod/app\n");
        Put("sys/fs/cgroup/pod/app/memory.max", "9000\n");
        Put("sys/fs/cgroup/pod/app/memory.current", "1000\n");
        Put("sys/fs/cgroup/pod/memory.max", "5000\n");
        Put("sys/fs/cgroup/pod/memory.current", "4500\n");
        Put("sys/fs/cgroup/pod/memory.stat", "anon 4200\ninactive_file 200\nactive_file 100\n");
        Assert.Equal(800, FreeMemory.OnLinux(_root));
    }

    [Fact]
    public void A_container_under_version_1_finds_its_group_at_the_root()
    {
        Put("proc/self/cgroup", "5:cpu,cpuacct:/docker/1\n4:memory:/docker/1\n");
        Put("sys/fs/cgroup/memory/memory.limit_in_bytes", "5000\n");
        Put("sys/fs/cgroup/memory/memory.usage_in_bytes", "4000\n");
        Put("sys/fs/cgroup/memory/memory.stat", "inactive_file 1\ntotal_inactive_file 20\ntotal_active_file 30\n");
        Assert.Equal(1050, FreeMemory.OnLinux(_root));
    }

    [Theory]
    [InlineData(6000, 7500)]
    [InlineData(2000, 2000)]
    public void The_runtimes_share_of_a_container_is_no_limit_but_one_that_the_host_set_is(long runtimeTotal, long expected)
    {
        Put("sys/fs/cgroup/memory.max", "8000\n");
        Put("sys/fs/cgroup/memory.current", "500\n");
        Assert.Equal(expected, FreeMemory.OnLinux(_root, runtimeTotal));
    }

    [Theory]
    [InlineData("8192", 5120)]
    [InlineData("unlimited", 1000 * 1024)]
    public void A_limit_on_addresses_counts(string limit, long expected)
    {
        Put("proc/self/limits", $"Max address space         {limit}            unlimited            bytes\n");
        Put("proc/self/status", "VmPeak:\t       4 kB\nVmSize:\t       3 kB\n");
        Assert.Equal(expected, FreeMemory.OnLinux(_root));
    }

    [Fact]
    public void A_trainer_asks_what_is_free_and_not_what_there_is()
    {
        using var trainer = new RfddlTrainer();
        long containerAtMost = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 3 * 4;
        Assert.InRange(trainer.Pipeline.AvailableMemory, 1, containerAtMost);
        Assert.False(trainer.Pipeline.HasRoomFor(trainer.Pipeline.AvailableMemory + 1.0));
    }

    private void Put(string name, string text)
    {
        string path = Path.Join(_root, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
    }
}
