namespace RfddlFast.Build;

/// <summary>The licence texts that licences/Licences.targets adds to a published program.</summary>
internal static class Licences
{
    /// <summary>Adds those of one program to artifacts/RID/licences, which the command and the C library share.</summary>
    public static void Deliver(string published, AotTarget target)
    {
        string folder = Path.Combine(published, "licences");
        foreach (string text in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
        {
            string package = Path.GetRelativePath(folder, Path.GetDirectoryName(text)!);
            File.Copy(text, Checkout.Artifact($"{target.Runtime}/licences/{package}", Path.GetFileName(text)), overwrite: true);
        }
    }
}
