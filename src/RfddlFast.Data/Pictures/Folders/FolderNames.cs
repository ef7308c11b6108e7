namespace RfddlFast.Data.Pictures.Folders;

/// <summary>The names of folders that are no classes.</summary>
internal static class FolderNames
{
    public static bool HoldsPictures(string name) => IsOneOf(
        name,
        "images", "image", "imgs", "img", "pictures", "photos", "data", "dataset", "datasets", "raw", "input", "jpegimages");

    public static bool HoldsMasks(string name) =>
        IsOneOf(
            string.Concat(name.Where(char.IsLetter)),
            "mask", "masks", "gt", "groundtruth", "groundtruths", "label", "labels", "annotation", "annotations", "seg",
            "segmentation", "segmentations", "segmentationclass", "segmentationobject", "trimaps")
        || name.EndsWith("masks", StringComparison.OrdinalIgnoreCase);

    public static bool BelongsToProject(string name) => IsOneOf(
        name, "src", "docs", "doc", "notebooks", "scripts", "assets", "static", "figures", "figs", "plots", "reports", "results",
        "output", "outputs", "logs", "runs", "models", "checkpoints", "tests", "venv", "node_modules", "build", "screenshots");

    private static bool IsOneOf(string name, params ReadOnlySpan<string> names) =>
        names.Contains(name, StringComparer.OrdinalIgnoreCase);
}
