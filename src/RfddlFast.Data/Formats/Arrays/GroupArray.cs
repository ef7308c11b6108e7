using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Contents;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Formats.Arrays;

/// <summary>The array that holds each sample's group.</summary>
internal sealed record GroupArray(StoredArray Array, List<string?> Groups)
{
    /// <summary>
    /// Reads the array that the options name, if any. It takes that off the file's list, with those that are named like the
    /// model's groups, so that none can pass for the samples or the labels.
    /// </summary>
    public static GroupArray? TakeFrom(ArrayFile file, DatasetOptions options)
    {
        StoredArray? Named(string? name) => name is null ? null : file.TryFind(name);

        StoredArray? labels = Named(options.Label), samples = Named(options.Features);
        GroupArray? taken = null;
        if (options.Group is { } wanted)
        {
            StoredArray array = file.Find(wanted, OptionNames.Group);
            if (array == labels)
                throw DataFileException.GroupIsLabel(file.Name, file.NameOf(array.Name));
            if (array == samples || array.IsMatrix || file.Labels.Count(array) == 0)
                throw file.Refuse($"{array} is not a vector of groups", $"Give {OptionNames.Group} one of numbers or strings");
            taken = new(array, file.Labels.Read(array));
        }

        file.Variables.RemoveAll(array => array == taken?.Array);
        if (options.Trained is { } trained)
            file.Variables.RemoveAll(array => array != labels && array != samples && IsRemembered(file, array, trained));
        return taken;
    }

    public FileContents AddTo(FileContents contents, ArrayFile file, StoredArray samples)
    {
        string place = file.PlaceOf(Array), samplesName = file.NameOf(samples.Name);
        int count = contents.Store.Samples.Count;
        if (Groups.Count != count)
        {
            throw new DataFileException(
                place,
                $"it has {Groups.Count} values for the {count} samples of {samplesName}",
                "Give one group for each sample");
        }

        if (file.Parse(Array.Name).IsInOtherPartThan(file.Parse(samples.Name)))
        {
            throw new DataFileException(
                place,
                $"by their names, it does not hold the groups of {samplesName}",
                $"Name those with {OptionNames.Group}, or other samples with {OptionNames.Features}");
        }

        if (Groups.FindIndex(string.IsNullOrEmpty) is >= 0 and int missing)
            throw DataFileException.MissingGroup($"{place}, element {missing + 1}");
        return contents with { Groups = [.. Groups.OfType<string>()], Layout = contents.Layout with { GroupName = Array.Name } };
    }

    /// <summary>Also the counterpart in another part of a split, as groups_test is of groups_train.</summary>
    private static bool IsRemembered(ArrayFile file, StoredArray array, DataLayout trained)
    {
        bool IsLike(string? name) => name is not null && file.Parse(name).Stem == file.Parse(array.Name).Stem;

        return IsLike(trained.GroupName) && !IsLike(trained.LabelName) && !IsLike(trained.FeaturesVariable);
    }
}
