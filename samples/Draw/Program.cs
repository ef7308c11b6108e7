using Draw;

// Draws the two made-up samples. The seeds are fixed, so it writes the files that are in the repository.
string samples = args is [var given] ? given : "samples";
Weaves.Write(Path.Combine(samples, "weaves", "train"), new Random(1));
Weaves.Write(Path.Combine(samples, "weaves", "test"), new Random(2));
Vibrations.Write(Path.Combine(samples, "vibrations", "train.ts"), new Random(3));
Vibrations.Write(Path.Combine(samples, "vibrations", "test.ts"), new Random(4));
