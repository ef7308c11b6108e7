using System.Text.Json;
using RfddlFast.Data;

namespace RfddlFast.Cli.Tests;

public sealed class GroupTests : CommandTests
{
    private const int Patients = 60, Visits = 5, Features = 64;

    [Theory]
    [InlineData("default", "e")]
    [InlineData("accurate", "d")]
    public void Validation_by_groups_finds_that_near_copies_tell_nothing_of_new_patients(string preset, string scheme)
    {
        JsonElement mixed = Run("validate", VisitsFile(), "--ignore", "patient", "--preset", preset, "--json").Json;
        JsonElement apart = Run("validate", VisitsFile(), "--group", "patient", "--preset", preset, "--json").Json;

        Assert.InRange(Figure(mixed, "pooled_accuracy"), 90, 100);
        Assert.InRange(Figure(apart, "pooled_accuracy"), 30, 70);
        Assert.Equal((0, Patients), (mixed.GetProperty("groups").GetInt32(), apart.GetProperty("groups").GetInt32()));

        // A coin tossed for each of 60 patients has an error of 6.5 points, and for each of 300 visits of 2.9.
        Assert.InRange(Figure(apart, "standard_error"), 5, 7);

        double Figure(JsonElement result, string name) => result.GetProperty(name).GetProperty(scheme).GetDouble();
    }

    [Fact]
    public void Tuning_keeps_groups_whole_and_its_errors_allow_for_them()
    {
        JsonElement tuned = Run("tune", VisitsFile(), "--group", "patient", "--folds", "3", "--json").Json;

        Assert.All(tuned.GetProperty("tried").EnumerateArray(), tried =>
        {
            Assert.InRange(tried.GetProperty("accuracy").GetDouble(), 30, 70);
            Assert.InRange(tried.GetProperty("standard_error").GetDouble(), 5, 7);
        });
    }

    [Fact]
    public void A_report_cross_validates_by_groups()
    {
        Run("audit", VisitsFile(), "--group", "patient", "--report", PathOf("r.html")).Succeeded();

        Assert.Matches(@"cross-validated by groups</dt><dd>[3-6]\d\.\d\d % &#177; [56]\.", File.ReadAllText(PathOf("r.html")));
    }

    [Fact]
    public void Splits_that_divide_a_group_say_so()
    {
        string whole = Write("whole.json", $$"""{"splits": [{"train_rows": [{{string.Join(',', Enumerable.Range(0, 20))}}]}]}""");
        string divided = Write("divided.json", """{"splits": [{"train_rows": [0, 1, 5, 6, 10, 11, 15, 16]}]}""");

        Outcome drawn = Validate("--per-class", "20", "--repeats", "2");
        Assert.Contains("--per-class does not keep groups whole: 2 of 2 splits", drawn.Errors);
        Assert.DoesNotContain("whole groups", drawn.Output);
        Assert.Contains("--splits does not keep groups whole: 1 of 1", Validate("--splits", divided).Errors);
        Assert.DoesNotContain("Warning", Validate("--splits", whole).Errors);
        Assert.EndsWith("with whole groups left out.", Validate("--splits", whole).Lines[^1]);

        Outcome Validate(params string[] flags) => Run(["validate", VisitsFile(), "--group", "patient", .. flags]).Succeeded();
    }

    [Fact]
    public void Too_few_groups_are_refused()
    {
        string one = Write("one.csv", "x,site,label", "1,s,a", "2,s,a", "3,s,a", "7,s,b", "8,s,b", "9,s,b");

        Run("validate", one, "--group", "site").Refused("one group");
        Run("tune", VisitsFile(), "--group", "patient", "--folds", "61").Refused("61 folds need as many groups", "are 60");
        Run("validate", one, "--group", "ward").Refused("ward");
        Run("validate", one, "--group-folders").Refused("--group-folders");
    }

    [Fact]
    public void Subfolders_of_pictures_are_groups_and_each_of_three_is_a_fold()
    {
        JsonElement result = Run("validate", Pictures(people: 3), "--group-folders", "--size", "8x8", "--json").Json;

        Assert.Equal(3, result.GetProperty("groups").GetInt32());
        Assert.Equal(3, result.GetProperty("splits").GetArrayLength());
    }

    [Fact]
    public void A_model_trained_with_groups_predicts_the_same_file_without_the_flag()
    {
        Train(VisitsFile(), "--group", "patient", "--preset", "accurate").Succeeded();

        Assert.Equal(Patients * Visits + 1, Run("predict", Model, VisitsFile()).Lines.Length);
    }

    [Fact]
    public void Training_by_groups_says_so_and_owns_that_it_learned_nothing()
    {
        Outcome trained = Train(VisitsFile(), "--group", "patient", "--preset", "accurate");
        JsonElement model = Run("info", Model, "--json").Json.GetProperty("model");

        Assert.EndsWith("of 300 training samples, with whole groups left out.", trained.Lines[2]);
        Assert.Equal("That is no better than chance: always answering the largest class scores 50.00 %.", trained.Lines[3]);
        Assert.Contains(trained.Lines[3], Run("info", Model).Output);
        Assert.Equal(Patients, model.GetProperty("groups").GetInt32());
        Assert.False(model.GetProperty("better_than_chance").GetBoolean());
    }

    [Fact]
    public void The_held_out_error_counts_patients_and_not_visits()
    {
        JsonElement model = Train(VisitsFile(signal: 30), "--group", "patient", "--preset", "accurate", "--json").Json;

        double share = model.GetProperty("held_out_accuracy").GetDouble() / 100;
        double ofPatients = 100 * Math.Sqrt(share * (1 - share) / Patients);
        Assert.True(model.GetProperty("better_than_chance").GetBoolean());
        Assert.InRange(model.GetProperty("held_out_standard_error").GetDouble(), 0.8 * ofPatients, 1.2 * ofPatients);
    }

    [Theory]
    [InlineData("default")]
    [InlineData("accurate")]
    public void Near_copies_get_a_warning_that_names_the_flag_unless_they_are_grouped(string preset)
    {
        Assert.Contains("with --group.", Notes("train", VisitsFile(), "-o", Model, "--ignore", "patient"));
        Assert.Contains("with --group.", Notes("validate", VisitsFile(), "--ignore", "patient"));
        Assert.Contains("add --group-folders.", Notes("train", Pictures(people: 10), "-o", Model, "--size", "8x8"));
        Assert.DoesNotContain("near copy", Notes("train", VisitsFile(), "-o", Model, "--group", "patient"));
        Assert.DoesNotContain("near copy", Notes("train", DigitsTest, "-o", Model));

        string Notes(params string[] arguments) => Run([.. arguments, "--preset", preset]).Succeeded().Errors;
    }

    private static double[] Draw(Random random) => [.. Enumerable.Range(0, Features).Select(_ => 20 + 200 * random.NextDouble())];

    private static double[] NearCopy(double[] values, Random random) => [.. values.Select(value => value + random.Next(-3, 4))];

    /// <summary>With no signal each patient is noise, so only another visit of the same patient tells the label.</summary>
    private string VisitsFile(double signal = 0)
    {
        var random = new Random(1);
        List<string> lines = [$"patient,{string.Join(',', Enumerable.Range(0, Features).Select(j => $"x{j}"))},label"];
        for (int patient = 0; patient < Patients; patient++)
        {
            double[] usual = [.. Draw(random).Select((value, j) => j < Features / 2 ? value + patient % 2 * signal : value)];
            for (int visit = 0; visit < Visits; visit++)
                lines.Add($"p{patient},{string.Join(',', NearCopy(usual, random))},{(patient % 2 == 0 ? "ill" : "well")}");
        }

        return Write("visits.csv", lines);
    }

    private string Pictures(int people)
    {
        var random = new Random(1);
        foreach (string label in new[] { "smile", "frown" })
        {
            for (int person = 0; person < people; person++)
            {
                string folder = Directory.CreateDirectory(PathOf($"faces/{label}/p{person}")).FullName;
                double[] face = Draw(random);
                for (int frame = 0; frame < Visits; frame++)
                    File.WriteAllBytes($"{folder}/{frame}.png", SampleWriter.EncodePng(NearCopy(face, random), new(8, 8)));
            }
        }

        return PathOf("faces");
    }
}
