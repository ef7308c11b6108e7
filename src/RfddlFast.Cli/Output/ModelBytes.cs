namespace RfddlFast.Cli.Output;

internal static class ModelBytes
{
    /// <summary>The size of the model's file.</summary>
    public static long SavedSize(this RfddlModel<string> model)
    {
        using var file = new MemoryStream();
        model.Save(file);
        return file.Length;
    }
}
