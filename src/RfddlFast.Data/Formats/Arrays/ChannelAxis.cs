using RfddlFast.Data.Contents;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Formats.Arrays;

/// <summary>Tells whether the channels are the first or the last axis of an array's samples.</summary>
internal static class ChannelAxis
{
    /// <summary>Reads an array of (count, length), (count, length, channels) or (count, channels, length).</summary>
    public static FileContents AsSignals(
        FileContents contents, string place, int[] sampleDimensions, bool isColumnMajor, DatasetOptions options)
    {
        // A matrix is rows like those of any other format.
        if (sampleDimensions.Length < 2)
            return contents;
        if (sampleDimensions is not [int first, int last])
        {
            throw new DataFileException(
                place,
                $"each sample is {string.Join('x', sampleDimensions)}, and a signal has only a length and channels",
                "Give an array of (count, length) or (count, length, channels)");
        }

        bool isFirst = IsFirstOfSignal(place, first, last, isColumnMajor, options);
        return contents.AsSignals(place, isFirst ? first : last, isFirst != isColumnMajor, areRows: false, options);
    }

    /// <summary>The shape of pictures with any channels, as they are stored: a column-major one is transposed.</summary>
    public static SampleShape OfPictures(int[] sampleDimensions, bool isColumnMajor, DatasetOptions options)
    {
        (int first, int last) = (sampleDimensions[0], sampleDimensions[2]);
        int? channels = options.Channels ?? options.Trained?.Shape?.Channels;
        bool isFirst = options.ChannelsFirst || (last != channels && (first == channels || first < last));
        (int down, int across) = isFirst ? (sampleDimensions[1], last) : (first, sampleDimensions[1]);
        int count = isFirst ? first : last;
        bool isStoredFirst = isFirst != isColumnMajor && count > 1;
        return isColumnMajor
            ? SampleShape.Picture(down, across, count, isStoredFirst)
            : SampleShape.Picture(across, down, count, isStoredFirst);
    }

    private static bool IsFirstOfSignal(string place, int first, int last, bool isColumnMajor, DatasetOptions options)
    {
        SampleShape? trained = options.Trained?.Signal;
        if ((options.Channels ?? trained?.Channels) is { } channels)
        {
            if (first != channels && (last != channels || options.ChannelsFirst))
            {
                throw new DataFileException(
                    place,
                    $"each sample is {first}x{last}, and so is no signal of {channels} channel{(channels == 1 ? "" : "s")}",
                    $"Give an array of (count, length, {channels}) or (count, {channels}, length)");
            }

            bool asTrained = trained is { } model && model.ChannelsFirst != isColumnMajor;
            return first == channels && (last != channels || options.ChannelsFirst || asTrained);
        }

        if (options.ChannelsFirst || first == 1)
            return true;
        if (first > last)
            return false;
        throw new DataFileException(
            place,
            $"as (count, length, channels), its signals would have {last} channels and a length of only {first}",
            $"If it is (count, channels, length), give {OptionNames.ChannelsFirst}. If not, give {OptionNames.ChannelsOf(last)}");
    }
}
