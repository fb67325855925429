using Apa10x.Generators.Kernels;
using Apa10x.Generators.Plan;
using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Classes;

/// <summary>Writes the code behind a marked class: its checks, its way from pixels to bytes, and the kernels.</summary>
internal sealed class FrameClassEmitter(SourceWriter writer, EncoderSpec spec)
{
    /// <summary>So many packed pixels stay in the L1 cache, and take at most 3 KB of stack.</summary>
    private const int BatchPixels = 256;

    private readonly FramingEmitter _framing = new(writer, spec);
    private readonly List<Action> _kernels = [];

    /// <summary>Gets the kernel that turns packed bytes into symbols.</summary>
    private KernelShape ByteShape => new(spec.Slots, Stride: 1, ChannelCount: 1);

    public void Emit()
    {
        writer.Write("/// <summary>Checks the arguments, frames the pixels and runs the kernels.</summary>");
        writer.Block("file static class Frame", () =>
        {
            _framing.WriteMembers();
            foreach (PixelFormat source in spec.Sources)
            {
                WriteEncode(source);
            }

            if (spec.Line is not null)
            {
                WriteExpand();
            }
        });
        _kernels.ForEach(writeKernel => writeKernel());
    }

    private void WriteEncode(PixelFormat source)
    {
        string pixel = EncoderMember.NamePixel(source);
        string header = $"""
            {SourceWriter.Optimize}
            public static int Encode(ReadOnlySpan<{pixel}> pixels, Span<byte> destination, bool throwIfShort)
            """;
        writer.Block(header, () =>
        {
            writer.Write("int pixelCount = pixels.Length;\nint length = GetLength(pixelCount);");
            writer.Block(
                "if (!EncoderSupport.HasRoom(pixels, destination, length, throwIfShort))",
                () => writer.Write("return 0;"));
            _framing.WriteStatements();
            writer.BlankLine();
            writer.Write($"ref byte source = ref Unsafe.As<{pixel}, byte>(ref MemoryMarshal.GetReference(pixels));");
            WritePixels(source);
            writer.Write("return length;");
        });
    }

    private void WritePixels(PixelFormat source)
    {
        SourceLayout layout = spec.GetLayout(source);
        PackedByte[] pixel = PixelPacking.Plan(spec.Chip.Format, spec.Order, layout, spec.Setting);
        if (FusedPixel.Find(spec.Slots, layout.Stride, pixel) is { } fused)
        {
            AddKernel(fused.Shape, fused.ChannelMap);
            int? level = fused.Shape.Level == LevelSource.Shared ? fused.Level : null;
            WriteCall(fused.Shape.Name, "source", "output", "(uint)pixelCount", level);
            return;
        }

        string packer = $"Pack{source}";
        var tables = new PackTables(layout.Stride, pixel);
        var style = KernelStyle.WithTables(writer, tables.GetSections());
        _kernels.Add(() => new PackEmitter(writer, packer).Emit(tables.Form, style));
        if (spec.Line is null)
        {
            WriteCall(packer, "source", "output", "(uint)pixelCount");
        }
        else
        {
            WriteBatches(packer, layout.Stride, pixel.Length);
        }
    }

    private void WriteBatches(string packer, int stride, int packedLength)
    {
        writer.Write($"""
            const int BatchPixels = {BatchPixels};
            Span<byte> batch = stackalloc byte[BatchPixels * {packedLength}];
            ref byte packed = ref MemoryMarshal.GetReference(batch);
            """);
        writer.Block("for (int left = pixelCount; left > 0; left -= BatchPixels)", () =>
        {
            writer.Write("nuint count = (uint)Math.Min(left, BatchPixels);");
            WriteCall(packer, "source", "packed", "count");
            WriteCall(ByteShape.Name, "packed", "output", $"count * {packedLength}");
            writer.Write($"""
                source = ref Unsafe.Add(ref source, count * {stride});
                output = ref Unsafe.Add(ref output, count * {spec.BytesPerPixel});
                """);
        });
    }

    private void WriteExpand()
    {
        AddKernel(ByteShape, channels: [0]);
        string header = "public static int Expand(ReadOnlySpan<byte> wireBytes, Span<byte> destination)";
        writer.Block($"{SourceWriter.Optimize}\n{header}", () =>
        {
            writer.Write($"""
                int length = EncoderSupport.GetLength(wireBytes.Length, {spec.Slots}, framingLength: 0);
                EncoderSupport.HasRoom(wireBytes, destination, length, throwIfShort: true);
                ref byte source = ref MemoryMarshal.GetReference(wireBytes);
                ref byte output = ref MemoryMarshal.GetReference(destination);
                nuint count = (uint)wireBytes.Length;
                """);
            WriteCall(ByteShape.Name, "source", "output", "count");
            writer.Write("return length;");
        });
    }

    private void AddKernel(KernelShape shape, int[] channels)
    {
        var style = KernelStyle.WithTables(writer, new KernelTables(shape, channels, spec.Line?.Symbols).Sections);
        _kernels.Add(() => new KernelEmitter(writer, shape).Emit(style));
    }

    private void WriteCall(string kernel, string source, string output, string count, int? level = null)
    {
        string levelArgument = level is null ? "" : $", level: {level}";
        writer.Write($"{kernel}.Run(ref {source}, ref {output}, {count}, ref {kernel}.Tables{levelArgument});");
    }
}
