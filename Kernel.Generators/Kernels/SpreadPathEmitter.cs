using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Kernels;

/// <summary>Writes the 512-bit path of a one-wire kernel, as <see cref="SpreadPlan"/> describes it.</summary>
internal sealed class SpreadPathEmitter(SourceWriter writer, KernelShape shape, InstructionSet set) : IPathEmitter
{
    private const int Size = VectorSize.Bits512;

    /// <summary>Head and tail cost several vectors each. With fewer packed bytes, a narrow path is faster.</summary>
    private const int MinPackedBytes = 320;

    /// <summary>The same for 5 to 7 slots, whose narrow paths are slower.</summary>
    private const int MinPackedBytesOfFiveToSevenSlots = 120;

    private readonly SpreadPlan _plan = new(shape);

    public InstructionSet Set => set;

    public int MinPixels
    {
        get
        {
            int packedBytes = shape.Slots is >= 5 and <= 7 ? MinPackedBytesOfFiveToSevenSlots : MinPackedBytes;
            return Math.Max(_plan.MinPixels, packedBytes / shape.ChannelCount);
        }
    }

    /// <summary>Gets whether every output byte holds whole symbols, so that all look up the same ones.</summary>
    private bool HasWholeSymbols => 8 % shape.Slots == 0;

    public void WriteBody()
    {
        writer.Write($"""
            var symbols = Vector512.LoadUnsafe(ref tables, SymbolBytes);
            var positions = Vector512.LoadUnsafe(ref tables, BytePositions);
            nuint address = (nuint)Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref destination);

            // The last vector and window, and the last offset whose window lies in the source unmoved.
            nuint lastOffset = (count * {shape.BytesPerPixel}) - {Size};
            nuint lastWindow = (count * {shape.Stride}) - {SpreadPlan.WindowLength};
            nuint lastInside = (count - {_plan.MinPixels}) * {shape.BytesPerPixel};
            nuint offset = 0;
            """);
        writer.Block("while (true)", () =>
        {
            writer.Write($"""
                // A vector can start at any phase of a pixel, so all but the first and the last are aligned.
                nuint pixel = offset / {shape.BytesPerPixel};
                nuint phase = offset - (pixel * {shape.BytesPerPixel});
                nuint misalignment = (address + offset) % {Size};
                """);
            string phaseFits = _plan.MaxPhase < shape.BytesPerPixel - 1 ? $" && phase <= {_plan.MaxPhase}" : "";
            writer.IfElse($"offset <= lastInside && misalignment == 0{phaseFits}", WriteBlocks, WriteOneVector);
            writer.Write("offset = Math.Min(offset, lastOffset);");
        });
    }

    public void WriteHelpers()
    {
        writer.Write($"""
            /// <summary>Makes a vector of output from a window of {SpreadPlan.WindowLength} source bytes.</summary>
            {SourceWriter.Inline}
            private static Vector512<byte> Expand(
                ref byte input, nuint window, Vector512<byte> spread, Vector512<byte> shifts, Vector512<byte> symbols)
            """);
        writer.Block("", () =>
        {
            writer.Write($"""
                {ShuffleDrawing.Draw(shape)}
                var bytes = {set.Shuffle}(Vector256.LoadUnsafe(ref input, window).ToVector512(), spread);

                // Shift the three bits that each output byte may depend on to ..xxx..., as an index to its symbols.
                var indices = {set.Class}.MultiShift(shifts, bytes.AsUInt64());
                """);
            if (!HasWholeSymbols)
            {
                writer.Write($"""

                    // The shift count's low bits tell which of a source byte's {shape.Slots} output bytes this is.
                    // In this order of operands, the JIT's VPTERNLOG overwrites the indices and needs no copy.
                    indices = Vector512.ConditionalSelect(
                        Vector512.Create((byte){SpreadPlan.ShiftBits}), shifts, indices);
                    """);
            }

            writer.Write($"return {set.Shuffle}(symbols, indices);");
        });
    }

    private static string LoadPattern(string section, int phase) =>
        $"Vector512.LoadUnsafe(ref tables, {section} + phase{(phase == 0 ? "" : $" + {phase}")})";

    private void WriteBlocks()
    {
        int[] phases = [.. Enumerable.Range(0, _plan.Vectors).Select(_plan.GetPhase)];
        foreach (int phase in phases.Distinct().OrderBy(phase => phase))
        {
            writer.Write($"var spread{phase} = {LoadPattern("Spread", phase)};");
        }

        foreach (int index in phases.Select(phase => phase % shape.Slots).Distinct().OrderBy(index => index))
        {
            writer.Write($"var shifts{index} = {LoadPattern("Shifts", index)} + positions;");
        }

        writer.Write($"""
            ref byte input = ref Unsafe.Add(ref source, pixel * {shape.Stride});
            ref byte output = ref Unsafe.Add(ref destination, offset);
            nuint left = ((lastInside - offset) / {Size}) + 1;
            offset += left * {Size};
            """);
        writer.Block("while (true)", () =>
        {
            for (int vector = 0; vector < phases.Length; vector++)
            {
                string constants = $"spread{phases[vector]}, shifts{phases[vector] % shape.Slots}, symbols";
                string expand = $"Expand(ref input, {_plan.GetWindow(vector)}, {constants})";
                writer.Write($"{expand}.StoreUnsafe(ref output, {vector * Size});");
                writer.Block("if (--left == 0)", () => writer.Write("break;"));
            }

            writer.Write($"""
                input = ref Unsafe.Add(ref input, {_plan.Pixels * shape.Stride});
                output = ref Unsafe.Add(ref output, {_plan.Vectors * Size});
                """);
        });
    }

    private void WriteOneVector()
    {
        writer.Write($"""
            // One vector of the head or the tail. Its window moves back to stay inside the source.
            nuint window = Math.Min(pixel * {shape.Stride}, lastWindow);
            var moved = Vector512.Create((byte)((pixel * {shape.Stride}) - window));
            var spread = {LoadPattern("Spread", 0)} + moved;
            var shifts = {LoadPattern("Shifts", 0)} + positions;
            Expand(ref source, window, spread, shifts, symbols).StoreUnsafe(ref destination, offset);
            """);
        writer.Block("if (offset == lastOffset)", () => writer.Write($"return SimdPath.{set.Name};"));
        writer.Write($"offset += {Size} - misalignment;");
    }
}
