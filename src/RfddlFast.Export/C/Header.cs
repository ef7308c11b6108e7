using System.IO.Hashing;
using System.Text;
using RfddlFast.Export.Source;

namespace RfddlFast.Export.C;

/// <summary>Puts a C header together: what its user reads, and then the code and numbers of each link.</summary>
internal static class Header
{
    // A string holds 2³⁰ characters, and a byte takes five of them and a weight fifteen.
    private const long MostCharacters = 900_000_000;

    public static string Write(Blueprint model, string name)
    {
        if (5L * (model.Points?.Bytes.Length ?? 0) + 15L * model.Chain.Head.Weights.Length > MostCharacters)
            throw new NotSupportedException("The model is too large for a C header. Train it with a size limit.");

        var body = new Text(name);
        WriteSizes(body, model);
        WriteNames(body, model);
        if (model.Patches is not null)
            PatchCode.Write(body, model);
        FeatureCode.Write(body, model);
        if (model.Points is not null)
            PointCode.Write(body, model);
        HeadCode.Write(body, model);
        DecisionCode.Write(body, model);
        if (model.Familiarity is not null)
            FamiliarityCode.Write(body, model);
        EntryPoints.Write(body, model);
        string code = body.ToString();

        // With the checksum in the guard, a second model of the same name is an error. It would otherwise be skipped in silence.
        string guard = $"@_H_{Crc32.HashToUInt32(Encoding.ASCII.GetBytes(code)):X8}";
        var opening = new Text(name);
        opening.Code(Preface.Of(model));
        opening.Code($"#ifndef {guard}\n#define {guard}");
        return $"{opening}{code}#endif\n";
    }

    private static void WriteSizes(Text text, Blueprint model) => text.Code($$"""
        #include <limits.h>
        #include <math.h>
        #include <stdint.h>
        #include <string.h>

        #if INT_MAX < 2147483647
        #error "This model needs an int of 32 bits or more."
        #endif

        #define @_INPUTS {{model.Inputs}}
        #define @_CLASSES {{model.Classes.Length}}
        #define @_STACK_BYTES {{StackNeed.Of(model)}}
        #define @_BAD_INPUT (-1)
        #define @_HAS_FAMILIARITY {{(model.Familiarity is null ? 0 : 1)}}

        /* What the model makes of a sample's inputs. */
        #define @_FEATURES {{model.Features}}

        /* A program need not use all that is here, and an optimising compiler drops the rest. */
        #if defined(__GNUC__)
        #define @_STATIC static __attribute__((unused))
        #else
        #define @_STATIC static
        #endif

        /* On a small processor, counting the turns of a short loop costs as much as its work. */
        #if defined(__GNUC__) && __GNUC__ >= 8 && defined(__OPTIMIZE__) && defined(__arm__)
        #define @_UNROLL _Pragma("GCC unroll 16")
        #else
        #define @_UNROLL
        #endif
        """);

    private static void WriteNames(Text text, Blueprint model)
    {
        InputDescription input = model.Input;
        text.Strings("class_names", "In UTF-8, as all names are.", "class", model.Classes);
        if (input.Names.Length > 0)
            text.Strings("input_names", "", "feature", input.Names);
        if (input.FillValues.Length > 0)
            text.Floats("fill_values", "", input.FillValues);
        if (input.ChannelNames.Length > 0)
            text.Strings("channel_names", "", "channel", input.ChannelNames);
        if (input.ChannelFillValues.Length > 0)
            text.Floats("channel_fill_values", "", input.ChannelFillValues);
    }
}
