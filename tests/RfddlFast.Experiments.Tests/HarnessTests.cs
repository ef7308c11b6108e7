using System.Text.Json;
using System.Text.Json.Nodes;
using RfddlFast.Experiments.Inputs;
using RfddlFast.Experiments.Running;
using RfddlFast.Experiments.Writing;
using RfddlFast.Training;

namespace RfddlFast.Experiments.Tests;

public sealed class HarnessTests : MatrixTests
{
    [Fact]
    public void The_committed_page_charts_and_tables_are_what_the_committed_json_gives()
    {
        string docs = Path.Combine(Repository.Root, "docs");
        ResultsPage page = ExperimentsCommand.Compose(docs);

        Assert.Empty(
            ExperimentsCommand
                .Studies.Where(study => study.Jobs.Any(ExperimentsCommand.LedgerOf(study, docs).Lacks))
                .Select(study => study.Name)
                .ToList());
        Assert.Equal(page.ToString(), File.ReadAllText(Path.Combine(docs, "results.md")));
        Assert.Equal(
            page.Files.Keys.Order(),
            Directory.GetFiles(Path.Combine(docs, "results"))
                .Where(path => Path.GetExtension(path) != ".json")
                .Select(Path.GetFileName)
                .Order());
        Assert.All(page.Files, file => Assert.Equal(file.Value, File.ReadAllText(Path.Combine(docs, "results", file.Key))));
    }

    [Fact]
    public void A_stopped_run_goes_on_where_it_was()
    {
        Repository.DataFile("UMIST.mat");
        string path = Path.Combine(Directory.CreateTempSubdirectory("rfddl-").FullName, "study.json");
        var ran = new List<int>();
        Job[] jobs =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(split => new Job(new("umist"), "counter", split, scene =>
                {
                    ran.Add(scene.Split);
                    return ran.Count == 2
                        ? throw new OperationCanceledException()
                        : new(new() { ["accuracy"] = 10 * scene.Split });
                })),
        ];

        Assert.ThrowsAny<Exception>(() => Runner.Run("study", jobs, new(path), 1, TextWriter.Null));
        Runner.Run("study", jobs, new(path), 1, TextWriter.Null);

        Assert.Equal([0, 1, 1, 2], ran);
        Assert.Equal([0, 10, 20], new Ledger(path).Over(new("umist"), new("counter", "counter")));
        File.WriteAllText(path, "[\n{oops");
        Assert.Contains("study.json, line 2", Assert.ThrowsAny<Exception>(() => new Ledger(path)).Message);
        Directory.Delete(Path.GetDirectoryName(path), recursive: true);
    }

    [Fact]
    public void The_tuner_finds_the_scaling_that_the_data_needs()
    {
        Sheet clean = Clusters(80, 10, 0.3),
            drowned = new([.. clean.Rows.Select(row => (double[])[.. row, 1000 * Normal()])], clean.Classes, 11);
        using var tuner = new Tuner(drowned, 5);
        Assert.Equal(RivalScaling.Standard, tuner.Choose(Roster.Controls[0]).Scaling);
    }

    [Fact]
    public void Sparse_rows_keep_the_inner_products_of_dense_ones()
    {
        Sheet dense = new(
            [
                [1, 0, 2, 0, 0],
                [0, 3, 1, 0, 0],
                [2, 2, 0, 0, 0],
                [1, 0, 0, 0, 5],
            ],
            [0, 1, 0, 1],
            5);
        Sheet sparse = new(
            [
                [1, 2],
                [3, 1],
                [2, 2],
                [1, 5],
            ],
            dense.Classes,
            5,
            [
                [0, 2],
                [1, 2],
                [0, 1],
                [0, 4],
            ]);
        Matrix Products(Sheet sheet, RivalScaling scaling)
        {
            var coordinates = new Coordinates(sheet.Subset([0, 1, 2]), scaling, useSpan: true, Memory);
            Assert.Equal(3, Squares(coordinates.Training), 1e-6);
            return Memory.Product(coordinates.Of(sheet, Memory), coordinates.Training.T);
        }

        Assert.All(Enum.GetValues<RivalScaling>(), scaling =>
            Assert.InRange(Squares(Minus(Products(dense, scaling), Products(sparse, scaling))), 0, 1e-12));
    }

    [Fact]
    public void Damage_has_the_stated_size()
    {
        Sheet grey = new(
            [.. Enumerable.Repeat(Enumerable.Repeat(100.5, 1024).ToArray(), 100)],
            [.. Enumerable.Range(0, 100).Select(row => row % 5)],
            1024);
        IEnumerable<double> Changes(Damage damage, double level) =>
            damage.Apply(grey, level, Random).Rows.SelectMany(row => row).Select(pixel => pixel - 100.5);

        Assert.Equal(500, Changes(Damage.Gaussian, 500).Average(change => change * change), 10.0);
        Assert.Equal(0.2, Changes(Damage.SaltAndPepper, 20).Average(change => Math.Abs(Math.Sign(change))), 0.005);
        Assert.Equal(100 * 256, Changes(Damage.Occlusion, 25).Count(change => change != 0));
        Assert.Equal(20, Changes(Damage.RuinedSamples, 20).Chunk(1024).Count(row => row.Any(change => change != 0)));
        Assert.Equal(70, grey.PercentRight(Damage.WrongLabels.Apply(grey, 30, Random).Classes));
    }

    [Fact]
    public void A_recorded_choice_is_found_again_and_one_outside_the_grid_is_not()
    {
        IMethod method = Roster.All.Single(each => each.Name == "DPL");

        var found = Running.Choice.Described("Standard tau=0.5 lambda=0.0003 gamma=0.01", method);

        Assert.Equal(RivalScaling.Standard, found.Scaling);
        Assert.Equal([0.5, 0.0003, 0.01], found.Values);
        Assert.Null(Running.Choice.Described("Standard tau=7 lambda=0.0003 gamma=0.01", method));
    }

    [Fact]
    public void A_borrowed_search_sees_only_the_borrowers_training_rows()
    {
        int[] TrainingRows(Setting setting, int split)
        {
            string path = Path.Combine(Repository.Root, "bench", "splits", setting.Protocol + ".json");
            return JsonNode.Parse(File.ReadAllText(path))["splits"][split]["train_rows"].Deserialize<int[]>();
        }

        Job[] borrowers = [.. ExperimentsCommand.Studies.SelectMany(study => study.Jobs).Where(job => job.Borrows)];

        Assert.NotEmpty(borrowers);
        Assert.All(borrowers, job =>
            Assert.Empty(TrainingRows(job.Setting.SearchedOn(job.Method), job.Split).Except(TrainingRows(job.Setting, job.Split))));
    }

    [Theory]
    [InlineData((int)Omissions.None)]
    [InlineData((int)Omissions.SampleErrors)]
    [InlineData((int)Omissions.AtomErrors)]
    [InlineData((int)Omissions.Graph)]
    public void An_omission_removes_its_idea_and_no_other(int omitted)
    {
        Sheet sheet = Clusters(60, 20, 1);
        using var trainer = new RfddlTrainer(new() { AtomsPerClass = 3, Alpha = 0.05 });
        trainer.Pipeline.Unknowns.Omitted = (Omissions)omitted;
        double[] recovered = new double[60 * 20];
        var watcher = new AtomErrorWatcher(trainer, Memory);
        RfddlModel<int> model = trainer.Recover<int>(sheet.Samples, sheet.Classes, recovered, watcher);
        Unknowns found = trainer.Pipeline.Unknowns;
        bool graphIsIdentity = Enumerable.Range(0, 12).All(k => found.Graph.ValuesOf(k).ToArray().Sum(Math.Abs) == 1);

        Assert.Equal(
            omitted == (int)Omissions.SampleErrors,
            recovered.Zip(sheet.Rows.SelectMany(row => row)).All(pair => Math.Abs(pair.First - pair.Second) < 1e-12));
        Assert.Equal(omitted == (int)Omissions.AtomErrors, Squares(watcher.Errors) == 0);
        Assert.Equal(omitted == (int)Omissions.Graph, graphIsIdentity);
        AssertFalls(model.Objective, toShare: 1);
    }
}
