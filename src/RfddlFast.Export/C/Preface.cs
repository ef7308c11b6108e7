using RfddlFast.Export.Source;

namespace RfddlFast.Export.C;

/// <summary>The comment that opens a header, which is all that its user has to read.</summary>
internal static class Preface
{
    public static string Of(Blueprint model)
    {
        List<string> lines = ["$: a classifier trained with RfddlFast, in C99. Include it in C or C++, and link libm.", ""];
        lines.AddRange(Functions(model));
        lines.Add("");
        lines.AddRange(Sample(model.Input));
        lines.Add("");
        lines.AddRange(Needs(model));
        return $"/*\n{string.Join('\n', lines.Select(line => $" * {line}".TrimEnd()))}\n */";
    }

    private static IEnumerable<string> Functions(Blueprint model)
    {
        yield return "int $_predict(const float *sample);";
        yield return "    Returns the sample's class, as a place in $_class_names.";
        if (model.Decision is not null)
            yield return "    It follows the model's decision rule, so it may not be the likeliest.";
        yield return "int $_predict_probabilities(const float *sample, float *probabilities);";
        yield return "    Also writes a probability for each of the @_CLASSES classes.";
        if (!model.IsCalibrated)
            yield return "    This model is not calibrated, so they only rank the classes.";
        if (model.Familiarity is not null)
        {
            yield return "int $_predict_familiarity(const float *sample, float *probabilities, float *familiarity);";
            yield return "    Also writes the share of held-out training samples that were at least as strange. Rejecting at";
            yield return "    0.05 or below turns away about 5 % of ordinary samples. Here the probabilities may be NULL.";
        }

        yield return "";
        yield return "Each returns @_BAD_INPUT, and writes nothing, if an input is NaN, infinite or too large to compute with.";
    }

    private static IEnumerable<string> Sample(InputDescription input)
    {
        yield return $"A sample is {input.Layout()}.";
        yield return "Give its @_INPUTS inputs in the units of the training data, as the model scales them itself.";
        if (input.IsPicture)
            yield return InputDescription.PictureLevels;
        if (input.Names.Length > 0)
            yield return "$_input_names names each.";
        if (input.HasCategories)
            yield return "A category has an input for each level, named column=level: 1 for the sample's own, else 0.";
        if (input.FillValues.Length > 0)
            yield return "Where a number is missing, give its entry of $_fill_values.";
        if (input.ChannelNames.Length > 0)
            yield return "$_channel_names names the channels.";
        if (input.ChannelFillValues.Length > 0)
            yield return "Where a reading is missing, give its channel's entry of $_channel_fill_values.";
    }

    private static IEnumerable<string> Needs(Blueprint model)
    {
        yield return $"A call needs at most {StackNeed.Of(model)} bytes of stack and no heap. Threads may call at once.";
        if (Precision.OfSums(model).IsDouble)
            yield return "It adds up its scores in doubles, because its weights are large and cancel.";
        if (Precision.OfFeatures(model).IsDouble || Precision.OfChannels(model).IsDouble)
            yield return "It scales its features in doubles, because some lie far from zero for their spread.";
    }
}
