namespace RfddlFast.Rivals.Controls;

internal sealed class NearestNeighbour : IMethod
{
    public string Name => "nearest neighbour";

    public Parameter[] Parameters => [];

    public Predictor Train(TrainingSet training, double[] settings, Arena memory)
    {
        Matrix samples = memory.Copy(training.Samples);
        double[] squares = [.. Enumerable.Range(0, samples.Rows).Select(i => Vectors.SumOfSquares(samples[i]))];
        return Deciding(samples, products =>
        {
            Vectors.AddScaled(products, -0.5, squares);
            return training.Classes[IndexOfLargest(products)];
        });
    }
}
