namespace RfddlFast.Build;

/// <summary>Places in the checkout, whatever the caller's directory.</summary>
internal static class Checkout
{
    // This program runs from artifacts/bin/RfddlFast.Build/release.
    public static string Root { get; } = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../.."));

    public static string Version { get; } = typeof(Checkout).Assembly.GetName().Version!.ToString(3);

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    /// <summary>The path of a file in a folder of artifacts/, which is created if need be.</summary>
    public static string Artifact(string folder, string file) =>
        Path.Combine(Directory.CreateDirectory(PathOf($"artifacts/{folder}")).FullName, file);
}
