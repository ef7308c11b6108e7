using RfddlFast.Export.Source;

namespace RfddlFast.Export.C;

/// <summary>The code that reads one feature, from a sample or from its pooled codes, and takes their length.</summary>
internal static class FeatureCode
{
    public static void Write(Text text, Blueprint model)
    {
        var real = Precision.OfFeatures(model);
        if (model.Columns is { } columns)
        {
            string type = model.Inputs <= ushort.MaxValue ? "uint16_t" : "int32_t";
            text.Integers(type, "columns", "The inputs that the model reads.", columns);
        }

        string value = $"{real.Cast}values[{(model.Columns is null ? "j" : "$_columns[j]")}]";
        text.Code($$"""
            @_STATIC inline {{real.Type}} $_feature(const float *values, int j)
            {
                {{(model.HasRoots ? $"{real.Type} value = {value};" : "~")}}
                return {{(model.HasRoots ? $"value < 0 ? -{real.Sqrt}(-value) : {real.Sqrt}(value)" : value)}};
            }
            """);
        if (model.Chain.Scaling.Kind == Scaling.UnitNorm || model.Points?.Scaling.Kind == Scaling.UnitNorm)
            WriteLength(text, real);
    }

    /// <summary>The statement that <see cref="Read"/> needs before it.</summary>
    public static string Prepare(FeatureScaling scaling, Precision real) =>
        scaling.Kind == Scaling.UnitNorm ? $"{real.Type} length = $_length(values);" : "~";

    /// <summary>Feature j, before it is centred.</summary>
    public static string Read(FeatureScaling scaling) =>
        scaling.Kind == Scaling.UnitNorm ? "$_feature(values, j) / length" : "$_feature(values, j)";

    private static void WriteLength(Text text, Precision real) => text.Code($$"""
        /* The features' length, or 1 if all are 0. Dividing by the largest first keeps the squares in range. */
        @_STATIC {{real.Type}} $_length(const float *values)
        {
            {{real.Type}} largest = 0, squares = 0;
            for (int j = 0; j < @_FEATURES; j++) {
                {{real.Type}} size = {{real.Abs}}($_feature(values, j));
                largest = size > largest ? size : largest;
            }
            if (largest <= 0)
                return 1;
            for (int j = 0; j < @_FEATURES; j++) {
                {{real.Type}} share = $_feature(values, j) / largest;
                squares += share * share;
            }
            return largest * {{real.Sqrt}}(squares);
        }
        """);
}
