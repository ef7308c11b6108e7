namespace RfddlFast.Cli.Tests.Layers;

/// <summary>
/// Finds circles among the subfolders and files of each folder. Files side by side may use each other, so a circle counts
/// once it passes through a subfolder. That lets every folder use the root's plain types, but not those that use it.
/// </summary>
internal static class Circles
{
    /// <summary>The shortest circle through each folder that lies on one, with a use that shows each step.</summary>
    public static SortedDictionary<string, string> In(IEnumerable<Use> uses)
    {
        ILookup<string, Step> steps = uses
            .Where(use => use.From != use.To)
            .Select(Step.Of)
            .DistinctBy(step => (step.From, step.To))
            .ToLookup(step => step.From);
        SortedDictionary<string, string> circles = new(StringComparer.Ordinal);
        foreach (string folder in steps.Select(group => group.Key).Where(node => node.EndsWith('/')))
        {
            if (WayBack(folder, steps) is { } way)
                circles[folder] = string.Join("; ", way.Select(step => $"{step.Use.From} uses {step.Use.Name} in {step.To}"));
        }

        return circles;
    }

    private static Step[]? WayBack(string start, ILookup<string, Step> steps)
    {
        Queue<Step[]> ways = new(steps[start].Select(step => new[] { step }));
        HashSet<string> seen = [];
        while (ways.TryDequeue(out Step[]? way))
        {
            string end = way[^1].To;
            if (end == start)
                return way;
            foreach (Step next in seen.Add(end) ? steps[end] : [])
                ways.Enqueue([.. way, next]);
        }

        return null;
    }

    /// <summary>A use, between the two children of the deepest folder that holds both files. A folder ends in /.</summary>
    private sealed record Step(string From, string To, Use Use)
    {
        public static Step Of(Use use)
        {
            int shared = use.From[..use.From.AsSpan().CommonPrefixLength(use.To)].LastIndexOf('/') + 1;
            return new(Child(use.From), Child(use.To), use);

            string Child(string path) => path.IndexOf('/', shared) is >= 0 and int end ? path[..(end + 1)] : path;
        }
    }
}
