// Names the cloth in several rectangles of one BGRX frame. Run it from the checkout's root. See docs/pictures.md.
using System.Drawing;
using RfddlFast;
using RfddlFast.Data;
using RfddlFast.Inputs;

const int Width = 640, Height = 480, Stride = 4 * Width + 64, Side = 32;

RfddlModel<string> model = Dataset.Load("samples/weaves/train", DatasetOptions.Best).Train(RfddlOptions.Best);

// In place of a camera: the first test picture of each class, enlarged into a rectangle of its own size.
Rectangle[] rectangles =
    [new(10, 10, 200, 200), new(230, 20, 160, 160), new(420, 40, 96, 96), new(40, 250, 220, 220), new(400, 300, 64, 64)];
byte[] pixels = new byte[Stride * Height];
Dataset cloths = Dataset.Load("samples/weaves/test");
for (int i = 0; i < rectangles.Length; i++)
    Paint(rectangles[i], cloths.Samples.GetFloats(cloths.Labels.IndexOf(model.Labels[i])));

// Make these once, and then repeat the next two lines for each frame.
FrameReader reader = FrameReader.For(model);
string[] labels = new string[rectangles.Length];

var frame = new FrameView(pixels, Width, Height, FrameFormat.Bgrx, Stride);
model.Predict(reader.Read(frame, rectangles), labels);

for (int i = 0; i < rectangles.Length; i++)
    Console.WriteLine($"{model.Labels[i]} at {rectangles[i].Width} pixels: {labels[i]}");

void Paint(Rectangle area, ReadOnlySpan<float> levels)
{
    for (int y = 0; y < area.Height; y++)
    {
        for (int x = 0; x < area.Width; x++)
        {
            float level = levels[y * Side / area.Height * Side + x * Side / area.Width];
            pixels.AsSpan((area.Y + y) * Stride + 4 * (area.X + x), 3).Fill((byte)level);
        }
    }
}
