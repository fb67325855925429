using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Kernels;

/// <summary>Writes the NEON path for clocked pixels of three bytes, with one shuffle for each vector.</summary>
/// <remarks>
/// A step takes the whole pixels of one load, and stores a vector whose spare bytes the next step overwrites. Whole
/// vectors of output would each need two loads and two shuffles.
/// </remarks>
internal sealed class NeonReorderEmitter(SourceWriter writer, KernelShape shape) : IPathEmitter
{
    /// <summary>So many steps side by side hide each one's latency on a Cortex-A53, which runs in order.</summary>
    private const int SideBySide = 8;

    public InstructionSet Set => InstructionSet.Neon;

    /// <summary>Gets the pixels that must be left for a vector to stay inside both buffers.</summary>
    public int MinPixels => (int)Arithmetic.DivideUp(VectorSize.Bits128, shape.BytesPerPixel);

    private int StepPixels => VectorSize.Bits128 / shape.Stride;

    public void WriteBody()
    {
        writer.Write($"""
            {ShuffleDrawing.Draw(shape)}
            // A step keeps {StepPixels} pixels of that, and the next one overwrites the rest.
            var shuffle = Vector128.LoadUnsafe(ref tables, NeonShuffle);
            """);
        WriteLoop(SideBySide);
        WriteLoop(steps: 1);
        writer.Write("RunScalar(ref source, ref destination, count, ref tables);\nreturn SimdPath.Neon;");
    }

    public void WriteHelpers()
    {
    }

    private void WriteLoop(int steps)
    {
        int pixels = steps * StepPixels;
        writer.Block($"while (count >= {pixels - StepPixels + MinPixels})", () =>
        {
            WriteEach(i => $"var bytes{i} = Vector128.LoadUnsafe(ref source, {i * StepPixels * shape.Stride});");
            writer.Write($"source = ref Unsafe.Add(ref source, {pixels * shape.Stride});\ncount -= {pixels};");
            WriteEach(i => $"bytes{i} = {Set.Shuffle}(bytes{i}, shuffle);");
            WriteEach(i => $"bytes{i}.StoreUnsafe(ref destination, {i * StepPixels * shape.BytesPerPixel});");
            writer.Write($"destination = ref Unsafe.Add(ref destination, {pixels * shape.BytesPerPixel});");
        });

        void WriteEach(Func<int, string> getLine) =>
            writer.Write(string.Join("\n", Enumerable.Range(0, steps).Select(getLine)));
    }
}
