using System.CodeDom.Compiler;
using Apa10x.Generators.Kernels;
using Apa10x.Generators.Plan;
using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Classes;

/// <summary>Writes the code behind a marked class: its checks, its way from pixels to bytes, and the kernels.</summary>
internal sealed class FrameClassEmitter(IndentedTextWriter writer, EncoderSpec spec)
{
    /// <summary>So many packed pixels stay in the L1 cache, and take at most 3 KB of stack.</summary>
    private const int BatchPixels = 256;

    private readonly Dictionary<string, VectorKernel> _vectorKernels = [];
    private readonly Dictionary<string, ScalarKernel> _scalarKernels = [];

    public void Emit()
    {
        writer.Lines("/// <summary>Checks the arguments, frames the pixels and runs the kernels.</summary>");
        writer.Block("file static class Frame", () =>
        {
            new FramingEmitter(writer, spec.CreateFraming()).Emit();
            foreach (PixelFormat source in spec.Sources)
            {
                WriteEncode(source);
            }

            if (spec.Line is not null)
            {
                WriteExpand();
            }
        });

        var kernels = new KernelEmitter(writer, Access: "file");
        foreach (string name in _vectorKernels.Keys)
        {
            kernels.Emit(name, _vectorKernels[name]);
        }

        foreach (string name in _scalarKernels.Keys)
        {
            kernels.Emit(name, _scalarKernels[name]);
        }
    }

    private void WriteEncode(PixelFormat source)
    {
        string pixel = EncoderMember.NamePixel(source);
        string parameters = $"ReadOnlySpan<{pixel}> pixels, Span<byte> destination, bool throwIfShort";
        writer.UncheckedMethod($"{Code.Optimize}\npublic static int Encode({parameters})", () =>
        {
            writer.Lines($$"""
                int length = GetLength(pixels.Length);
                if (!EncoderSupport.HasRoom(pixels, destination, length, throwIfShort))
                {
                    return 0;
                }

                ref byte source = ref Unsafe.As<{{pixel}}, byte>(ref MemoryMarshal.GetReference(pixels));
                ref byte output = ref WriteFraming(ref MemoryMarshal.GetReference(destination), pixels.Length);
                nuint count = (uint)pixels.Length;
                """);
            SourceLayout layout = spec.GetLayout(source);
            PackedByte[] packed = PixelPacking.Plan(spec.Chip.Format, spec.Order, layout, spec.Setting);
            WriteCalls($"{source}", new WirePlan(layout.Stride, packed, spec.Line?.Symbols));
        });
    }

    private void WriteExpand() => writer.UncheckedMethod(
        $"{Code.Optimize}\npublic static int Expand(ReadOnlySpan<byte> wireBytes, Span<byte> destination)",
        () =>
        {
            writer.Lines($"""
                int length = EncoderSupport.GetLength(wireBytes.Length, {spec.Slots}, framingLength: 0);
                EncoderSupport.HasRoom(wireBytes, destination, length, throwIfShort: true);
                ref byte source = ref MemoryMarshal.GetReference(wireBytes);
                ref byte output = ref MemoryMarshal.GetReference(destination);
                nuint count = (uint)wireBytes.Length;
                """);
            WriteCalls("Bytes", new WirePlan(stride: 1, PixelPacking.OneByte, spec.Line!.Symbols));
        });

    private void WriteCalls(string source, WirePlan plan)
    {
        string Call(VectorKernel kernel, string from, string to, string count)
        {
            string name = kernel.Shape.IsPacker ? $"Pack{source}" : kernel.Shape.Name;
            _vectorKernels[name] = kernel;
            return $"{name}.Run(\n    ref {from}, ref {to}, {count}, ref {name}.Tables)";
        }

        string CallLast(string from, string to, string count) => plan.Units == 1
            ? Call(plan.Last, from, to, count)
            : $"{Call(plan.Last, from, to, $"{count} * {plan.Units}")} / {plan.Units}";

        string cursors = $"""
            ref byte from = ref Unsafe.Add(ref source, done * {plan.Stride});
            ref byte to = ref Unsafe.Add(ref output, done * {plan.BytesPerPixel});
            """;
        writer.Lines($"nuint done = {(plan.First is null ? CallLast("source", "output", "count") : "0")};");
        if (plan.First is not null)
        {
            writer.Block("if (Vector128.IsHardwareAccelerated)", () =>
            {
                writer.Lines($"Span<byte> packed = stackalloc byte[{BatchPixels} * {plan.Units}];");
                writer.Block("for (nuint more = 1; more != 0; done += more)", () => writer.Lines(
                    cursors,
                    $"more = {Call(plan.First, "from", "packed[0]", $"Math.Min(count - done, {BatchPixels})")};",
                    $"more = {CallLast("packed[0]", "to", "more")};"));
            });
        }

        string scalar = $"Scalar{source}";
        _scalarKernels[scalar] = plan.Scalar;
        writer.Block("if (done < count)", () =>
            writer.Lines(cursors, $"{scalar}.Run(ref from, ref to, count - done, ref {scalar}.Tables);"));
        writer.Lines("return length;");
    }
}
