using RfddlFast.Data;

namespace Enrol;

/// <summary>Writes digits as picture files, which stand in for your own photographs.</summary>
internal static class Pictures
{
    public const int Side = 8;

    private const int MostInk = 16;

    /// <summary>Writes evenly spaced samples of each label to its subfolder. The first few would be too alike.</summary>
    public static void Write(Dataset digits, string[] labels, int perClass, string folder)
    {
        var ink = new double[digits.FeatureCount];
        foreach (string label in labels)
        {
            string subfolder = Directory.CreateDirectory(Path.Combine(folder, label)).FullName;
            int[] rows = [.. Enumerable.Range(0, digits.Count).Where(row => digits.Labels[row] == label)];
            int count = Math.Min(perClass, rows.Length);
            for (int i = 0; i < count; i++)
            {
                int row = rows[i * rows.Length / count];
                digits.CopyRow(row, ink);
                string pgm = $"P2 {Side} {Side} {MostInk}\n{string.Join(' ', ink)}\n";
                File.WriteAllText(Path.Combine(subfolder, $"{row}.pgm"), pgm);
            }
        }
    }
}
