using Apa10x.Generators.Kernels;
using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Library;

/// <summary>
/// Writes the scalar line code's loop for ARM64, which runs whole frames there when gamma is folded into its tables.
/// It does the loads of several pixels, then their look-ups, then their stores, and always leaves the last pixel.
/// </summary>
/// <remarks>It uses the variables that <see cref="ScalarEmitter"/> has declared.</remarks>
internal sealed class SideBySideLoopEmitter(SourceWriter writer, KernelShape shape)
{
    /// <summary>The packed bytes that go side by side. ARM64 has a register for each, and x64 has not.</summary>
    private const int GroupBytes = 12;

    private int Pixels => GroupBytes / shape.ChannelCount;

    public void Emit()
    {
        writer.Write("// A Cortex-A53 runs in order and the JIT does not schedule, so pixels go side by side.");
        writer.Block($"if (AdvSimd.IsSupported && count > {Pixels})", () =>
        {
            WriteEach(shape.ChannelCount, i => $"ref byte channel{i} = ref Unsafe.Add(ref source, offset{i});");
            writer.Write($"""
                nuint groups = (count - 1) / {Pixels};
                source = ref Unsafe.Add(ref source, groups * {Pixels * shape.Stride});
                """);
            writer.Block("do", WriteGroup, close: "}\nwhile (--groups != 0);");
        });
    }

    private void WriteGroup()
    {
        int channels = shape.ChannelCount;
        string type = shape.EntrySize == sizeof(uint) ? "uint" : "ulong";
        string Value(int i) => $"Unsafe.Add(ref channel{i % channels}, {i / channels * shape.Stride})";
        string Entry(int i) => $"Unsafe.Add(ref symbols{i % channels}, value{i} * {shape.EntrySize})";
        string Output(int i) => $"Unsafe.Add(ref destination, {i * shape.Slots})";

        WriteEach(GroupBytes, i => $"nuint value{i} = {Value(i)};");
        WriteEach(channels, i => $"channel{i} = ref Unsafe.Add(ref channel{i}, {Pixels * shape.Stride});");
        WriteEach(GroupBytes, i => $"var code{i} = Unsafe.ReadUnaligned<{type}>(ref {Entry(i)});");
        WriteEach(GroupBytes, i => $"Unsafe.WriteUnaligned(ref {Output(i)}, code{i});");
        writer.Write($"destination = ref Unsafe.Add(ref destination, {Pixels * shape.BytesPerPixel});");
    }

    private void WriteEach(int count, Func<int, string> getLine)
    {
        for (int i = 0; i < count; i++)
        {
            writer.WriteWrapped(getLine(i));
        }
    }
}
