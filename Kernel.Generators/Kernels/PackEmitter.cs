using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Kernels;

/// <summary>Writes the class of a pack kernel, which turns source pixels into the packed bytes of any chip.</summary>
/// <param name="writer">A writer inside <see cref="SourceWriter.KernelNamespace"/>.</param>
/// <param name="className">The name of the class.</param>
internal sealed class PackEmitter(SourceWriter writer, string className)
{
    private const string Parameters = "ref byte source, ref byte destination, nuint count, ref byte tables";
    private const string Arguments = "ref source, ref destination, count, ref tables";

    /// <summary>Gives the expression that reads a byte of the header.</summary>
    public static string Read(PackHeader field) => $"Unsafe.Add(ref tables, {field})";

    /// <summary>Writes a kernel to be called as <c>Run(ref source, ref destination, count, ref tables)</c>.</summary>
    public void Emit(PackForm form, KernelStyle style)
    {
        writer.Write("/// <summary>Packs pixels into the chip's bytes. Callers check the lengths.</summary>");
        writer.Block($"file static class {className}", () =>
        {
            WriteOffsets();
            style.WriteTables?.Invoke();
            WriteDispatchers(form, style.Sets);
            foreach (InstructionSet set in style.Sets)
            {
                string header = $"{SourceWriter.Optimize}\nprivate static SimdPath Run{set.Name}({Parameters})";
                writer.Block(header, () => writer.Block("unchecked", new PackVectorEmitter(writer, form, set).Emit));
            }

            Avx2Loads.WriteLoadLanes(writer);
            WriteScalarPath();
        });
    }

    private void WriteOffsets()
    {
        writer.Write("// The header. A vector packs so many Pixels, and stays in the buffers while Reach are left.");
        foreach (PackHeader field in Enum.GetValues(typeof(PackHeader)))
        {
            writer.Write($"private const nuint {field} = {(int)field};");
        }

        writer.Write($"""

            // The sections. A term is a shuffle and a mask. The terms' shifts follow them, and then the parts.
            private const nuint Constants = {PackTables.ConstantsOffset};
            private const nuint Caps = {PackTables.CapsOffset};
            private const nuint Terms = {PackTables.TermsOffset};
            private const nuint TermLength = {PackTables.TermLength};
            private const nuint MaskInTerm = {PackTables.PatternLength};
            """);
        writer.BlankLine();
    }

    private void WriteDispatchers(PackForm form, IReadOnlyList<InstructionSet> sets)
    {
        writer.Write("/// <summary>Runs the widest path that the processor has and the pixels fill.</summary>");
        WriteDispatcher("Run", form, sets.Where(set => set.Size > VectorSize.Bits128), fallback: "RunNarrow");
        writer.Write("/// <summary>Packs short runs, and what the wide paths leave.</summary>");
        WriteDispatcher("RunNarrow", form, sets.Where(set => set.Size == VectorSize.Bits128), fallback: "RunScalar");
    }

    private void WriteDispatcher(string name, PackForm form, IEnumerable<InstructionSet> sets, string fallback) =>
        writer.Block($"{SourceWriter.Optimize}\npublic static SimdPath {name}({Parameters})", () =>
        {
            foreach (InstructionSet set in sets)
            {
                string minPixels = new PackVectorEmitter(writer, form, set).MinPixels;
                writer.Block(
                    $"if ({set.Condition}\n    && count >= {minPixels})",
                    () => writer.Write($"return Run{set.Name}({Arguments});"));
            }

            writer.Write($"return {fallback}({Arguments});");
        });

    private void WriteScalarPath() => writer.Write($$"""
        /// <summary>Makes a pass for each part of a packed byte, with its constants in registers.</summary>
        {{SourceWriter.Optimize}}
        private static SimdPath RunScalar({{Parameters}})
        {
            unchecked
            {
                nuint stride = {{Read(PackHeader.Stride)}};
                nuint wireLength = {{Read(PackHeader.WireLength)}};
                nuint end = count * wireLength;
                nuint entry = Terms + ({{Read(PackHeader.AllTerms)}} * (TermLength + 1));
                for (nuint position = 0; position < wireLength; position++)
                {
                    byte constant = Unsafe.Add(ref tables, Constants + position);
                    for (nuint to = position; to < end; to += wireLength)
                    {
                        Unsafe.Add(ref destination, to) = constant;
                    }

                    for (int parts = Unsafe.Add(ref tables, entry++); parts > 0; parts--)
                    {
                        nuint from = Unsafe.Add(ref tables, entry++);
                        int shift = Unsafe.Add(ref tables, entry++);
                        int mask = Unsafe.Add(ref tables, entry++);
                        for (nuint to = position; to < end; to += wireLength, from += stride)
                        {
                            int bits = (Unsafe.Add(ref source, from) << 8) >> shift;
                            Unsafe.Add(ref destination, to) ^= (byte)(bits & mask);
                        }
                    }

                    byte cap = Unsafe.Add(ref tables, Caps + position);
                    for (nuint to = position; cap != byte.MaxValue && to < end; to += wireLength)
                    {
                        Unsafe.Add(ref destination, to) = Math.Min(Unsafe.Add(ref destination, to), cap);
                    }
                }

                return SimdPath.Scalar;
            }
        }
        """);
}
