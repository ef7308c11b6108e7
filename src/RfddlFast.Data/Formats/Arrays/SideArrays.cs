using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Contents;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Arrays;

/// <summary>The arrays that hold each sample's group and weight.</summary>
internal sealed class SideArrays
{
    private readonly ArrayFile _file;
    private readonly Vector? _groups, _weights;

    /// <summary>
    /// Reads the arrays that the options name, if any. It takes those off the file's list, with any that are named like the
    /// model's groups or weights, so that none can pass for the samples or the labels.
    /// </summary>
    public SideArrays(ArrayFile file, DatasetOptions options)
    {
        _file = file;
        StoredArray? Named(string? name) => name is null ? null : file.TryFind(name);
        StoredArray? labels = Named(options.Label), samples = Named(options.Features);
        _groups = Read(options.Group, OptionNames.Group, "group", DataFileException.GroupIsLabel);
        _weights = Read(options.Weight, OptionNames.Weight, "weight", DataFileException.WeightIsLabel);

        file.Variables.RemoveAll(array => array == _groups?.Array || array == _weights?.Array);
        if (options.Trained is { } trained)
            file.Variables.RemoveAll(array => array != labels && array != samples && IsRemembered(array, trained));

        Vector? Read(string? wanted, string option, string thing, Func<string, string, DataFileException> isLabel)
        {
            if (wanted is null)
                return null;
            StoredArray array = file.Find(wanted, option);
            if (array == labels)
                throw isLabel(file.Name, file.NameOf(array.Name));

            string kinds = thing == "group" ? "numbers or strings" : "numbers";
            return array == samples || array.IsMatrix || file.Labels.Count(array) == 0
                ? throw file.Refuse($"{array} is not a vector of {thing}s", $"Give {option} one of {kinds}")
                : new(array, file.Labels.Read(array), option, thing);
        }
    }

    public FileContents AddTo(FileContents contents, StoredArray samples)
    {
        if (_groups is { } groups)
        {
            CheckFit(groups, samples, contents.Store.Samples.Count);
            if (groups.Values.FindIndex(string.IsNullOrEmpty) is >= 0 and int missing)
                throw DataFileException.MissingGroup(PlaceOf(groups, missing));
            DataLayout layout = contents.Layout with { GroupName = groups.Array.Name };
            contents = contents with { Groups = [.. groups.Values.OfType<string>()], Layout = layout };
        }

        if (_weights is not { } weights)
            return contents;
        CheckFit(weights, samples, contents.Store.Samples.Count);
        return contents with
        {
            Weights = [.. weights.Values.Select((text, row) => WeightCell.Read(text, () => PlaceOf(weights, row)))],
            Layout = contents.Layout with { WeightName = weights.Array.Name },
        };
    }

    private void CheckFit(Vector vector, StoredArray samples, int count)
    {
        string place = _file.PlaceOf(vector.Array), samplesName = _file.NameOf(samples.Name);
        if (vector.Values.Count != count)
        {
            throw new DataFileException(
                place,
                $"it has {vector.Values.Count} values for the {count} samples of {samplesName}",
                $"Give one {vector.Thing} for each sample");
        }

        if (_file.Parse(vector.Array.Name).IsInOtherPartThan(_file.Parse(samples.Name)))
        {
            throw new DataFileException(
                place,
                $"by their names, it does not hold the {vector.Thing}s of {samplesName}",
                $"Name those with {vector.Option}, or other samples with {OptionNames.Features}");
        }
    }

    private string PlaceOf(Vector vector, int row) => $"{_file.PlaceOf(vector.Array)}, element {row + 1}";

    /// <summary>Also the counterpart in another part of a split, as groups_test is of groups_train.</summary>
    private bool IsRemembered(StoredArray array, DataLayout trained)
    {
        bool IsLike(string? name) => name is not null && _file.Parse(name).Stem == _file.Parse(array.Name).Stem;

        return (IsLike(trained.GroupName) || IsLike(trained.WeightName))
            && !IsLike(trained.LabelName) && !IsLike(trained.FeaturesVariable);
    }

    /// <summary>An array with its values, the option that named it, and what messages call one value.</summary>
    private sealed record Vector(StoredArray Array, List<string?> Values, string Option, string Thing);
}
