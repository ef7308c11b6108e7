using RfddlFast.Export.C;
using RfddlFast.Export.Onnx;
using RfddlFast.Export.Source;

namespace RfddlFast.Export;

/// <summary>Writes a model, with its probabilities, decision rule and familiarity, in forms that run without .NET.</summary>
public static class ExportExtensions
{
    /// <summary>A C99 header that needs no heap and only libm. Its opening comment says how to call it.</summary>
    /// <param name="model">Any model.</param>
    /// <param name="name">Starts every name in the header, as in <c>digits_predict</c> and <c>DIGITS_INPUTS</c>.</param>
    /// <exception cref="ArgumentException">The name is not an ASCII letter and then letters, digits or underscores.</exception>
    /// <exception cref="NotSupportedException">The header cannot carry some part of the model.</exception>
    public static string ToC<TLabel>(this RfddlModel<TLabel> model, string name)
        where TLabel : notnull
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(name);
        if (name is not [var first, ..] || !char.IsAsciiLetter(first) || !name.All(c => c == '_' || char.IsAsciiLetterOrDigit(c)))
            throw new ArgumentException("A name in C is an ASCII letter and then letters, digits or underscores.", nameof(name));
        return Header.Write(new Blueprint(model.WithTextLabels()), name);
    }

    /// <summary>
    /// An ONNX file. It takes float32 rows as <c>X</c>, and gives <c>label</c>, <c>probabilities</c> and, if the model has it,
    /// <c>familiarity</c>.
    /// </summary>
    /// <exception cref="NotSupportedException">The file cannot carry some part of the model.</exception>
    public static byte[] ToOnnx<TLabel>(this RfddlModel<TLabel> model)
        where TLabel : notnull
    {
        ArgumentNullException.ThrowIfNull(model);
        return OnnxFile.Write(new Blueprint(model.WithTextLabels()));
    }
}
