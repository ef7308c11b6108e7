namespace RfddlFast.Tests;

internal static class Models
{
    public static byte[] Bytes<TLabel>(this RfddlModel<TLabel> model, ModelParts parts = ModelParts.All)
    {
        using var stream = new MemoryStream();
        model.Save(stream, parts);
        return stream.ToArray();
    }

    public static RfddlModel<TLabel> Reloaded<TLabel>(this RfddlModel<TLabel> model) => Rfddl.Load<TLabel>(model.Bytes());

    public static double Refused(this RfddlModel<int> model, Table table) => model.PredictFamiliarity(table.Samples).Average(each => each <= 0.05f ? 1 : 0);

    public static Table Where(this Table table, Func<int, bool> keepsRow)
    {
        int[] rows = [.. Enumerable.Range(0, table.Count).Where(keepsRow)];
        return new([.. rows.SelectMany(table.Row)], table.Features, [.. rows.Select(row => table.Labels[row])]);
    }

    public static Table OfClasses(this Table table, Func<int, bool> keepsClass) => table.Where(row => keepsClass(table.Labels[row]));
}
