using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>What a regression would say of a cohort's judged rows, had it not seen them. A matrix has a row for each.</summary>
internal interface IHeldOut
{
    void Layout(Workspace workspace, RegressionSizes sizes);

    /// <summary>The ridge with the least held-out squared error. The label axes must have been fitted.</summary>
    double BestRidge(Regression regression);

    /// <summary>The soft labels, in the label axes. The class model must have been fitted at this ridge.</summary>
    Matrix SoftLabels(double ridge);

    /// <summary>The Gaussian rule's scores, with the rows left out of its means and its scatter too.</summary>
    void GaussianScores(Matrix scores);

    /// <summary>The soft labels class by class.</summary>
    void PlainScores(Matrix scores);

    /// <summary>The squared length of the part of a soft label that lies outside the axes.</summary>
    double SquareOutsideAxes(int place);
}
