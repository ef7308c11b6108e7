using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>The Laplacian of the clean atoms' graph, and the guard that keeps a new one from raising the objective.</summary>
internal sealed class GraphStep(Problem problem, Unknowns unknowns)
{
    private readonly Neighbourhoods _neighbourhoods = new(problem, unknowns);
    private Buffer<int> _ends;
    private Buffer<double> _scales;

    public void Layout(Workspace workspace)
    {
        _neighbourhoods.Layout(workspace);
        _ends = workspace.Take<int>(unknowns.AtomCount);
        _scales = workspace.Take<double>(unknowns.AtomCount);
    }

    public void Begin() => Build(unknowns.Graph);

    /// <summary>Proposes the graph of the current atoms, and returns whether it was taken.</summary>
    public bool Update()
    {
        SparseMatrix proposal = unknowns.SpareGraph;
        Build(proposal);
        bool guarded = problem.Options.Has(Departures.GuardedGraph);
        if (guarded && !(CodeSquaresUnder(proposal) < (1 - Ties.Width) * unknowns.CodeGram.Trace()))
            return false;

        // A guarded change keeps Z, and the printed one keeps S.
        unknowns.Graph = proposal;
        if (!guarded)
            unknowns.SeeCodesThroughGraph();
        return true;
    }

    /// <summary>
    /// ‖L⁻¹Z‖² = trace(L⁻² Z Zᵀ), block by block: the graph usually splits by class, and a proposal then costs next to nothing.
    /// </summary>
    private double CodeSquaresUnder(SparseMatrix graph)
    {
        double total = 0;
        for (int start = 0, size; start < graph.Rows; start += size)
        {
            size = graph.EndOfBlock(start) - start;
            Matrix system = unknowns.System.Slice(0, 0, size, size), moments = unknowns.Square.Slice(0, 0, size, size);
            system.Clear();
            graph.AddSquareTo(system, 1, start);
            unknowns.GraphCodeGram.Slice(start, start, size, size).CopyTo(moments);
            problem.Algebra.Solve(system, moments, "the graph");
            total += moments.Trace();
        }

        return total;
    }

    private void Build(SparseMatrix graph)
    {
        _neighbourhoods.Find();
        Symmetrise(graph);
        ToLaplacian(graph);
    }

    /// <summary>M + Mᵀ, with a first entry in each row kept for the diagonal.</summary>
    [MethodImpl(Tuning.Hot)]
    private void Symmetrise(SparseMatrix graph)
    {
        // The first round counts each row's entries, and the second places them.
        Span<int> ends = _ends.Span;
        ends.Fill(1);
        AddEdges(null);
        for (int i = 0, start = 0; i < ends.Length; i++)
        {
            graph.Starts[i] = start;
            graph.Columns[start] = i;
            graph.Values[start] = 0;
            int length = ends[i];
            ends[i] = start + 1;
            start += length;
            graph.Starts[i + 1] = start;
        }

        AddEdges(graph);
    }

    [MethodImpl(Tuning.Hot)]
    private void AddEdges(SparseMatrix? graph)
    {
        for (int i = 0; i < unknowns.AtomCount; i++)
        {
            ReadOnlySpan<int> near = _neighbourhoods.Of(i);
            ReadOnlySpan<double> weights = _neighbourhoods.WeightsOf(i);
            for (int n = 0; n < near.Length; n++)
            {
                if (weights[n] == 0)
                    continue;
                int j = near[n], back = _neighbourhoods.Of(j).IndexOf(i);
                double returned = back < 0 ? 0 : _neighbourhoods.WeightsOf(j)[back];
                AddEdge(graph, i, j, weights[n] + returned);
                if (returned == 0)
                    AddEdge(graph, j, i, weights[n]);
            }
        }
    }

    [MethodImpl(Tuning.Inline)]
    private void AddEdge(SparseMatrix? graph, int from, int to, double weight)
    {
        int entry = _ends[from]++;
        if (graph is not null)
            (graph.Columns[entry], graph.Values[entry]) = (to, weight);
    }

    /// <summary>Scales each weight by the roots of its two degrees, and then takes degrees minus weights.</summary>
    [MethodImpl(Tuning.Hot)]
    private void ToLaplacian(SparseMatrix graph)
    {
        bool isOmitted = (unknowns.Omitted & Omissions.Graph) != 0;
        for (int i = 0; i < graph.Rows; i++)
        {
            double degree = 0;
            foreach (double weight in graph.ValuesOf(i))
                degree += weight;
            _scales[i] = isOmitted ? 0 : 1 / Math.Sqrt(degree);
        }

        for (int i = 0; i < graph.Rows; i++)
        {
            Span<double> row = graph.ValuesOf(i);
            ReadOnlySpan<int> columns = graph.ColumnsOf(i);
            row[0] = isOmitted || problem.Options.Has(Departures.ShiftedLaplacian) ? 1 : 0;
            for (int n = 1; n < row.Length; n++)
                row[0] -= row[n] *= -(_scales[i] * _scales[columns[n]]);
        }
    }
}
