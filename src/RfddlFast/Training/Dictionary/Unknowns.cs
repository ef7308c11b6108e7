using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>
/// What Algorithm 1 solves for, transposed so that a sample or an atom is a row. Neither E nor Z is stored: the clean
/// samples stand for E, and Z = LS enters only through its moments.
/// </summary>
internal sealed class Unknowns(Problem problem)
{
    private readonly SparseMatrix[] _graphs = [new(), new()];

    public DictionaryPlan Plan { get; private set; }

    /// <summary>K.</summary>
    public int AtomCount => Plan.AtomCount;

    public Omissions Omitted { get; set; }

    /// <summary>N × (m + c): the centred X − E, then H. Side by side, one product serves both.</summary>
    public Matrix Data { get; private set; }

    public Matrix CleanSamples => SamplePart(Data);

    /// <summary>S, N × K.</summary>
    public Matrix Codes { get; private set; }

    /// <summary>D − E_D, K × m.</summary>
    public Matrix CleanAtoms { get; private set; }

    /// <summary>E_D, K × m.</summary>
    public Matrix AtomErrors { get; private set; }

    /// <summary>Wᵀ, K × c.</summary>
    public Matrix Classifier { get; private set; }

    public Buffer<int> AtomClasses { get; private set; }

    /// <summary>L.</summary>
    public SparseMatrix Graph { get; set; } = null!;

    /// <summary>The L that gives Z from the stored S. It lags behind <see cref="Graph"/> when a new graph keeps Z.</summary>
    public SparseMatrix CodesGraph { get; set; } = null!;

    public SparseMatrix SpareGraph => _graphs[Graph == _graphs[0] ? 1 : 0];

    /// <summary>S Sᵀ.</summary>
    public Matrix CodeGram { get; private set; }

    /// <summary>Z Zᵀ.</summary>
    public Matrix GraphCodeGram { get; private set; }

    /// <summary>K × (m + c): Z times <see cref="Data"/>, from the code step until the dictionary step.</summary>
    public Matrix Moments { get; private set; }

    /// <summary>Scratch, K × (m + c).</summary>
    public Matrix Wide { get; private set; }

    /// <summary>Scratch, K × K, for the system that a step solves.</summary>
    public Matrix System { get; private set; }

    /// <summary>Scratch, K × K.</summary>
    public Matrix Square { get; private set; }

    /// <summary>The weight that makes a squared norm stand in for the norm itself (Eqs. 27, 31 and 34).</summary>
    public static double Reweight(double norm) => 0.5 / Math.Max(norm, 1e-8);

    public Matrix SamplePart(Matrix wide) => wide.ColumnRange(0, problem.Width);

    public Matrix LabelPart(Matrix wide) => wide.ColumnRange(problem.Width, problem.ClassCount);

    public int AtomsOf(int j) => Math.Min(problem.Classes.Sizes[j], Plan.AtomsPerClass);

    public void Layout(Workspace workspace, DictionaryPlan plan)
    {
        Plan = plan;
        int atoms = plan.AtomCount, wide = problem.Width + problem.ClassCount;
        Data = workspace.TakeMatrix(problem.SampleCount, wide);
        Codes = workspace.TakeMatrix(problem.SampleCount, atoms);
        CleanAtoms = workspace.TakeMatrix(atoms, problem.Width);
        AtomErrors = workspace.TakeMatrix(atoms, problem.Width);
        Classifier = workspace.TakeMatrix(atoms, problem.ClassCount);
        AtomClasses = workspace.Take<int>(atoms);
        Moments = workspace.TakeMatrix(atoms, wide);
        Wide = workspace.TakeMatrix(atoms, wide);
        CodeGram = workspace.TakeMatrix(atoms, atoms);
        GraphCodeGram = workspace.TakeMatrix(atoms, atoms);
        System = workspace.TakeMatrix(atoms, atoms);
        Square = workspace.TakeMatrix(atoms, atoms);
        foreach (SparseMatrix graph in _graphs)
            graph.Layout(workspace, atoms, atoms * (2L * problem.Options.Neighbours + 1));
        Graph = CodesGraph = _graphs[0];
    }

    /// <summary>After S has changed.</summary>
    public void UpdateCodeGrams()
    {
        problem.Algebra.Gram(Codes.T, CodeGram);
        CodeGram.Mirror();
        SeeCodesThroughGraph();
    }

    /// <summary>Makes Z = LS with the current L: Z Zᵀ = L (S Sᵀ) L.</summary>
    public void SeeCodesThroughGraph()
    {
        CodesGraph = Graph;
        Graph.Multiply(problem.Algebra, CodeGram, System);
        System.TransposeTo(Square);
        Graph.Multiply(problem.Algebra, Square, GraphCodeGram);
    }

    /// <summary>result = Z · data.</summary>
    public void CorrelateCodes(Matrix data, Matrix result)
    {
        Matrix plain = Wide.ColumnRange(0, data.Columns);
        problem.Algebra.Multiply(Codes.T, data, plain);
        CodesGraph.Multiply(problem.Algebra, plain, result);
    }
}
