using System.CodeDom.Compiler;
using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Kernels;

/// <summary>Writes the one loop of every SIMD path: steps to the end, of which the last may overlap.</summary>
internal sealed class LoopEmitter(IndentedTextWriter writer, Step step)
{
    /// <summary>Aligning costs up to a step, which fewer steps than this do not earn back.</summary>
    private const int MinStepsToAlign = 6;

    private const int MaxLeftPixels = 2;

    private readonly StepEmitter _step = new(step);

    /// <summary>Gets an expression for the fewest pixels that the loop can take.</summary>
    public string MinPixels => Shape.IsPacker
        ? $"({Pieces - 1}u * {Read($"Whole{step.PieceLength}")})\n    + {Read($"Touched{step.PieceLength}")}"
        : $"{step.Pixels + step.SparePixels}";

    private KernelShape Shape => step.Shape;

    private int Pieces => step.Pixels / step.PieceLength;

    private Cursor[] Cursors => Shape.IsPacker
        ? [new("source", Read("Stride"), $"{Pieces} * sourceStep"),
            new("destination", Read("Length"), $"{Pieces} * outputStep")]
        :
        [
            new("source", $"{Shape.Stride}", $"{step.Pixels * Shape.Stride}"),
            new("destination", $"{Shape.BytesPerPixel}", $"{step.Pixels * Shape.BytesPerPixel}"),
            .. Shape.Level == LevelSource.PerPixel ? [new("levels", "1", $"{step.Pixels}")] : Array.Empty<Cursor>(),
        ];

    public void Emit()
    {
        List<string> body = _step.Write(
            step.Vectors.Count, [.. Cursors.Select(cursor => Code.Advance(cursor.Name, cursor.Step))]);
        string pixels = $"{step.Pixels}";
        if (Shape.IsPacker)
        {
            pixels = $"({Pieces} * whole)";
            writer.Lines($"""
                nuint whole = {Read($"Whole{step.PieceLength}")};
                nuint sourceStep = whole * {Read("Stride")};
                nuint outputStep = whole * {Read("Length")};
                """);
        }

        string least = Shape.IsPacker ? $"({MinPixels})" : MinPixels;
        writer.Lines([.. _step.Constants, "", $"nuint last = count - {least};"]);
        foreach ((string name, string bytes, _) in Cursors)
        {
            writer.Lines($"ref byte {name}AtLast = ref Unsafe.Add(ref {name}, last * {bytes});");
        }

        foreach ((string name, string bytes, _) in Cursors.Take(2))
        {
            writer.Lines($"ref byte {name}End = ref Unsafe.Add(ref {name}, count * {bytes});");
        }

        writer.Lines("");
        if (step is { FillsVectors: true, Interleaves: false, IsShort: false })
        {
            WriteAlignment();
        }

        writer.Lines(_step.Explanation);
        writer.Block("while (true)", () =>
        {
            const string Repeat = "}\nwhile (!Unsafe.IsAddressGreaterThan(ref source, ref sourceAtLast));";
            writer.Block("do", close: Repeat, writeBody: () => writer.Lines(body));
            WriteExit(pixels);
            writer.Lines("// The last step goes back over some pixels of the one before.");
            writer.Lines(Cursors.Select(cursor => $"{cursor.Name} = ref {cursor.Name}AtLast;"));
        });
    }

    private static string Read(string section) => $"Unsafe.Add(ref tables, {section})";

    private void WriteExit(string pixels)
    {
        // Where scalar code must follow anyway, it is quicker than a step at a pixel or two more.
        bool leavesSome = step.SparePixels > 0 && step.Pixels > MaxLeftPixels;
        writer.Lines("nuint beyond = (nuint)Unsafe.ByteOffset(ref sourceAtLast, ref source);");
        writer.Block(
            leavesSome
                ? $"if (beyond >= {(step.Pixels - MaxLeftPixels) * Shape.Stride})"
                : $"if (beyond == {Cursors[0].Step})",
            () => writer.Lines($"return last + {(leavesSome ? $"(beyond / {Shape.Stride})" : pixels)};"));
    }

    /// <summary>Solves address + pixels × bytesPerPixel ≡ 0 modulo a store, as nearly as the address allows.</summary>
    private void WriteAlignment()
    {
        int store = step.MovesBitsFirst ? step.PieceLength : step.Set.Size;
        int common = Arithmetic.Gcd(Shape.BytesPerPixel, store);
        (int period, int advance) = (store / common, Shape.BytesPerPixel / common);
        if (period == 1)
        {
            return;
        }

        int inverse = Enumerable.Range(0, period).First(factor => factor * advance % period == 1);
        int vectors = step.Vectors.Count(vector => vector.Output < (period - 1) * Shape.BytesPerPixel);
        writer.Lines("// A store across two cache lines costs two, so a long frame starts with a few odd pixels.");
        writer.Lines($"""
            nuint address = (nuint)Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref destination);
            nuint odd = {Code.Times(inverse, common == 1 ? "(0 - address)" : $"(0 - (address / {common}))")} % {period};
            """);
        string[] skip = [.. Cursors.Select(cursor => Code.Advance(cursor.Name, $"odd * {cursor.Bytes}"))];
        writer.Block(
            $"if (odd != 0 && count >= {MinStepsToAlign * step.Pixels})",
            () => writer.Lines(_step.Write(vectors, skip)));
    }

    /// <summary>A reference into a buffer, with expressions for the bytes of a pixel and of a step.</summary>
    private sealed record Cursor(string Name, string Bytes, string Step);
}
