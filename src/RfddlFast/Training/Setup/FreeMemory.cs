using System.Globalization;

namespace RfddlFast.Training;

/// <summary>The memory that this process can still take before the system or its container would kill it.</summary>
internal static class FreeMemory
{
    private const long Kilobyte = 1024;

    private static readonly Controller[] Controllers =
    [
        new("sys/fs/cgroup", "", "memory.max", "memory.current", ""),
        new("sys/fs/cgroup/memory", "memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_"),
    ];

    public static long Now()
    {
        long total = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

        // Other systems page out other programs, so only this one's use counts there.
        return Math.Max(0, OperatingSystem.IsLinux() ? OnLinux("/", total) : total - Environment.WorkingSet);
    }

    /// <summary>The least that the machine, any control group of this process, or its address space has left.</summary>
    /// <param name="root">Where proc and sys lie.</param>
    /// <param name="runtimeTotal">What the runtime takes for all the memory that there is.</param>
    public static long OnLinux(string root, long runtimeTotal = long.MaxValue)
    {
        string machine = Read(Path.Join(root, "proc/meminfo"));
        long free = Kilobyte * (Field(machine, "MemAvailable:") + (Field(machine, "SwapFree:") ?? 0)) ?? long.MaxValue;
        string[] memberships = Read(Path.Join(root, "proc/self/cgroup")).Split('\n');
        bool isShareOfLimit = false;
        foreach (Controller controller in Controllers)
        {
            // A container sees its own group as the root, so the walk ends there whether or not the full path exists.
            for (string? group = GroupOf(controller, memberships); group is not null; group = Path.GetDirectoryName(group))
            {
                string folder = Path.Join(root, controller.Mount, group);
                free = Math.Min(free, LeftIn(folder, controller) ?? long.MaxValue);
                isShareOfLimit |= IsRuntimeShare(runtimeTotal, Number(Read(Path.Join(folder, controller.Limit))));
            }
        }

        free = Math.Min(free, AddressesLeft(root) ?? long.MaxValue);
        return isShareOfLimit ? free : Math.Min(free, runtimeTotal);
    }

    /// <summary>In a container the runtime keeps its own heap to 75 % of the limit, and a workspace lies outside it.</summary>
    private static bool IsRuntimeShare(long runtimeTotal, long? limit) => (double)runtimeTotal / limit is > 0.74 and < 0.76;

    /// <summary>Null unless the addresses are limited, as by ulimit -v.</summary>
    private static long? AddressesLeft(string root)
    {
        string limits = Read(Path.Join(root, "proc/self/limits")).Replace("Max address space", "addresses");
        return Field(limits, "addresses") - Kilobyte * Field(Read(Path.Join(root, "proc/self/status")), "VmSize:");
    }

    private static string GroupOf(Controller controller, string[] memberships)
    {
        foreach (string line in memberships)
        {
            if (line.Split(':', 3) is [_, string names, string path] && names.Split(',').Contains(controller.Name))
                return path;
        }

        return "/";
    }

    /// <summary>Null for a group without a limit. Cached files count as used, but the system gives them up.</summary>
    private static long? LeftIn(string folder, Controller controller)
    {
        long? unused = Number(Read(Path.Join(folder, controller.Limit))) - Number(Read(Path.Join(folder, controller.Usage)));
        if (unused is null or > long.MaxValue / 2)
            return null;
        string statistics = Read(Path.Join(folder, "memory.stat"));
        long? cached = Field(statistics, controller.Prefix + "inactive_file")
            + Field(statistics, controller.Prefix + "active_file");
        return unused + (cached ?? 0);
    }

    private static long? Field(string text, string name)
    {
        foreach (string line in text.Split('\n'))
        {
            if (line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [string key, string value, ..] && key == name)
                return Number(value);
        }

        return null;
    }

    private static long? Number(string text) => long.TryParse(text, CultureInfo.InvariantCulture, out long value) ? value : null;

    private static string Read(string file)
    {
        try
        {
            return File.Exists(file) ? File.ReadAllText(file) : "";
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    /// <summary>The files of version 2 or version 1 of Linux's control groups.</summary>
    private sealed record Controller(string Mount, string Name, string Limit, string Usage, string Prefix);
}
