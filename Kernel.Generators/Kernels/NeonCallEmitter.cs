using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Kernels;

/// <summary>
/// Writes a NEON path that calls a loop in Apa10x.Kernel. Stores of several registers take pointers, and generated code
/// has none, so that users need no <c>unsafe</c>.
/// </summary>
internal sealed class NeonCallEmitter(SourceWriter writer, KernelShape shape) : IPathEmitter
{
    /// <summary>The block of <c>EncoderSupport.PackWithNeon</c>.</summary>
    private const int PackerPixels = 32;

    public InstructionSet Set => InstructionSet.Neon;

    /// <summary>Gets the pixels of one block, or those that fill the two vectors which a step may load.</summary>
    public int MinPixels =>
        shape.UsesNeonPacker ? PackerPixels : (int)Arithmetic.DivideUp(2 * VectorSize.Bits128, shape.Stride);

    public void WriteBody()
    {
        writer.Write($"""
            // NEON's stores of several registers take pointers, so the loop is in the library.
            var pixels = MemoryMarshal.CreateReadOnlySpan(ref source, (int)count * {shape.Stride});
            var output = MemoryMarshal.CreateSpan(ref destination, (int)count * {shape.BytesPerPixel});
            """);
        if (shape.UsesNeonPacker)
        {
            WritePackerCall();
        }
        else
        {
            WriteLineCodeCall();
        }

        writer.Write("return SimdPath.Neon;");
    }

    public void WriteHelpers()
    {
    }

    private void WritePackerCall()
    {
        string fill = shape.Level == LevelSource.Shared ? $"(byte)(0x{Apa102Format.PixelMarker:X2} | level)" : "0";
        writer.Write($"""

            {ShuffleDrawing.Draw(shape)}
            var shuffle = Vector128.LoadUnsafe(ref tables, Shuffles128);
            EncoderSupport.PackWithNeon(pixels, output, stride: {shape.Stride}, shuffle, fill: {fill});
            """);
    }

    private void WriteLineCodeCall()
    {
        int rowsLength = (1 + shape.Slots) * VectorSize.Bits128;
        writer.Write($"""

            // The first row shuffles the bytes into wire order, A0 B0 C0 A1 B1 C1... The others are look-up tables.
            var rows = MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref tables, NeonRows), {rowsLength});
            int done = EncoderSupport.ExpandWithNeon(
                pixels, output, stride: {shape.Stride}, channels: {shape.ChannelCount}, rows);

            // It leaves the last few pixels, where a whole vector would pass the end of a buffer.
            source = ref Unsafe.Add(ref source, done * {shape.Stride});
            destination = ref Unsafe.Add(ref destination, done * {shape.BytesPerPixel});
            RunScalar(ref source, ref destination, count - (uint)done, ref tables);
            """);
    }
}
