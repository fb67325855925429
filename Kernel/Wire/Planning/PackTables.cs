using static Apa10x.TableSection;

namespace Apa10x;

/// <summary>
/// Plans a pack kernel, which turns source pixels into the packed bytes of any chip. A vector holds as many whole
/// pixels as fit, so that every vector has the same constants. Parts that move equally far make one <i>term</i>: a
/// shuffle, a mask and a shift.
/// </summary>
internal static class PackTables
{
    /// <summary>A pattern repeats over the widest vector. Narrower ones read its start.</summary>
    public const int PatternLength = VectorSize.Bits512;

    /// <summary>A term is two patterns, and its shift with padding.</summary>
    public const int TermLength = (2 * PatternLength) + VectorSize.Bits128;

    /// <param name="stride">The bytes in a source pixel.</param>
    /// <param name="pixel">The bytes of a pixel on the wire.</param>
    public static VectorKernel Plan(int stride, IReadOnlyList<PackedByte> pixel)
    {
        int length = pixel.Count;
        List<Term> terms = CollectTerms(pixel);
        byte[] Repeat(Func<int, int, int> getByte) =>
            [.. Enumerable.Range(0, PatternLength).Select(i => (byte)getByte(i / length, i % length))];

        // Past a vector's last whole pixel any index will do: the next store covers those bytes.
        byte[] Spell(Term term) =>
        [
            .. Repeat((index, place) => term.Masks[place] == 0 ? ZeroIndex : (index * stride) + term.Sources[place]),
            .. Repeat((_, place) => term.Masks[place]),
            .. Enumerable.Repeat((byte)Math.Abs(term.RightShift), VectorSize.Bits128),
        ];

        bool isBytes = terms.Count == 1 && pixel.All(each => each.Max == 0xFF && each.Parts.All(part => part.IsWhole));
        return new(
            KernelShape.ForPacking(isBytes ? PackForm.Bytes : PackForm.Fields),
            [
                new("Constants", "The fixed bits of each packed byte.", Repeat((_, place) => pixel[place].Constant)),
                new("Caps", "The highest value of each packed byte.", Repeat((_, place) => pixel[place].Max)),
                Single("Stride", "The bytes in a source pixel.", stride),
                Single("Length", "The bytes in a packed pixel.", length),
                .. PlanCounts(VectorSize.Bits128, stride, length),
                .. PlanCounts(VectorSize.Bits512, stride, length),
                Single("RightTerms", "The terms that do not shift left.", terms.Count(term => term.RightShift >= 0)),
                Single("AllTerms", "The number of terms.", terms.Count),
                new("Terms", "A shuffle, a mask and a shift for each, left shifts last.", [.. terms.SelectMany(Spell)]),
            ]);
    }

    private static TableSection[] PlanCounts(int size, int stride, int length) =>
    [
        Single($"Whole{size}", $"The whole pixels in {size} bytes, on both sides.", size / Math.Max(stride, length)),
        Single($"Touched{size}", "The pixels that they touch.", 1 + ((size - 1) / Math.Min(stride, length))),
    ];

    private static List<Term> CollectTerms(IReadOnlyList<PackedByte> pixel)
    {
        List<Term> terms = [];
        for (int place = 0; place < pixel.Count; place++)
        {
            foreach (PackedBits part in pixel[place].Parts)
            {
                Term? term = terms.Find(each => each.RightShift == part.RightShift && each.Masks[place] == 0);
                if (term is null)
                {
                    term = new Term(part.RightShift, new int[pixel.Count], new int[pixel.Count]);
                    terms.Insert(part.RightShift < 0 ? terms.Count : 0, term);
                }

                // x86 has no byte shifts, so a mask must also drop the bits of the neighbouring byte.
                (term.Sources[place], term.Masks[place]) = (part.Source, part.Take(byte.MaxValue));
            }
        }

        return terms;
    }

    /// <summary>At most one part of each packed byte, all with one shift. A mask of 0 means no part.</summary>
    private sealed record Term(int RightShift, int[] Sources, int[] Masks);
}
