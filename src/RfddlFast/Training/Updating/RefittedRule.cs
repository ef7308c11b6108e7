using RfddlFast.LinearAlgebra;
using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>The head and the familiarity's whitening that follow from a <see cref="RidgeFit"/>, as in training.</summary>
internal sealed class RefittedRule
{
    // An estimate of so little freedom is noise.
    private const double LeastFreedom = 1e-9;

    private readonly Bench _bench;
    private readonly RidgeFit _fit;
    private readonly double[] _masses;
    private readonly double[] _shares;
    private readonly double[] _variances;
    private readonly double _meanVariance;
    private readonly Matrix _means;
    private readonly Matrix _directions;

    public RefittedRule(Bench bench, RidgeFit fit, ClassSums[] classes)
    {
        _bench = bench;
        _fit = fit;
        _masses = Array.ConvertAll(classes, each => each.Mass);
        double mass = _masses.Sum();
        _shares = Array.ConvertAll(_masses, each => each / mass);
        _means = Square();
        _directions = Square();
        for (int j = 0; j < Count; j++)
            bench.Kernels.Scale(_means[j], 1 / _masses[j], fit.Agreement[j]);
        fit.Agreement.CopyTo(_directions);
        bench.Algebra.Multiply(fit.Agreement.T, _means, _directions, -1, accumulate: true);
        _variances = Array.ConvertAll(bench.Decompose(_directions, "the classes' scatter"), variance => Math.Max(variance, 0));
        _meanVariance = _variances.Average() + ClassModel.Floor;
    }

    private int Count => _masses.Length;

    /// <summary>
    /// The mean strangeness that held-out rows would have if all had the mean leverage. A row's held-out soft label is then its
    /// fit less a × its residual, with a = leverage / (1 − leverage).
    /// </summary>
    public double Strangeness()
    {
        Matrix whitening = Whitening(ClassModel.StrangenessRidge), misses = Square();
        Matrix penalty = Times(whitening, _fit.Penalty);
        for (int j = 0; j < Count; j++)
            Miss(j, Math.Sqrt(_masses[j]), misses[j]);

        Matrix whitened = Times(misses, whitening.T);
        double within = 0, between = 0, a = 1 / Math.Clamp(_fit.Freedom, LeastFreedom, 1) - 1;
        for (int k = 0; k < Count; k++)
        {
            within += _variances[k] * _bench.Kernels.SumOfSquares(whitening[k]) - _bench.Kernels.Dot(penalty[k], whitening[k]);
            between += _bench.Kernels.SumOfSquares(whitened[k]);
        }

        return ((1 + a) * (1 + a) * Math.Max(within, 0) + a * a * between) / _masses.Sum() + ClassModel.Floor;
    }

    /// <summary>The head, for features less <paramref name="taken"/>, and a familiarity that has no ranks yet.</summary>
    public (Head Head, FamiliarityScale Familiarity) Build(DecisionRule rule, double sharpness, Priors priors, double[] taken)
    {
        double[] bias = [.. _shares];
        Matrix weights = _fit.Weights;
        if (rule == DecisionRule.Gaussian)
        {
            Matrix whitening = Whitening(ClassModel.RuleRidge), whitened = Times(_means, whitening.T);
            weights = Times(Times(whitened, whitening), weights);
            for (int j = 0; j < Count; j++)
                bias[j] = -0.5 * _bench.Kernels.SumOfSquares(whitened[j]);
        }

        for (int j = 0; j < Count; j++)
            bias[j] = sharpness * bias[j] + rule.Offset(_shares[j], priors);
        return (Fold(weights, sharpness, bias, taken), Familiarity(rule, sharpness, priors, bias));
    }

    [MethodImpl(Simd.Tuning.Hot)]
    private Head Fold(Matrix weights, double sharpness, double[] bias, double[] taken)
    {
        var head = new Head(new float[Count * weights.Columns], new float[Count]);
        double[] offCentre = [.. taken.Zip(_fit.Mean, (off, mean) => off - mean)];
        for (int j = 0; j < Count; j++)
        {
            Span<double> row = weights[j];
            head.Bias[j] = (float)(bias[j] + sharpness * _bench.Kernels.Dot(row, offCentre));
            for (int feature = 0; feature < row.Length; feature++)
                head.Weights[feature * bias.Length + j] = (float)(sharpness * row[feature]);
        }

        return head.IsInRange ? head : throw Algebra.Unsolvable("the classifier's weights are too large for float32");
    }

    /// <summary>See <see cref="FamiliarityBuilder"/> for the way from scores back to soft labels.</summary>
    private FamiliarityScale Familiarity(DecisionRule rule, double sharpness, Priors priors, double[] bias)
    {
        Matrix toSoftLabel = Square(), ofSoftLabel = Whitening(ClassModel.StrangenessRidge);
        toSoftLabel.Clear();
        for (int j = 0; j < Count; j++)
        {
            if (rule == DecisionRule.Gaussian)
                Miss(j, _masses[j] / sharpness, toSoftLabel[j]);
            else
                toSoftLabel[j, j] = 1 / sharpness;
        }

        Matrix whitening = Times(toSoftLabel, ofSoftLabel.T), centres = Times(_means, ofSoftLabel.T);
        double[] origin = new double[Count];
        for (int j = 0; j < Count; j++)
            _bench.Kernels.AddScaled(origin, bias[j], whitening[j]);
        for (int j = 0; j < Count; j++)
            _bench.Kernels.AddScaled(centres[j], 1, origin);
        float[] shift = Array.ConvertAll(_shares, share => priors == Priors.Uniform ? (float)Math.Log(share) : 0);
        return new(Narrow(whitening), Narrow(centres), shift, []);
    }

    private static float[] Narrow(Matrix matrix) =>
        Array.ConvertAll(matrix.ToArray(), value => (float)Math.Clamp(value, float.MinValue, float.MaxValue));

    /// <summary>A class's centred indicator less its mean soft label, times a factor.</summary>
    private void Miss(int j, double factor, Span<double> miss)
    {
        _bench.Kernels.Combine(miss, -factor, _shares, -factor, _means[j]);
        miss[j] += factor;
    }

    private Matrix Whitening(double ridgeShare)
    {
        Matrix whitening = Square();
        for (int k = 0; k < Count; k++)
        {
            double variance = _variances[k] + ClassModel.Floor + ridgeShare * _meanVariance;
            _bench.Kernels.Scale(whitening[k], 1 / Math.Sqrt(variance), _directions[k]);
        }

        return whitening;
    }

    private Matrix Square() => _bench.Matrix(Count, Count);

    private Matrix Times(Operand left, Operand right)
    {
        Matrix product = _bench.Matrix(left.Rows, right.Columns);
        _bench.Algebra.Multiply(left, right, product);
        return product;
    }
}
