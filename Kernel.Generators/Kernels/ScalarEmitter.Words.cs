using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Kernels;

// The loop for a pixel that has a WordFormula.
internal sealed partial class ScalarEmitter
{
    /// <summary>A word is so quick that the loop's own work would count, with fewer pixels in a turn.</summary>
    private const int WordsInTurn = 4;

    private static IEnumerable<string> SpellTerms(WordFormula word)
    {
        string Spell(WordTerm term)
        {
            string bits = term.IsReversed ? "reversed" : "word";
            bits = term.LeftRotation == 0 ? bits : $"BitOperations.RotateLeft({bits}, {term.LeftRotation})";
            return $"({bits} & 0x{term.Mask:X}{(word.Size == sizeof(uint) ? "u" : "UL")})";
        }

        return word.Size == sizeof(uint) && FindProduct([.. word.Terms.Where(term => !term.IsReversed)]) is { } product
            ? [.. word.Terms.Where(term => term.IsReversed).Select(Spell), product]
            : word.Terms.Select(Spell);
    }

    /// <summary>One product does several right shifts, if it has no carries and no stray bit lands in a mask.</summary>
    private static string? FindProduct(WordTerm[] terms)
    {
        static uint Rotate(ulong bits, int left) => (uint)((bits << left) | (bits >> (32 - left)));
        ulong Sum(Func<WordTerm, ulong> select) => terms.Aggregate(0UL, (sum, term) => sum | select(term));

        ulong sources = Sum(term => Rotate(term.Mask, (32 - term.LeftRotation) % 32));
        (ulong factor, ulong mask, ulong taken) = (Sum(term => 1UL << term.LeftRotation), Sum(term => term.Mask), 0);
        foreach (ulong bit in Enumerable.Range(0, 32).Select(place => sources & (1UL << place)))
        {
            ulong product = bit * factor;
            ulong wanted = Sum(term => Rotate(bit, term.LeftRotation) & term.Mask);
            if ((taken & product) != 0 || ((product >> 32) & mask) != wanted)
            {
                return null;
            }

            taken |= product;
        }

        return terms.Length < 2 ? null : $"((uint)((word & 0x{sources:X}UL) * 0x{factor:X} >> 32) & 0x{mask:X}u)";
    }

    private void WriteWords(WordFormula word)
    {
        string type = word.Size == sizeof(uint) ? "uint" : "ulong";
        string terms = string.Concat(SpellTerms(word).Select(term => $"\n    ^ {term}"));
        string reverse = word.Terms.Any(term => term.IsReversed)
            ? "\nreversed = BinaryPrimitives.ReverseEndianness(word);"
            : "";
        string Pixel(int i)
        {
            string start = shape.Level == LevelSource.PerPixel
                ? $"0x{Apa102Format.PixelMarker:X2}u ^ Unsafe.Add(ref levels, {i})"
                : "constants";
            return $"""
                word = Unsafe.ReadUnaligned<{type}>(ref Unsafe.Add(ref source, {i * word.Stride}));{reverse}
                word = {start}{terms};
                Unsafe.WriteUnaligned(ref {Output(i * word.Length)}, word);
                """;
        }

        // The built-in encoders take any order, and their formula is for BGR.
        const string IsBgr = " && offset0 == 2 && offset1 == 1";
        string order = shape.Level is LevelSource.Argument or LevelSource.PerPixel ? IsBgr : "";
        string constants = LevelBytes == 0
            ? $"Unsafe.ReadUnaligned<{type}>(ref Unsafe.Add(ref tables, Constants))"
            : GetHeader();
        int least = WordsInTurn + Math.Max(1, (word.Size - 1) / Math.Min(word.Stride, word.Length));
        writer.Lines("// A pixel is one word. Its load and its store reach past it, so the last pixels are left.");
        writer.Block($"if (BitConverter.IsLittleEndian{order})", () =>
        {
            writer.Lines(shape.Level == LevelSource.PerPixel ? [] : [$"{type} constants = {constants};"]);
            writer.Block($"for (; count >= {least}; count -= {WordsInTurn})", () => writer.Lines(
            [
                $"{type} word{(reverse.Length == 0 ? "" : ", reversed")};",
                .. Enumerable.Range(0, WordsInTurn).Select(Pixel),
                .. AdvancePixels(WordsInTurn, $"{word.Stride}", $"{word.Length}"),
            ]));
        });
    }
}
