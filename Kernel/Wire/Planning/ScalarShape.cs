namespace Apa10x;

/// <summary>How a scalar kernel makes a pixel's output from the source bytes that it reads.</summary>
internal enum ScalarForm
{
    /// <summary>Each source byte is stored as it is.</summary>
    Copy,

    /// <summary>Each source byte picks an entry of its table, and each entry is stored.</summary>
    LookUp,

    /// <summary>Each source byte picks an entry of its table, and their XOR is the whole pixel.</summary>
    Merge,
}

/// <summary>All that a scalar kernel's code depends on. The stride and the order are table data.</summary>
/// <param name="Form">Whether the kernel copies bytes, looks them up, or merges them into a pixel.</param>
/// <param name="Reads">The source bytes that it reads of each pixel.</param>
/// <param name="Width">The bytes of output in an entry. A merged pixel may have fewer.</param>
/// <param name="Copies">How often each entry is stored.</param>
/// <param name="Level">The APA102 level in front of copied bytes.</param>
internal readonly record struct ScalarShape(
    ScalarForm Form, int Reads, int Width = 1, int Copies = 1, LevelSource Level = LevelSource.None)
{
    public const int ByteValues = 256;

    /// <summary>Gets the size of an entry: the smallest integer that holds its output.</summary>
    public int EntrySize => Width == 1 ? 1 : Width <= sizeof(uint) ? sizeof(uint) : sizeof(ulong);

    public int TableLength => ByteValues * EntrySize;

    /// <summary>Gets the formula of a faster loop, which leaves the last few pixels to the form above.</summary>
    public WordFormula? Word { get; init; }

    /// <summary>Gets a text that only equal shapes share.</summary>
    public string Key => $"{Name} {Word?.Key}";

    public string Name =>
        $"{Form}{Reads}Width{Width}{(Copies == 1 ? "" : "Twice")}{(Level == LevelSource.None ? "" : "WithLevel")}";
}
