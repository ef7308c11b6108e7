using RfddlFast.Data.Formats.Arrays;
using RfddlFast.Data.Contents;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Idx;

/// <summary>IDX, the format of MNIST: two zero bytes, a type, a rank, the dimensions, then the values, all big-endian.</summary>
internal static class IdxLoader
{
    private static string UseLabelsFile => $"Give the file of labels with {OptionNames.LabelsFile}";

    public static FileContents LoadSamples(InputFile input, DatasetOptions options)
    {
        string name = input.Name;
        (NumberReader numbers, int count, int featureCount, int[] sampleDimensions) = ReadHeader(input);
        if (sampleDimensions.Length == 0)
        {
            throw new DataFileException(
                name, "it is an IDX file of labels", $"Give the file of samples, and this one with {OptionNames.LabelsFile}");
        }

        if (options.Trained is { } trained && !trained.Takes(featureCount))
            throw DataFileException.WrongWidth(name, featureCount, trained.FeatureCount);
        if (options.LabelsFile is null && (options.RequireLabels || options.Label is not null))
            throw new DataFileException(name, "an IDX file of samples holds no labels", UseLabelsFile);

        var store = new DenseStore(numbers.ReadValues(count * featureCount), featureCount);
        input.ExpectEnd();
        var contents = new FileContents(store, new(featureCount), (row, feature) =>
            feature is null ? $"{name}, sample {row + 1}" : $"{name}, sample {row + 1}, value {feature + 1}");
        return contents.Shaped(name, sampleDimensions, isColumnMajor: false, options);
    }

    public static ImmutableArray<string> LoadLabels(InputFile input)
    {
        (NumberReader numbers, int count, int featureCount, _) = ReadHeader(input);
        if (featureCount != 1)
        {
            throw new DataFileException(
                input.Name, $"it has {featureCount} values for each sample, not one label", UseLabelsFile);
        }

        List<string?> labels = numbers.ReadLabels(count);
        input.ExpectEnd();
        return [.. labels.Select(
            (label, row) => label ?? throw DataFileException.MissingLabel($"{input.Name}, sample {row + 1}"))];
    }

    private static (NumberReader Numbers, int Count, int FeatureCount, int[] SampleDimensions) ReadHeader(InputFile input)
    {
        Span<byte> magic = stackalloc byte[4];
        input.Content.ReadExactly(magic);
        NumberType type = magic[2] switch
        {
            0x08 => NumberType.UInt8,
            0x09 => NumberType.Int8,
            0x0B => NumberType.Int16,
            0x0C => NumberType.Int32,
            0x0D => NumberType.Single,
            _ => NumberType.Double,
        };
        int[] dimensions = new NumberReader(input.Content, NumberType.UInt32, isBigEndian: true).ReadIntegers(magic[3]);
        long featureCount = Limits.Product(dimensions.AsSpan(1));
        long total = Limits.Product(dimensions);
        Limits.CheckShape(input.Name, dimensions[0], featureCount, total);
        if (total * NumberReader.SizeOf(type) > input.MaxLength)
            throw DataFileException.Damaged(input.Name, $"its header declares {total} values, more than the file can hold");
        return (new(input.Content, type, isBigEndian: true), dimensions[0], (int)featureCount, dimensions[1..]);
    }
}
