using System.Text.Json;

namespace RfddlFast.Data.Tests;

public sealed class JsonLayoutTests : ReaderTest
{
    [Theory]
    [InlineData("records")]
    [InlineData("lines")]
    [InlineData("fenced")]
    [InlineData("columns")]
    [InlineData("index")]
    [InlineData("split")]
    [InlineData("table")]
    [InlineData("values")]
    [InlineData("list")]
    [InlineData("encodings")]
    [InlineData("files")]
    [InlineData("names")]
    public void A_table_comes_back_as_it_was_written(string layout)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var table = new RandomTable(seed);
            string path = Write(ToJson(table, layout));
            int[] order = [.. Enumerable.Range(0, table.Rows.Length)];
            if (layout == "names")
                order = [.. order.GroupBy(row => table.Labels[row]).SelectMany(rows => rows)];

            Dataset data = Dataset.Load(path);
            Assert.Equal(order.Select(row => table.Rows[row]), Rows(data));
            Assert.Equal(order.Select(row => table.Labels[row]), data.Labels);
            Assert.Equal(Show(data), Show(Dataset.Load(path, After(data))));
        }
    }

    [Theory]
    [InlineData("""{"a":{"0":1,"1":3},"b":{"0":2,"1":4},"label":{"0":7,"1":8}}""")]
    [InlineData("""{"p":{"a":1,"b":2,"label":7},"q":{"a":3,"b":4,"label":8}}""")]
    [InlineData("""{"data":[[1,2],[3,4]],"target":[7,8],"about":"two"}""")]
    [InlineData("""{"a":[1,3,],"b":[2,4],"label":[7,8],}""")]
    public void Labels_may_be_numbers(string json) => Assert.Equal("1 2 7; 3 4 8", Show(Load(json)));

    [Theory]
    [InlineData("""{"x":[1,2],"z":[3,4],"label":"a"}""", """{"x":[5,6],"z":[7,8]}""")]
    [InlineData("""{"v":[[1,2],[3,4]],"label":"a"}""", """{"v":[[5,6],[7,8]]}""")]
    [InlineData("""{"m":{"a":1,"b":2},"n":{"a":3,"b":4},"label":"a"}""", """{"m":{"a":5,"b":6},"n":{"a":7,"b":8}}""")]
    public void One_sample_for_a_model_is_no_table(string training, string sample) =>
        Assert.Equal("5 6 7 8", Show(Load(sample, After(Load($"{training}\n{training}\n")))));

    [Theory]
    [InlineData("""{"a":{"0":5},"b":{"0":6}}""")]
    [InlineData("""{"0":{"a":5,"b":6}}""")]
    [InlineData("""{"a":[5],"b":[6]}""")]
    [InlineData("""{"columns":["a","b"],"data":[[5,6]]}""")]
    [InlineData("[[5,6]]")]
    [InlineData("[[5, 6]]")]
    public void A_table_for_a_model_may_have_one_row(string json) =>
        Assert.Equal("5 6", Show(Load(json, After(Load("a,b,label\n1,2,x\n3,4,y\n")))));

    [Fact]
    public void Each_name_may_have_one_embedding()
    {
        string vector = JsonSerializer.Serialize(Enumerable.Repeat(0.5, 128));
        Dataset data = Load($$"""{"anna":{{vector}},"ben":{{vector}}}""");
        Assert.Equal((128, "anna ben"), (data.FeatureCount, string.Join(' ', data.Labels)));
    }

    [Theory]
    [InlineData("N/A")]
    [InlineData("NULL")]
    [InlineData("NA")]
    [InlineData("?")]
    public void A_string_is_a_label_and_null_is_none(string label)
    {
        string json = $$"""{"a":1,"label":"x"}{"a":2,"label":"{{label}}"}""";
        Assert.Equal($"1 x; 2 {label}", Show(Load(json)));
        AssertRefused("the label is missing", () => Load(json + """{"a":3,"label":null}"""));
    }

    [Theory]
    [InlineData("""{"encodings":[[1],[2],[3]],"names":["a","b"]}""", "\"encodings\" has 3, \"names\" has 2")]
    [InlineData("""{"0":{"0":1,"1":2},"1":{"0":3,"1":4}}""", "orient=\"records\"")]
    [InlineData("""{"columns":["a","label"],"data":[[1,"x"],[2]]}""", "row 2: it has 1 values for 2 columns")]
    [InlineData("""{"a":[1,null],"label":["x","y"]}""", "row 2, column 1 \"a\": the value is missing")]
    [InlineData("""{"a":[1,2],"label":["x","\ud800"]}""", "not valid JSON")]
    [InlineData("""{"é":[1,Infinity],"label":["x","y"]}""", "not valid JSON at \"Infinity],")]
    public void A_fault_is_named(string json, string message) => AssertRefused(message, () => Load(json));

    private static string ToJson(RandomTable table, string layout)
    {
        string[] names = [.. table.Names, "label"];
        object[][] rows = [.. table.Rows.Zip(table.Labels, (row, label) => row.Cast<object>().Append(label).ToArray())];
        Dictionary<string, object>[] records = [.. rows.Select(row => names.Zip(row).ToDictionary())];
        string lines = string.Join('\n', records.Select(record => JsonSerializer.Serialize(record)));
        Dictionary<string, object> ByColumn(Func<IEnumerable<object>, object> write) =>
            names.ToDictionary(name => name, name => write(records.Select(record => record[name])));

        return layout switch
        {
            "lines" => lines,
            "fenced" => $"```jsonl\n# \"Trees\", measured\n{lines}\n// the end\n```\n",
            _ => JsonSerializer.Serialize<object>(layout switch
            {
                "records" => records,
                "columns" => ByColumn(cells => cells.Index().ToDictionary()),
                "index" => records.Index().ToDictionary(),
                "split" => new { columns = names, index = Enumerable.Range(0, rows.Length), data = rows },
                "table" => new
                {
                    schema = new { primaryKey = (string[])["index"] },
                    data = records.Select((record, row) => record.Prepend(new("index", row * 7 % 11)).ToDictionary()),
                },
                "values" => rows,
                "list" => ByColumn(cells => cells),
                "encodings" => new { encodings = table.Rows, names = table.Labels, model = "hog" },
                "files" => table.Rows.Index().ToDictionary(
                    row => $"p{row.Index}.jpg", row => new { name = table.Labels[row.Index], encoding = row.Item }),
                _ => table.Labels.Zip(table.Rows).GroupBy(row => row.First, row => row.Second).ToDictionary(rows => rows.Key),
            }),
        };
    }
}
