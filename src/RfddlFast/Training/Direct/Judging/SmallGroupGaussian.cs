using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// The Gaussian rule without a small group, by Woodbury's identity. Let S be the scatter within classes, and R the members'
/// features less their classes' means. Without them the scatter is S − Rᵀ Ω R, where Ω⁻¹ is diag(1 / weight) less 1 / size
/// between members of one class. So a squared distance dᵀS⁻¹d grows by that of R S⁻¹ d under (Ω⁻¹ − V)⁻¹, with V = R S⁻¹ Rᵀ.
/// </summary>
internal sealed class SmallGroupGaussian(Problem problem, LabelAxes axes, ClassModel classes)
{
    private readonly WhitenedDistances _distances = new(problem);
    private Matrix _soft;
    private Matrix _within;
    private Matrix _indicators;
    private Matrix _stretched;
    private Matrix _products;
    private Matrix _towardsMembers;
    private Matrix _towardsMeans;

    public void Layout(Workspace workspace, RegressionSizes sizes)
    {
        int members = Math.Min(sizes.LargestGroup, sizes.Order);
        _distances.Layout(workspace, members);
        _soft = workspace.TakeMatrix(members, sizes.Outputs);
        _within = workspace.TakeMatrix(members, sizes.Outputs);
        _indicators = workspace.TakeMatrix(members, sizes.Outputs);
        _stretched = workspace.TakeMatrix(members, sizes.Outputs);
        _products = workspace.TakeMatrix(members, members);
        _towardsMembers = workspace.TakeMatrix(members, members);
        _towardsMeans = workspace.TakeMatrix(members, problem.ClassCount);
    }

    /// <summary>Writes the squared distances of the members, which start at this place among the fits' rows.</summary>
    [MethodImpl(Tuning.Hot)]
    public void Measure(Regression regression, GroupFits fits, int start, Leavers leavers, Matrix distances)
    {
        int count = distances.Rows;
        Matrix soft = SoftLabels(regression, fits, start, count);
        Matrix products = _products.Corner(count, count), towardsMeans = _towardsMeans.Corner(count, distances.Columns);
        Matrix whitened = fits.Whitened.ColumnRange(start, count);
        problem.Algebra.Gram(whitened.T, products, fits.Factor);
        products.Mirror();
        for (int i = 0; i < count; i++)
            products[i, i] += regression.Own / leavers.WeightOf(i);
        ToProductsWithinClasses(products, soft, leavers, towardsMeans);

        // With the group still in, a distance differs from that to the row's own mean by twice the scores' difference.
        classes.Score(soft, distances);
        Matrix towardsMembers = _towardsMembers.Corner(count, count);
        for (int i = 0; i < count; i++)
        {
            int own = leavers.ClassOf(i);
            double atZeroScore = products[i, i] + 2 * distances[i, own];
            problem.Kernels.Scale(distances[i], -2, distances[i]);
            problem.Kernels.Shift(distances[i], atZeroScore);
            for (int k = 0; k < count; k++)
                towardsMembers[k, i] = products[k, i] + towardsMeans[k, own];
        }

        foreach (int j in leavers.WeakenedClasses)
        {
            leavers.AddSpread(j, Spread(j, leavers, products));
            MoveMean(j, leavers, products, towardsMembers, towardsMeans, distances);
        }

        ToSystem(products, leavers);
        _distances.Add(products, towardsMembers, towardsMeans, leavers, distances);
    }

    /// <summary>The mean squared distance of the members of class j from their own mean, under S⁻¹.</summary>
    [MethodImpl(Tuning.Hot)]
    private static double Spread(int j, Leavers leavers, Matrix products)
    {
        double squares = 0, total = 0, count = leavers.LeavingFrom(j);
        for (int i = 0; i < products.Rows; i++)
        {
            if (leavers.ClassOf(i) != j)
                continue;
            squares += leavers.WeightOf(i) * products[i, i];
            for (int k = 0; k < products.Columns; k++)
                total += leavers.WeightOf(i) * leavers.WeightIn(k, j) * products[i, k];
        }

        return (squares - total / count) / count;
    }

    /// <summary>The mean of class j moves by −Rᵀa, where a is each member's weight over that which stays.</summary>
    [MethodImpl(Tuning.Hot)]
    private static void MoveMean(
        int j, Leavers leavers, Matrix products, Matrix towardsMembers, Matrix towardsMeans, Matrix distances)
    {
        double share = 1.0 / leavers.StayingIn(j), alongOld = 0, alongNew = 0;
        int count = products.Rows;
        for (int k = 0; k < count; k++)
            alongOld += share * leavers.WeightIn(k, j) * towardsMeans[k, j];
        for (int k = 0; k < count; k++)
        {
            if (leavers.ClassOf(k) != j)
                continue;
            for (int i = 0; i < count; i++)
            {
                towardsMeans[i, j] -= share * leavers.WeightOf(k) * products[k, i];
                distances[i, j] += 2 * share * leavers.WeightOf(k) * towardsMembers[k, i];
            }
        }

        for (int k = 0; k < count; k++)
            alongNew += share * leavers.WeightIn(k, j) * towardsMeans[k, j];
        for (int i = 0; i < count; i++)
            distances[i, j] -= alongOld + alongNew;
    }

    /// <summary>V becomes Ω⁻¹ − V. The members of a class that leaves whole add up to zero, and Ω is diagonal there.</summary>
    [MethodImpl(Tuning.Hot)]
    private static void ToSystem(Matrix products, Leavers leavers)
    {
        for (int i = 0; i < products.Rows; i++)
        {
            int own = leavers.ClassOf(i);
            double shared = leavers.StayingIn(own) > 0 ? 1.0 / leavers.SizeOf(own) : 0;
            for (int k = i; k < products.Columns; k++)
                products[i, k] = -products[i, k] - (leavers.ClassOf(k) == own ? shared : 0);
            products[i, i] += 1 / leavers.WeightOf(i);
        }
    }

    /// <summary>With the group still in the regression.</summary>
    private Matrix SoftLabels(Regression regression, GroupFits fits, int start, int count)
    {
        Matrix soft = _soft.Corner(count, regression.Outputs);
        problem.Algebra.Multiply(fits.Coordinates.ColumnRange(start, count).T, classes.Solutions, soft, fits.Factor);
        if (regression.Own == 0)
            return soft;

        // Where own is not 0, the axes are the classes'.
        for (int i = 0; i < count; i++)
            problem.Kernels.AddScaled(soft[i], regression.Own, fits.Targets[start + i]);
        return soft;
    }

    /// <summary>
    /// Turns the members' products under the total scatter into V, and writes R S⁻¹ times each class's mean. A product with
    /// the mean of class j is the soft label for j over its size, and S⁻¹ adds a term in the soft labels alone.
    /// </summary>
    private void ToProductsWithinClasses(Matrix products, Matrix soft, Leavers leavers, Matrix towardsMeans)
    {
        Matrix within = _within.Corner(soft.Rows, soft.Columns), indicators = _indicators.Corner(soft.Rows, soft.Columns);
        for (int i = 0; i < soft.Rows; i++)
        {
            int own = leavers.ClassOf(i);
            problem.Kernels.Combine(within[i], 1, soft[i], -1, classes.Means[own]);
            problem.Kernels.Scale(indicators[i], 1.0 / leavers.SizeOf(own), axes.Classes[own]);
        }

        problem.Algebra.Multiply(within, classes.Weights.T, towardsMeans);
        problem.Algebra.Multiply(within, indicators.T, products, -1, accumulate: true);
        problem.Algebra.Multiply(indicators, soft.T, products, -1, accumulate: true);
        problem.Algebra.Multiply(axes.Project(towardsMeans, _stretched), within.T, products, 1, accumulate: true);
    }
}
