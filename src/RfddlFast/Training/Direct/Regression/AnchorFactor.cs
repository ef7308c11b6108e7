using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>The Cholesky factor of the anchors' own similarities, by which Nyström's method whitens the features.</summary>
internal static class AnchorFactor
{
    private const double Jitter = 1e-9;

    /// <summary>Replaces the similarities by their factor.</summary>
    public static void Form(Algebra algebra, Matrix similarities)
    {
        similarities.AddToDiagonal(Jitter);
        if (algebra.Cholesky(similarities) != 0)
            throw Algebra.Unsolvable("the anchors' similarities are not positive definite");
    }

    /// <summary>Whitens the upper triangle of a Gram matrix of features on both sides.</summary>
    public static void WhitenGram(Algebra algebra, Matrix factor, Matrix gram)
    {
        gram.Mirror();
        algebra.SolveTriangular(factor.T, gram);
        gram.Transpose();
        algebra.SolveTriangular(factor.T, gram);
    }
}
