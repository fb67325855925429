using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Kernels;

/// <summary>
/// Writes one SIMD path of a pack kernel. A <i>step</i> loads a vector, packs the whole pixels in it and stores a
/// vector, whose spare bytes the next step overwrites. On AVX2, each lane makes a step of its own.
/// </summary>
internal sealed class PackVectorEmitter(SourceWriter writer, PackForm form, InstructionSet set)
{
    private bool IsPaired => set.Size == VectorSize.Bits256;

    private bool Is512 => set.Size == VectorSize.Bits512;

    private bool IsNarrow => set.Size == VectorSize.Bits128;

    /// <summary>Gets the vectors in a turn of the main loop, which share the loads of each term's constants.</summary>
    private int Unroll => Is512 || (IsPaired && form == PackForm.Bytes) ? 2 : 4;

    private string Pixels => PackEmitter.Read(Is512 ? PackHeader.Pixels512 : PackHeader.Pixels128);

    private string Reach => PackEmitter.Read(Is512 ? PackHeader.Reach512 : PackHeader.Reach128);

    /// <summary>Gets an expression for the fewest pixels that this path can do anything with.</summary>
    public string MinPixels => IsNarrow ? Reach : $"({CountSteps(Unroll) - 1}u * {Pixels}) + {Reach}";

    public void Emit()
    {
        writer.Write($"""
            nuint pixels = {Pixels};
            nuint reach = {Reach};
            nuint sourceStep = pixels * {PackEmitter.Read(PackHeader.Stride)};
            nuint outputStep = pixels * {PackEmitter.Read(PackHeader.WireLength)};
            var constants = {LoadPattern("Constants")};
            """);
        WriteSetUp();
        writer.BlankLine();
        writer.Write("""
            // A shuffle gives each packed byte its source, for the whole pixels that fit. For 3 bytes to 2:
            //     load      R0 G0 B0 R1 G1 B1 R2 G2 B2 R3 G3 B3 R4 G4 B4 R5
            //     shuffle   R0 B0 R1 B1 R2 B2 R3 B3 R4 B4 -- -- -- -- -- --
            // Each store ends in spare bytes, which the next one overwrites.
            """);
        WriteLoop(Unroll);
        if (IsNarrow)
        {
            WriteLoop(vectors: 1);
        }

        writer.Block("if (count != 0)", () => writer.Write(
            $"{(IsNarrow ? "RunScalar" : "RunNarrow")}(ref source, ref destination, count, ref tables);"));
        writer.Write($"return SimdPath.{set.Name};");
    }

    private int CountSteps(int vectors) => IsPaired ? 2 * vectors : vectors;

    private string LoadPattern(string offset) => IsPaired
        ? $"LoadLanes(ref tables, {offset}, {offset})"
        : $"{set.Vector}.LoadUnsafe(ref tables, {offset})";

    private void WriteSetUp()
    {
        if (form == PackForm.Fields)
        {
            writer.Write($"""
                var caps = {LoadPattern("Caps")};
                nuint rightEnd = Terms + ({PackEmitter.Read(PackHeader.RightTerms)} * TermLength);
                nuint leftEnd = Terms + ({PackEmitter.Read(PackHeader.AllTerms)} * TermLength);
                """);
            return;
        }

        writer.Write($"var shuffle = {LoadPattern("Terms")};");
        if (Is512)
        {
            writer.Write($"var mask = {LoadPattern("Terms + MaskInTerm")};");
        }
    }

    private void WriteLoop(int vectors)
    {
        int steps = CountSteps(vectors);
        string header = steps == 1
            ? "for (; count >= reach; count -= pixels)"
            : $"for (nuint least = ({steps - 1} * pixels) + reach; count >= least; count -= {steps} * pixels)";
        writer.Block(header, () =>
        {
            WriteLoads(vectors);
            writer.BlankLine();
            if (form == PackForm.Fields)
            {
                WriteFields(vectors);
            }
            else
            {
                WriteEach(vectors, i => $"var wire{i} = {set.Shuffle}(source{i}, shuffle);");
                WriteEach(vectors, i => Is512 ? $"wire{i} = (wire{i} & mask) ^ constants;" : $"wire{i} ^= constants;");
            }

            writer.BlankLine();
            WriteStores(vectors);
        });
    }

    private void WriteFields(int vectors)
    {
        WriteEach(vectors, i => $"var wire{i} = constants;");
        writer.Write("nuint term = Terms;\nnuint shiftAt = leftEnd;");
        WriteTermLoop(vectors, end: "rightEnd", shiftOperator: ">>>");
        WriteTermLoop(vectors, end: "leftEnd", shiftOperator: "<<");
        WriteEach(vectors, i => $"wire{i} = {set.Vector}.Min(wire{i}, caps);");
    }

    private void WriteTermLoop(int vectors, string end, string shiftOperator) =>
        writer.Block($"for (; term < {end}; term += TermLength, shiftAt++)", () =>
        {
            writer.Write($"""
                var shuffle = {LoadPattern("term")};
                var mask = {LoadPattern("term + MaskInTerm")};
                int shift = Unsafe.Add(ref tables, shiftAt);
                """);
            WriteEach(vectors, i => $"var part{i} = {set.Shuffle}(source{i}, shuffle).AsUInt16();");
            WriteEach(vectors, i => $"wire{i} ^= (part{i} {shiftOperator} shift).AsByte() & mask;");
        });

    private void WriteLoads(int vectors)
    {
        for (int i = 0; i < vectors; i++)
        {
            if (IsPaired)
            {
                writer.Write($"var source{i} = LoadLanes(ref source, 0, sourceStep);");
            }
            else
            {
                string offset = i % 2 == 0 ? "" : ", sourceStep";
                writer.Write($"var source{i} = {set.Vector}.LoadUnsafe(ref source{offset});");
            }

            WriteAdvance("source", "sourceStep", i, vectors);
        }
    }

    private void WriteStores(int vectors)
    {
        for (int i = 0; i < vectors; i++)
        {
            if (IsPaired)
            {
                writer.Write($"wire{i}.GetLower().StoreUnsafe(ref destination);");
                writer.Write($"Avx2.ExtractVector128(wire{i}, 1).StoreUnsafe(ref destination, outputStep);");
            }
            else
            {
                writer.Write($"wire{i}.StoreUnsafe(ref destination{(i % 2 == 0 ? "" : ", outputStep")});");
            }

            WriteAdvance("destination", "outputStep", i, vectors);
        }
    }

    /// <summary>Moves a reference on after every second step, since an address can add one step for free.</summary>
    private void WriteAdvance(string reference, string step, int vector, int vectors)
    {
        if (CountSteps(vectors) == 1)
        {
            writer.Write($"{reference} = ref Unsafe.Add(ref {reference}, {step});");
        }
        else if (CountSteps(vector + 1) % 2 == 0)
        {
            writer.Write($"{reference} = ref Unsafe.Add(ref {reference}, 2 * {step});");
        }
    }

    private void WriteEach(int vectors, Func<int, string> getLine)
    {
        for (int i = 0; i < vectors; i++)
        {
            writer.Write(getLine(i));
        }
    }
}
