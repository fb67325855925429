using Apa10x.Generators.Emit;

namespace Apa10x.Generators.Lanes;

/// <summary>Writes <c>LaneKernels</c>: a transposition for each shape and path, and entries that pick one.</summary>
internal static class LaneKernelsEmitter
{
    private const string Scalar = "Scalar";

    public static string Emit()
    {
        var writer = new SourceWriter();
        writer.Write("""
            using System;
            using System.Runtime.CompilerServices;
            using System.Runtime.Intrinsics;
            using System.Runtime.Intrinsics.Arm;
            using System.Runtime.Intrinsics.X86;
            """);
        writer.BlankLine();
        writer.Write("namespace Apa10x;");
        writer.BlankLine();
        writer.Block("partial class LaneKernels", () =>
        {
            EmitVectorSize(writer);
            EmitVectorEntry(writer);
            EmitScalarEntry(writer);
            foreach (LaneInstructions instructions in LaneInstructions.All)
            {
                foreach (LaneShape shape in LaneShape.All)
                {
                    new VectorTranspositionEmitter(writer, instructions, shape).Emit();
                }

                EmitLoads(writer, instructions);
            }

            ScalarTranspositionEmitter.Emit(writer);
        });
        return writer.ToString();
    }

    private static void EmitVectorSize(SourceWriter writer)
    {
        IEnumerable<string> choices = LaneInstructions.All.Select(set => $"{set.Class}.IsSupported ? {set.VectorSize}");
        writer.Write($"public static partial int VectorSize =>\n    {string.Join(" : ", choices)} : 0;");
        writer.BlankLine();
    }

    private static void EmitVectorEntry(SourceWriter writer)
    {
        const string Header = $"""
            {SourceWriter.Optimize}
            public static partial SimdPath RunVectors(
                ref byte source, ref byte destination, int blocks, Span<LaneGroup> groups, LaneGather gather)
            """;
        writer.Block(Header, () =>
        {
            foreach (LaneInstructions set in LaneInstructions.All)
            {
                writer.Block($"if ({set.Class}.IsSupported)", () =>
                {
                    EmitSwitch(writer, set.Path, count: "blocks");
                    writer.Write($"return SimdPath.{set.Path};");
                });
            }

            writer.Write("throw new PlatformNotSupportedException();");
        });
    }

    private static void EmitScalarEntry(SourceWriter writer)
    {
        const string Header = $"""
            {SourceWriter.Optimize}
            public static partial void RunScalar(
                ref byte source, ref byte destination, int pixels, Span<LaneGroup> groups, LaneGather gather)
            """;
        writer.Block(Header, () => EmitSwitch(writer, Scalar, count: "pixels"));
    }

    private static void EmitLoads(SourceWriter writer, LaneInstructions set)
    {
        writer.Write($"""
            {SourceWriter.Inline}
            private static {set.Bytes} Load{set.Path}(in LaneVector vector) => {set.Vector}.LoadUnsafe(in vector[0]);

            /// <summary>Loads a lane's pixels as wire bytes.</summary>
            {SourceWriter.Inline}
            private static {set.Bytes} Gather{set.Path}(ref byte source, nuint start, in LaneVector shuffle) =>
                {set.Shuffle}({set.Vector}.LoadUnsafe(ref source, start), Load{set.Path}(in shuffle));
            """);
        writer.BlankLine();
    }

    private static void EmitSwitch(SourceWriter writer, string path, string count) =>
        writer.Block("switch (groups.Length)", () =>
        {
            string arguments = $"ref source, ref destination, {count}, ref groups[0], gather";
            foreach (LaneShape shape in LaneShape.All)
            {
                writer.Write($"case {shape.Groups}:\n    {shape.Method(path)}({arguments});\n    break;");
            }
        });
}
