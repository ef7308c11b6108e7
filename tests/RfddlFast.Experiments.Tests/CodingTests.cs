using RfddlFast.Rivals.Coding;

namespace RfddlFast.Experiments.Tests;

public sealed class CodingTests : MatrixTests
{
    [Theory]
    [InlineData(0.003)]
    [InlineData(0.03)]
    [InlineData(0.3)]
    public void The_lasso_meets_its_optimality_conditions(double penalty)
    {
        // Atoms that are alike, and some copies, make weights leave the path.
        Matrix all = Training(160, 30, 1).Samples,
            samples = all.RowRange(100, 60);
        Matrix atoms = Memory.UnitRows(Memory.Pick(all, [.. Enumerable.Range(0, 100), 3, 4, 5]));
        Matrix codes = new Lasso(atoms, penalty, Memory).CodeAll(samples, Memory);
        double[] slopes = Memory.Product(Minus(samples, Memory.Product(codes, atoms)), atoms.T).ToArray();

        Assert.Contains(codes.ToArray(), weight => weight != 0);
        foreach ((double weight, double slope) in codes.ToArray().Zip(slopes))
            Assert.Equal(weight == 0 ? Math.Clamp(slope, -penalty, penalty) : penalty * Math.Sign(weight), slope, 1e-9);
    }

    [Fact]
    public void Atoms_that_have_all_but_vanished_give_no_NaN()
    {
        Matrix tiny = Memory.Zeros(2, 2);
        tiny.AddToDiagonal(1e-310);
        Matrix atoms = Memory.Copy(tiny);

        AtomFit.Sweep(atoms, Memory.Zeros(2, 2), tiny, mayBeShorter: true);

        Assert.Equal(tiny.ToArray(), atoms.ToArray());
        Assert.InRange(Spectrum.Largest(tiny), 0, 1e-310);
    }

    [Fact]
    public void Omp_finds_planted_codes()
    {
        Matrix atoms = UnitNoise(150, 100),
            planted = SparseCodes(50, 150, 4);
        Assert.InRange(
            Squares(Minus(planted, new BatchOmp(atoms, 10, Memory).CodeAll(Memory.Product(planted, atoms), Memory))),
            0,
            1e-20);
    }

    [Fact]
    public void Omp_leaves_a_residual_orthogonal_to_the_atoms_that_it_took()
    {
        Matrix atoms = UnitNoise(60, 20),
            samples = UnitNoise(30, 20),
            codes = new BatchOmp(atoms, 6, Memory).CodeAll(samples, Memory);
        double[] slopes = Memory.Product(Minus(samples, Memory.Product(codes, atoms)), atoms.T).ToArray();
        double[] taken = [.. slopes.Zip(codes.ToArray()).Where(each => each.Second != 0).Select(each => each.First)];

        Assert.Equal(30 * 6, taken.Length);
        Assert.All(taken, slope => Assert.Equal(0, slope, 1e-12));
    }

    [Fact]
    public void The_residual_rule_equals_its_definition()
    {
        Matrix atoms = UnitNoise(30, 12),
            samples = UnitNoise(50, 12);
        int[] classes = [.. Enumerable.Range(0, 30).Select(k => k / 10)];
        var coder = new Lasso(atoms, 0.05, Memory);
        Matrix codes = coder.CodeAll(samples, Memory);
        Matrix[] residuals =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(k => Minus(samples, Memory.Product(codes.ColumnRange(10 * k, 10), atoms.RowRange(10 * k, 10)))),
        ];

        Assert.Equal(
            Enumerable.Range(0, 50).Select(i => Enumerable.Range(0, 3).MinBy(k => Vectors.Norm(residuals[k][i]))),
            coder.ByResidual(classes)(samples));
    }

    [Fact]
    public void KSvd_recovers_a_planted_dictionary()
    {
        Matrix planted = UnitNoise(40, 20),
            samples = Memory.Product(SparseCodes(1500, 40, 3), planted),
            atoms = Memory.UnitRows(samples.RowRange(0, 40));
        int Found() => Memory.Product(planted, atoms.T).ToArray().Chunk(40).Count(likeness => likeness.Max(Math.Abs) > 0.99);

        Assert.InRange(Found(), 0, 2);
        List<double> errors = KSvd.Improve(atoms, samples, 3, iterations: 60, tolerance: 0);
        Assert.InRange(Found(), 32, 40);
        Assert.InRange(errors[^1], 0, 0.3 * errors[0]);
    }

    [Fact]
    public void LcKSvd_equals_DKSvd_as_in_Eq_4_and_lowers_its_objective()
    {
        TrainingSet training = Training(80, 20, atomsPerClass: 5);
        StackedKSvd labelConsistent = new(training, 3, 0.1, 0.2, Memory),
            discriminative = new(training, 3, 0, 5 * 0.1 + 0.2, Memory);

        Assert.InRange(
            Squares(Minus(labelConsistent.Atoms, discriminative.Atoms))
                + Squares(Minus(labelConsistent.Classifier, discriminative.Classifier)),
            0,
            1e-18);
        AssertFalls(labelConsistent.Objective, toShare: 0.9);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Fitted_atoms_meet_the_optimality_conditions_of_their_bound(bool mayBeShorter)
    {
        Matrix codes = Memory.Product(UnitNoise(60, 60), UnitNoise(60, 60), 0.1),
            samples = Memory.Product(UnitNoise(60, 60), UnitNoise(60, 9), 0.9),
            atoms = UnitNoise(60, 9);
        codes.AddToDiagonal(1);
        Matrix gram = Memory.Gram(codes),
            moments = Memory.Product(codes, samples);
        for (int sweep = 0; sweep < 200; sweep++)
            AtomFit.Sweep(atoms, gram, moments, mayBeShorter);

        // The pull on an atom is along it, and nil unless the bound holds it.
        Matrix pulls = Minus(moments, Memory.Product(gram, atoms));
        double[] lengths = [.. Enumerable.Range(0, 60).Select(k => Vectors.Norm(atoms[k]))];
        Assert.Equal(mayBeShorter, lengths.Any(length => length < 0.99));
        Assert.Equal(1, lengths.Max(), 1e-12);
        for (int k = 0; k < 60; k++)
        {
            double along = Vectors.Dot(pulls[k], atoms[k]);
            Assert.Equal(
                Vectors.Norm(pulls[k]),
                lengths[k] < 1 - 1e-9 ? 0
                    : mayBeShorter ? along
                    : Math.Abs(along),
                1e-8);
        }
    }

    private Matrix SparseCodes(int count, int atoms, int used)
    {
        Matrix codes = Memory.Zeros(count, atoms);
        for (int i = 0; i < count; i++)
        {
            foreach (int k in Enumerable.Range(0, atoms).OrderBy(_ => Random.Next()).Take(used))
                codes[i, k] = (0.5 + Random.NextDouble()) * (2 * Random.Next(2) - 1);
        }

        return codes;
    }
}
