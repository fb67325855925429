using static Apa10x.TableSection;

namespace Apa10x;

/// <summary>The scalar code for a pixel, which goes from the source to the wire in one pass, and its data.</summary>
/// <param name="Shape">The code.</param>
/// <param name="Tables">The data. The sections' offsets are the same for every shape.</param>
internal sealed record ScalarKernel(ScalarShape Shape, IReadOnlyList<TableSection> Tables)
{
    /// <summary>Where the tables list the source bytes that are read.</summary>
    public const int SourcesOffset = 3;

    public const int EntriesOffset = 24;

    private const int MaxReads = 13;

    /// <summary>Gives a byte of the entry for a value, in the table for one of the bytes that are read.</summary>
    private delegate int EntryByte(int read, int value, int index);

    /// <param name="stride">The bytes in a source pixel.</param>
    /// <param name="pixel">The bytes of a pixel on the wire.</param>
    /// <param name="symbols">The line code, or null to stop at the packed bytes.</param>
    public static ScalarKernel Plan(int stride, IReadOnlyList<PackedByte> pixel, SymbolTables? symbols)
    {
        FusedPixel? copied = symbols is null ? FusedPixel.Find(slots: 1, stride, pixel) : null;
        (ScalarShape shape, int[] reads, EntryByte? getByte) = copied is not null
            ? (new(ScalarForm.Copy, copied.ChannelMap.Length, Level: copied.Shape.Level), copied.ChannelMap, null)
            : (symbols is null ? PlanMerge(pixel) : null) ?? PlanLookUps(pixel, symbols);

        int GetEntryByte(int i) => i % shape.EntrySize < shape.Width
            ? getByte!(i / shape.TableLength, i / shape.EntrySize % ScalarShape.ByteValues, i % shape.EntrySize)
            : 0;
        int entriesLength = getByte is null ? 0 : shape.Reads * shape.TableLength;
        return new(
            shape with { Word = shape.Form == ScalarForm.LookUp ? null : WordFormula.Find(stride, pixel) },
            [
                Single("Stride", "The bytes in a source pixel.", stride),
                Single("Length", "The bytes in a packed pixel.", pixel.Count),
                Single("Level", "The level of every APA102 pixel.", copied?.Level ?? 0),
                Create("Sources", "The source bytes that are read.", MaxReads, reads.ElementAtOrDefault),
                Create("Constants", "A pixel's fixed bits.", 8, i => pixel.ElementAtOrDefault(i)?.Constant ?? 0),
                Create("Entries", "For each byte that is read, the output of each value.", entriesLength, GetEntryByte),
            ]);
    }

    /// <summary>The first table has the pixel's fixed bits, and each table flips those that its source sets.</summary>
    private static (ScalarShape, int[], EntryByte?)? PlanMerge(IReadOnlyList<PackedByte> pixel)
    {
        int[] reads = [.. pixel.SelectMany(each => each.Parts).Select(part => part.Source).Distinct()];
        var shape = new ScalarShape(ScalarForm.Merge, reads.Length <= 3 ? 3 : 6, Width: pixel.Count <= 4 ? 4 : 8);
        int GetByte(int read, int value, int place) => place >= pixel.Count ? 0
            : pixel[place].Evaluate(read < reads.Length ? reads[read] : ChannelMap.Absent, value)
                ^ (read == 0 ? 0 : pixel[place].Evaluate(ChannelMap.Absent, 0));

        // An entry's spare bytes must end within the next pixel.
        bool fits = reads.Length <= shape.Reads && pixel.Count <= shape.Width && shape.Width <= 2 * pixel.Count;
        return fits ? (shape, reads, GetByte) : null;
    }

    private static (ScalarShape, int[], EntryByte?) PlanLookUps(IReadOnlyList<PackedByte> pixel, SymbolTables? symbols)
    {
        int slots = symbols?.Symbols.Slots ?? 1;
        int repeats = symbols is null ? 1 : PixelPacking.CountRepeats(pixel);
        PackedByte[] bytes = [.. pixel.Where((_, place) => place % repeats == 0)];

        // No chip with a line code has a byte that depends on two of the source's.
        int[] reads = [.. bytes.Select(each => each.Parts.Select(part => part.Source).Distinct().SingleOrDefault())];
        int GetByte(int read, int value, int index)
        {
            int packed = bytes[read].Evaluate(reads[read], value);
            return symbols?.Expand(packed, index % slots) ?? packed;
        }

        int copies = repeats * slots <= sizeof(ulong) ? 1 : repeats;
        return (new(ScalarForm.LookUp, bytes.Length, Width: repeats * slots / copies, copies), reads, GetByte);
    }
}
