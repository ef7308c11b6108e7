namespace RfddlFast.Simd;

/// <summary>The kernels' block sizes and thresholds, each with its reason. None changes a result by more than rounding.</summary>
internal static class Tuning
{
    /// <summary>Hot code skips the JIT's unoptimised first tier: the first call is already the fast one.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>
    /// Every kernel is compiled alone, even a virtual one, which profile-guided compilation can inline too. Inlined, it
    /// would use up the JIT's budget, and its own helpers would become calls.
    /// </summary>
    public const MethodImplOptions Leaf = Hot | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>One cache line, and one AVX-512 register.</summary>
    public const int Alignment = 64;

    /// <summary>
    /// Depth of a packed panel: long enough to hide a tile's stores, short enough that a left panel stays in L1.
    /// </summary>
    public const int PanelDepth = 384;

    /// <summary>
    /// Columns of the packed right block. With the depth it fills under half of a 1 MB L2. A multiple of every tile width.
    /// </summary>
    public const int BlockColumns = 144;

    /// <summary>
    /// Rows of the packed left block, which streams from L3. More rows mean fewer packings of the right operand.
    /// </summary>
    public const int BlockRows = 1536;

    /// <summary>How many doubles ahead a left panel is fetched: its first reading comes from L3.</summary>
    public const int PanelLookahead = 256;

    /// <summary>The largest triangle solved in one piece: packed, it must fit the left block's buffer.</summary>
    public const int TriangleLeaf = 768;

    /// <summary>Below this order a Cholesky factorisation is quicker row by row than through packed products.</summary>
    public const int CholeskyLeaf = 32;

    /// <summary>
    /// OpenBLAS's triangular routines run at half its product's rate, so larger triangles are halved around products first.
    /// </summary>
    public const int OpenBlasLeaf = 32;

    /// <summary>Below this order a Cholesky factorisation has too little work to share between threads.</summary>
    public const int SerialCholesky = 192;

    /// <summary>Reflectors applied as one product while forming eigenvectors.</summary>
    public const int ReflectorBlock = 48;

    /// <summary>The rows of a triangle that make one pass of its reduction worth another thread.</summary>
    public const int ReductionRowsPerThread = 256;

    /// <summary>QL sweeps gathered before they are applied, so that a strip of the eigenvectors is reused in L2.</summary>
    public const int SweepsPerBatch = 64;

    /// <summary>Samples scaled at a time: enough for products at full rate, and few enough to stay in L3.</summary>
    public const int SampleBlock = 1536;

    /// <summary>A frame that shrinks less than this is resized in floats: its bands would be too short to pay.</summary>
    public const int BandsFromShrinking = 4;

    /// <summary>From here on a target row would sum so many runs in int16 that their rounding would show.</summary>
    public const int BandsUpToShrinking = 128;

    /// <summary>How many bytes ahead each row of a band is fetched. A band has more rows than the processor follows.</summary>
    public const int FrameLookahead = 256;

    /// <summary>Sampled patches that are coded at a time while atoms are learned. Their responses stay in L2.</summary>
    public const int PatchBlockRows = 768;

    /// <summary>Rows of whole groups that are projected at once. If all fit, no row is projected twice.</summary>
    public const int GroupBatchRows = 5120;

    /// <summary>Rows whose distances to the anchors are taken between two looks at the cancellation token.</summary>
    public const int DistanceRows = 128;

    /// <summary>The fits of several ridges share one product of up to so many columns, which then runs at full rate.</summary>
    public const int RidgeColumns = 288;

    /// <summary>What one byte of a distance costs, counted in floating-point operations.</summary>
    public const double OperationsPerByteDistance = 0.5;

    /// <summary>Floating-point operations that are worth handing to another thread: about 25 µs of a product.</summary>
    public const double OperationsPerThread = 2e6;

    /// <summary>What one element of a memory-bound pass costs, counted in those operations.</summary>
    public const double OperationsPerElement = 30;

    /// <summary>
    /// How long a helper thread looks for the next step before it leaves. Waking one costs about a tenth of this.
    /// </summary>
    public const double SpinSeconds = 500e-6;

    /// <summary>Workspaces from this size ask Linux for huge pages, which saves most page faults and TLB misses.</summary>
    public const long HugePageBytes = 2 << 20;

    /// <summary>Rounding a sample to int16 costs as much as scoring about this many classes in float32.</summary>
    public const int QuantisedFromClasses = 6;

    /// <summary>With fewer weights than this the float32 pass ends before the sample's norm would be known.</summary>
    public const int QuantisedFromWeights = 4096;

    /// <summary>A lone sample, which shares its reading of the weights with no other, needs this many to win that back.</summary>
    public const int QuantisedAloneFromClasses = 16;

    /// <summary>The scratch of a block of a batch in the float32 pass (8 KB), which shares L1 with the weights.</summary>
    public const int BatchBlockFloats = 2048;

    /// <summary>The int16 error bound grows with √features. Past this it would send most samples to be scored twice.</summary>
    public const int QuantisedUpToFeatures = 65536;

    /// <summary>
    /// Int16 weights up to this size are read two tiles at a time. Larger ones come from L2, which serves one stream faster.
    /// </summary>
    public const int TwoStreamBytes = 40 << 10;

    /// <summary>
    /// The weights that a batch must read for each thread: about 100 µs, or a sleeping helper would arrive too late to pay.
    /// </summary>
    public const double BatchWeightsPerThread = 5e6;

    /// <summary>A batch is cut into this many parts for each thread, so that one that starts late takes fewer.</summary>
    public const int BatchPartsPerThread = 16;

    /// <summary>
    /// Floats of scratch that a prediction may take from the stack (64 KB). Wider models keep theirs on each thread.
    /// </summary>
    public const int StackFloats = 16384;

    /// <summary>
    /// Anchors compared at a time: their similarities and weights stay in L1, and their bytes in L2. A multiple of 32.
    /// </summary>
    public const int AnchorChunk = 256;

    /// <summary>The bytes of anchors that stay in L1 while several samples are compared with them.</summary>
    public const int AnchorPanelBytes = 16 << 10;

    /// <summary>Samples of a batch that share one reading of a curved model. With this many, arithmetic is the limit.</summary>
    public const int CurvedBlockRows = 8;

    /// <summary>Training samples that share one reading of a chunk of anchors. Their distances to it take 16 KB.</summary>
    public const int DistanceBlockRows = 16;
}
