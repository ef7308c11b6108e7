using RfddlFast.Inputs;

namespace RfddlFast.Tests.Inputs;

public sealed class SampleBufferTests
{
    [Fact]
    public void Every_kind_of_prediction_takes_a_buffer()
    {
        float[][] rows = [[1, 0], [0.9f, 0.1f], [0.8f, 0], [0, 1], [0.1f, 0.9f], [0, 0.8f]];
        RfddlModel<int> model = Rfddl.Train(rows, new List<int> { 7, 7, 7, 9, 9, 9 }, RfddlOptions.Accurate);
        Point point = new Point().Set(0.1f, 0.7f);
        float[] same = [0.1f, 0.7f], probabilities = new float[2];
        int[] top = new int[2];

        Assert.Equal(9, model.Predict(point));
        Assert.Equal(9, model.Predict(point, out float familiarity));
        Assert.Equal(model.PredictFamiliarity(same)[0], familiarity);
        Assert.Equal(familiarity, Assert.Single(model.PredictFamiliarity(point)));
        Assert.Equal(model.PredictProbabilities(same), model.PredictProbabilities(point));
        model.PredictTop(point, 2, top, probabilities);
        Assert.Equal([9, 7], top);
        model.PredictProbabilities(point, probabilities);
        Assert.Equal(model.PredictProbabilities(same), probabilities);
        Assert.Equal(7, model.Predict(point.Set(1, 0)));
    }

    private sealed class Point() : SampleBuffer(2)
    {
        public Point Set(float x, float y)
        {
            (Destination[0], Destination[1]) = (x, y);
            return this;
        }
    }
}
