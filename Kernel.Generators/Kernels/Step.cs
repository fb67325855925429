namespace Apa10x.Generators.Kernels;

/// <summary>The bytes that one shuffle makes.</summary>
/// <param name="Output">Where they start among a step's shuffled bytes.</param>
/// <param name="Load">Where their load starts in the step's source.</param>
internal readonly record struct Piece(int Output, int Load);

/// <summary>One vector of a step. An AVX2 shuffle cannot cross the middle, so there each half is a piece.</summary>
internal sealed record StepVector(int Index, Piece[] Pieces)
{
    public int Output => Pieces[0].Output;
}

/// <summary>
/// Plans one turn of a kernel's loop, which encodes a few whole pixels. Each vector is shuffled from the whole pixels
/// in one load. If those do not fill it, the next store overwrites the rest.
/// </summary>
internal sealed class Step
{
    public Step(KernelShape shape, InstructionSet set, bool isShort = false)
    {
        (Shape, Set, IsShort) = (shape, set, isShort);
        LoadLength = set.IsAvx512 ? shape.MaxLoadLength : set.IsAvx2 && FitsInWord ? sizeof(ulong) : VectorSize.Bits128;
        PieceLength = set.IsAvx2 && shape.Slots <= 3 ? VectorSize.Bits128 : set.Size;
        List<Piece> pieces = PlanPieces(out int length);
        int pixelLength = Shuffled.BytesPerPixel;
        Pixels = length / pixelLength;
        SparePixels = (int)Arithmetic.DivideUp(pieces[pieces.Count - 1].Output + PieceLength - length, pixelLength);
        FillsVectors = length == pieces.Count * PieceLength && !shape.IsPacker;

        // A load that would pass the last pixel starts earlier instead.
        int lastLoad = ((Pixels + SparePixels) * shape.Stride) - LoadLength;
        Piece Get(int index) => pieces[index] with { Load = Math.Min(pieces[index].Load, lastLoad) };
        int count = pieces.Count * PieceLength / set.Size;
        Piece[] Combine(int i) => !set.IsAvx2 ? [Get(i)]
            : PieceLength == set.Size ? [Get(i), Get(i) with { Output = Get(i).Output + VectorSize.Bits128 }]
            : MovesBitsFirst ? [Get(i), Get(count + i)]
            : [Get(2 * i), Get((2 * i) + 1)];
        Vectors = [.. Enumerable.Range(0, count).Select(i => new StepVector(i, Combine(i)))];
    }

    public KernelShape Shape { get; }

    public InstructionSet Set { get; }

    /// <summary>Gets whether it serves the strips that are too short for its instruction set's usual step.</summary>
    public bool IsShort { get; }

    public string Name => IsShort ? $"Short{Set.Name}" : Set.Name;

    public int Pixels { get; }

    /// <summary>Gets the pixels that must follow a step, since its last store ends in spare bytes.</summary>
    public int SparePixels { get; }

    public int LoadLength { get; }

    /// <summary>Gets the bytes that are made from one load.</summary>
    public int PieceLength { get; }

    /// <summary>Gets whether no store overlaps another, so that all of them can be aligned.</summary>
    public bool FillsVectors { get; }

    public IReadOnlyList<StepVector> Vectors { get; }

    /// <summary>Gets whether there is one vector for each slot, which NEON's ST3 or ST4 interleaves.</summary>
    public bool Interleaves => Set.IsNeon && Shape.Slots is 3 or 4;

    /// <summary>Gets whether NEON stores four vectors at once, in which the levels stay from step to step.</summary>
    public bool KeepsLevels => Set.IsNeon && !IsShort && Shape.Level is LevelSource.Shared or LevelSource.Argument;

    /// <summary>Gets whether each load's bits are moved to their slots, which several vectors then share.</summary>
    public bool MovesBitsFirst => Shape.Slots == 3 && !Set.IsNeon && !Set.IsAvx512;

    /// <summary>Gets the shape of what the shuffles make: the output, or the packed bytes to be interleaved.</summary>
    public KernelShape Shuffled => Interleaves ? Shape with { Slots = 1 } : Shape;

    /// <summary>Gets how many vectors go side by side. The JIT does not schedule, and an A53 runs in order.</summary>
    public int SideBySide => Shape.IsPacker || (MovesBitsFirst && Set.IsAvx2)
        ? Vectors.Count
        : (int)Arithmetic.DivideUp(Vectors.Count, Arithmetic.DivideUp(Vectors.Count, MostSideBySide));

    private int MostSideBySide => !Set.IsNeon ? 1 : Shape.Slots switch { 1 => 8, 3 => 4, 4 => 3, 8 => 10, _ => 5 };

    /// <summary>Gets whether 32 bytes of output come from one word, which a load can repeat for free.</summary>
    private bool FitsInWord => Shape.Slots == 8 || (Shape.Slots == 4 && Shape.ChannelCount == 4);

    /// <summary>Gets the fewest vectors beside which the loop's own work is small.</summary>
    private int LeastVectors => Interleaves ? MostSideBySide
        : KeepsLevels ? 16
        : Set.IsNeon && !IsShort ? 8
        : Shape.Slots is 1 or 8 ? 4 : 3;

    public Step Shorten() => new(Shape, Set, isShort: true);

    private List<Piece> PlanPieces(out int output)
    {
        (int stride, int pixelLength, int slots) = (Shape.Stride, Shuffled.BytesPerPixel, Shuffled.Slots);
        int piecesInVector = Set.Size / PieceLength;
        int least = piecesInVector * LeastVectors;

        // Vectors that start inside a byte's symbols need constants of their own, for which registers may be short.
        bool startsAnywhere = Set.IsAvx512 || slots == 3 || (slots == 6 && Set.IsNeon);
        int most = startsAnywhere ? PieceLength : PieceLength / slots * slots;

        List<Piece> pieces = [];
        int load = 0;
        output = 0;
        while (output % pixelLength != 0
            || pieces.Count < least
            || pieces.Count % piecesInVector != 0
            || output / pixelLength * stride < LoadLength)
        {
            // The last load serves again if it can. Where moving its bits was costly, most of a vector will do.
            int GetEnd() => (load + LoadLength) / stride * pixelLength;
            if (GetEnd() - output < (MovesBitsFirst ? most * 3 / 4 : most))
            {
                load = output / pixelLength * stride;
            }

            pieces.Add(new(output, load));
            output = Math.Min(output + most, GetEnd());
        }

        return pieces;
    }
}
