using RfddlFast.Experiments.Inputs;
using RfddlFast.Experiments.Running;
using RfddlFast.Rivals.Coding;
using RfddlFast.Rivals.Methods;

namespace RfddlFast.Experiments.Tests;

/// <summary>Each objective, written out from its definition, falls in every round: on clusters, and on COIL20.</summary>
public sealed class ObjectiveTests : MatrixTests
{
    private const double Lambda = 0.01;

    public static TheoryData<string> Problems => ["clusters", "coil20"];

    [Theory]
    [MemberData(nameof(Problems))]
    public void Dlsi_falls(string problem)
    {
        const double Eta = 0.01;
        var dictionary = new ClassDictionary(Problem(problem), 0, Lambda, Memory);
        Follow(10, () => Dlsi.Iterate(dictionary, Eta), () =>
            Misfit(dictionary.Samples, Kept(dictionary), dictionary.Atoms) / 2
            + Lambda * Absolutes(dictionary.Codes)
            + Eta / 2 * Overlap(dictionary));
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void Copar_falls(string problem)
    {
        const double Eta = 0.01;
        var dictionary = new ClassDictionary(Problem(problem), 5, Lambda, Memory);
        Follow(10, () => Copar.Iterate(dictionary, Eta), () =>
            Misfit(dictionary.Samples, dictionary.Codes, dictionary.Atoms) / 2
            + Misfit(dictionary.Samples, Kept(dictionary), dictionary.Atoms) / 2
            + Squares(Minus(dictionary.Codes, Kept(dictionary))) / 2
            + Lambda * Absolutes(dictionary.Codes)
            + Eta / 2 * Overlap(dictionary));
    }

    [Theory]
    [InlineData("clusters", 0)]
    [InlineData("clusters", 5)]
    [InlineData("coil20", 0)]
    [InlineData("coil20", 5)]
    public void Fddl_and_Lrsdl_fall(string problem, int sharedCount)
    {
        const double Fisher = 0.05;
        const double Eta = 0.02;
        var dictionary = new ClassDictionary(Problem(problem), sharedCount, Lambda, Memory);
        Follow(10, new FisherSolver(dictionary, Fisher, Eta).Iterate, Objective);

        double Objective()
        {
            Matrix codes = dictionary.Codes.ColumnsIn(dictionary.AllOwned);
            Matrix rest = dictionary.Samples;
            double sum = Lambda * Absolutes(dictionary.Codes) + Fisher / 2 * Squares(codes);
            if (sharedCount > 0)
            {
                Matrix sharedCodes = dictionary.Codes.ColumnsIn(dictionary.Shared);
                Matrix sharedAtoms = dictionary.Atoms.RowsIn(dictionary.Shared);
                rest = Minus(rest, Memory.Product(sharedCodes, sharedAtoms));
                sum += Fisher / 2 * Squares(Memory.Centred(sharedCodes));
                sum += Eta * Spectrum.Of(Memory.Gram(sharedAtoms), Memory).Values.Sum(square => Math.Sqrt(Math.Abs(square)));
            }

            sum += Misfit(rest, codes, dictionary.Atoms.RowsIn(dictionary.AllOwned)) / 2;
            foreach ((Block members, Block atoms) in dictionary.Classes)
            {
                using var scratch = new Arena();
                Matrix missed = scratch.Product(codes.ColumnsIn(atoms), dictionary.Atoms.RowsIn(atoms));
                Add(missed.RowsIn(members), -1, rest.RowsIn(members));
                sum += Squares(missed) / 2;
                sum += Fisher / 2 * Squares(Memory.Centred(codes.RowsIn(members)));
                sum -= Fisher / 2 * members.Count * Squares(Minus(Memory.Mean(codes.RowsIn(members)), Memory.Mean(codes)));
            }

            return sum;
        }
    }

    [Theory]
    [InlineData("clusters", 1e-6)]
    [InlineData("clusters", 0.001)]
    [InlineData("coil20", 1e-6)]
    public void Svgdl_falls(string problem, double guidance)
    {
        const double Ridge = 0.002;
        const double Theta = 5;
        TrainingSet training = Problem(problem);
        var solver = new SvgdlSolver(training, Ridge, guidance, Theta, Memory);
        solver.Iterate();
        Follow(10, () => solver.Iterate(), Objective);

        double Objective()
        {
            Matrix scores = Memory.Product(solver.Codes, solver.Weights);
            AddToEachRow(scores, 1, solver.Bias);
            double hinge = scores.ToArray().Chunk(scores.Columns).Zip(training.Classes).Sum(row =>
                row.First.Select((score, label) => Math.Pow(Math.Max(0, 1 - (label == row.Second ? score : -score)), 2)).Sum());
            return Misfit(training.Samples, solver.Codes, solver.Atoms)
                + Ridge * Squares(solver.Codes)
                + 2 * guidance * (Squares(solver.Weights) + Theta * hinge);
        }
    }

    // Its projection moves by a fixed small step, which need not lower anything.
    [Fact]
    public void Jddrdl_falls_within_a_class()
    {
        const double Ridge = 0.05;
        const double Closeness = 0.2;
        Matrix samples = UnitNoise(15, 9);
        Matrix atoms = UnitNoise(4, 9);
        Matrix codes = Memory.Zeros(15, 4);
        Follow(9, () => codes = Jddrdl.FitClass(samples, atoms, Ridge, Closeness, Memory), () =>
            Misfit(samples, codes, atoms) + Ridge * Squares(codes) + Closeness * Squares(Memory.Centred(codes)));
        Assert.All(Enumerable.Range(0, 4), k => Assert.Equal(1, Vectors.Norm(atoms[k]), 1e-12));
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void Sdr_falls_and_no_sample_codes_itself(string problem)
    {
        const double Keeping = 0.1;
        TrainingSet training = Problem(problem);
        Matrix samples = training.Samples;
        Matrix axes = Spectrum.Leading(Memory.Gram(Memory.Centred(samples).T), 3 * (training.ClassCount - 1), Memory);

        // The first codes are those of the starting axes. Following from there shows what moving the axes gains.
        Matrix codes = Sdr.Iterate(samples, Memory.Copy(axes), Lambda, Keeping, Memory);
        Follow(5, () => codes = Sdr.Iterate(samples, axes, Lambda, Keeping, Memory), Objective);
        Assert.All(Enumerable.Range(0, samples.Rows), i => Assert.Equal(0, codes[i, i]));

        double Objective()
        {
            Matrix projected = Memory.Product(samples, axes.T);
            return Misfit(projected, codes, projected) / 2
                + Lambda * Absolutes(codes)
                + Keeping / 2 * Misfit(samples, projected, axes);
        }
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void Addl_falls(string problem)
    {
        const double Gamma = 1e-4;
        var solver = new AddlSolver(Problem(problem), Gamma, Memory);
        Follow(20, solver.Iterate, () => solver.Classes.Sum(Terms));

        double Terms(AddlClass each)
        {
            using var scratch = new Arena();
            AddlClass[] rest = [.. solver.Classes.Where(other => !ReferenceEquals(other, each))];
            Matrix others = scratch.Stack([.. rest.Select(other => other.Samples)]);
            Matrix othersCodes = scratch.Stack([.. rest.Select(other => scratch.Copy(other.Codes.T))]);
            Matrix analysis = each.Analysis(scratch);
            Matrix classifier = scratch.Product(each.Weights.T, analysis);
            double Spill(Matrix map) => Squares(scratch.Product(map, others.T)) + Gamma * Squares(map);
            double rowLengths = Enumerable.Range(0, each.Codes.Rows).Sum(k => Vectors.Norm(each.Codes[k]));
            double missed = scratch.Product(classifier, each.Samples.T).ToArray().Sum(score => Math.Pow(1 - score, 2));
            return Misfit(each.Samples, scratch.Copy(each.Codes.T), each.Atoms)
                + AddlSolver.Alpha * Squares(scratch.Product(othersCodes, each.Atoms))
                + AddlSolver.Tau * (Misfit(each.Codes, analysis, scratch.Copy(each.Samples.T)) + Spill(analysis) + rowLengths)
                + AddlSolver.Lambda * (missed + Spill(classifier));
        }
    }

    private static void Follow(int rounds, Action iterate, Func<double> findObjective)
    {
        List<double> objective = [findObjective()];
        for (int round = 0; round < rounds; round++)
        {
            iterate();
            objective.Add(findObjective());
        }

        AssertFalls(objective, toShare: 0.999);
    }

    private static double Absolutes(Matrix matrix) => matrix.ToArray().Sum(Math.Abs);

    private static double Misfit(Matrix samples, Matrix codes, Matrix atoms)
    {
        using var scratch = new Arena();
        return Squares(scratch.Sum(samples, -1, scratch.Product(codes, atoms)));
    }

    private double Overlap(ClassDictionary dictionary)
    {
        Matrix gram = Memory.Gram(dictionary.Atoms);
        return (Squares(gram) - dictionary.AllBlocks.Sum(block => Squares(gram.Part(block, block)))) / 2;
    }

    /// <summary>The codes, with zeros on other classes' atoms.</summary>
    private Matrix Kept(ClassDictionary dictionary)
    {
        Matrix kept = Memory.Copy(dictionary.Codes);
        foreach ((int label, Block members) in dictionary.Members.Index())
        {
            foreach (Block atoms in dictionary.Owned.Where((_, owner) => owner != label))
                kept.Part(members, atoms).Clear();
        }

        return kept;
    }

    private TrainingSet Problem(string name)
    {
        if (name == "clusters")
            return Training(60, 25, atomsPerClass: 4);
        Repository.DataFile("COIL20.mat");
        Sheet sheet = new Scene(new(name), 0).Training;
        return new(new Coordinates(sheet, RivalScaling.UnitNormUncentred, useSpan: true, Memory).Training, sheet.Classes, 10);
    }
}
