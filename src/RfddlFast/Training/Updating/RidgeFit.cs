using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>A ridge regression on the centred class indicators H.</summary>
/// <param name="Weights">A row on the features for each class's soft label.</param>
/// <param name="Mean">Of the features.</param>
/// <param name="Agreement">G = Hᵀ fits.</param>
/// <param name="Penalty">The ridge's own part in G.</param>
/// <param name="Freedom">The share of the rows' degrees of freedom that the fit leaves: 1 less their mean leverage.</param>
internal readonly record struct RidgeFit(Matrix Weights, double[] Mean, Matrix Agreement, Matrix Penalty, double Freedom);
