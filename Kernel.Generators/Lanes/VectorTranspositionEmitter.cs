using Apa10x.Generators.Emit;

namespace Apa10x.Generators.Lanes;

/// <summary>Writes the transposition of one shape for one instruction set.</summary>
/// <remarks>
/// A block is one vector of each lane. Three rounds of masked swaps among eight vectors transpose 8 × 8 bits at every
/// byte position at once, which leaves a vector for each bit. Interleaving those puts the words in wire order. Each
/// step works on eight vectors, since x86 has only sixteen registers.
/// </remarks>
internal sealed class VectorTranspositionEmitter(SourceWriter writer, LaneInstructions set, LaneShape shape)
{
    private const int HalfSize = 16;
    private const int Rows = LaneShape.GroupSize;

    private static readonly (int Distance, string Mask, string Value)[] s_rounds =
    [
        (4, "lowNibbles", "0x0F"),
        (2, "lowPairs", "0x33"),
        (1, "lowBits", "0x55"),
    ];

    /// <summary>What makes <c>Permute2x128</c> join two vectors' lower halves, and their upper ones.</summary>
    private static readonly string[] s_halfControls = ["0x20", "0x31"];

    /// <summary>What a vector is called, by the bytes that lie in their final order.</summary>
    private static readonly Dictionary<int, string> s_elementNames = new()
    {
        [2] = "pairs",
        [4] = "quads",
        [8] = "octets",
    };

    /// <summary>Gets whether the planes of a wire byte are longer than the 16 bytes that interleaves keep to.</summary>
    private bool HasWideWords => shape.BytesPerWireByte > HalfSize;

    /// <summary>Gets whether the halves of an output vector belong to different pixels.</summary>
    private bool StoresHalvesApart => set.HasHalves && !HasWideWords;

    public void Emit()
    {
        string header = $"""
            {SourceWriter.Optimize}
            private static void {shape.Method(set.Path)}(
                ref byte source, ref byte destination, int blocks, ref LaneGroup group0, LaneGather gather)
            """;
        writer.Block(header, () =>
        {
            foreach ((_, string mask, string value) in s_rounds)
            {
                writer.Write($"{set.Bytes} {mask} = {set.Vector}.Create((byte){value});");
            }

            shape.DeclareGroups(writer);
            writer.Write("""
                nint sourceStep = gather.BlockPixels * gather.Stride;
                nint halfStep = gather.HalfPixels * gather.OutputPerPixel;
                """);
            writer.Block("while (true)", EmitBlock);
        });
    }

    private static string[] Name(string prefix) => [.. Enumerable.Range(0, Rows).Select(row => $"{prefix}{row}")];

    private void EmitBlock()
    {
        if (set.HasHalves)
        {
            writer.Write("""
                // The words of the upper half are written last, over those of the lower half's spare bytes.
                ref byte upper = ref Unsafe.Add(ref destination, halfStep);
                """);
            writer.BlankLine();
        }

        if (shape.Groups == 1)
        {
            string[] planes = EmitPlanes("group0");
            EmitStores(EmitInterleaves(planes, elementSize: 1), firstVector: 0);
        }
        else
        {
            writer.Block($"for (int index = 0; index < {shape.Groups}; index++)", EmitGroup);
            EmitWords();
        }

        writer.BlankLine();
        writer.Block("if (--blocks == 0)", () => writer.Write("return;"));
        writer.Write($"""
            source = ref Unsafe.Add(ref source, sourceStep);
            destination = ref Unsafe.Add(ref {(set.HasHalves ? "upper" : "destination")}, halfStep);
            """);
    }

    /// <summary>Transposes the bits of one group, and gives its planes in wire order.</summary>
    private string[] EmitPlanes(string group)
    {
        string[] rows = Name("row");
        writer.Write("// Row n starts as the wire bytes of lane n, and ends as bit n of all eight lanes.");
        for (int row = 0; row < Rows; row++)
        {
            string load = $"Gather{set.Path}(ref source, {group}.Starts[{row}], in {group}.Shuffles[{row}])";
            writer.Write($"var {rows[row]} = {load};");
        }

        foreach ((int distance, string mask, _) in s_rounds)
        {
            EmitSwaps(rows, distance, mask);
        }

        writer.BlankLine();
        return [.. Enumerable.Reverse(rows)];
    }

    /// <summary>Writes one round. Its four swaps go in step, since the JIT does not schedule.</summary>
    private void EmitSwaps(string[] rows, int distance, string mask)
    {
        writer.BlankLine();
        writer.Write($"// Rows {distance} apart swap the first's bits outside {mask} with the second's inside.");
        writer.Block("", () =>
        {
            string[][] swaps =
            [
                .. from row in Enumerable.Range(0, Rows)
                   where (row & distance) == 0
                   select set.SwapBits(rows[row], rows[row + distance], distance, mask, scratch: $"moved{row}"),
            ];
            for (int step = 0; step < swaps[0].Length; step++)
            {
                Array.ForEach(swaps, swap => writer.Write(swap[step]));
            }
        });
    }

    private void EmitGroup()
    {
        writer.Write("ref LaneGroup group = ref Unsafe.Add(ref group0, index);");
        string[] planes = EmitPlanes("group");
        if (set.HasHalves && HasWideWords)
        {
            writer.Write("// A store is one wire byte, so its first four bits go below its last four.");
            planes =
            [
                .. from control in s_halfControls
                   from bit in Enumerable.Range(0, Rows / 2)
                   select $"Avx2.Permute2x128({planes[bit]}, {planes[bit + (Rows / 2)]}, {control})",
            ];
        }

        for (int plane = 0; plane < Rows; plane++)
        {
            writer.Write($"{planes[plane]}.StoreUnsafe(ref group.Planes[{plane}][0]);");
        }
    }

    /// <summary>Joins the groups' planes into words, eight vectors of output at a time.</summary>
    private void EmitWords()
    {
        int planesAtOnce = 2 * Rows / shape.WordSize;
        for (int firstPlane = 0; firstPlane < Rows; firstPlane += planesAtOnce)
        {
            string[] wordBytes =
            [
                .. from plane in Enumerable.Range(firstPlane, planesAtOnce)
                   from wordByte in Enumerable.Range(0, shape.WordSize)
                   select wordByte < shape.Groups
                       ? $"Load{set.Path}(in group{wordByte}.Planes[{plane}])"
                       : $"{set.Bytes}.Zero",
            ];
            int firstVector = firstPlane * Rows / 2;
            (string Half, int FirstVector)[] parts = [("Low", firstVector), ("High", firstVector + Rows)];
            foreach ((string half, int first) in StoresHalvesApart ? Enumerable.Reverse(parts) : parts)
            {
                EmitEightVectors(wordBytes, half, first);
            }
        }
    }

    private void EmitEightVectors(string[] wordBytes, string half, int firstVector) => writer.Block("", () =>
    {
        string[] pairs = Name(s_elementNames[2]);
        for (int pair = 0; pair < Rows; pair++)
        {
            string value = set.Interleave(half, elementSize: 1, wordBytes[2 * pair], wordBytes[(2 * pair) + 1]);
            writer.Write($"var {pairs[pair]} = {value};");
        }

        EmitStores(EmitInterleaves(pairs, elementSize: 2), firstVector);
    });

    /// <summary>Interleaves eight vectors in rounds of ever wider elements, and names the results.</summary>
    private string[] EmitInterleaves(string[] vectors, int elementSize)
    {
        for (int round = 0; round < 3; round++, elementSize *= 2)
        {
            // The vectors of a run cover the same wire bytes. Each round halves the runs.
            int run = Rows >> round;
            string[] joined = Name(round == 2 ? "output" : s_elementNames[2 * elementSize]);
            for (int first = 0; first < Rows; first += 2)
            {
                int low = (first / run * run) + (first % run / 2);
                foreach ((string half, int index) in new[] { ("Low", low), ("High", low + (run / 2)) })
                {
                    string value = set.Interleave(half, elementSize, vectors[first], vectors[first + 1]);
                    writer.Write($"var {joined[index]} = {value};");
                }
            }

            vectors = joined;
        }

        return vectors;
    }

    private void EmitStores(string[] vectors, int firstVector)
    {
        writer.BlankLine();
        if (StoresHalvesApart)
        {
            EmitStoresOfHalves(vectors, firstVector);
            return;
        }

        for (int index = 0; index < Rows; index++)
        {
            // Wide words come in two runs of sixteen vectors: the two halves, or else the first and last four bits.
            int run = Math.DivRem(firstVector + index, HalfSize, out int place);
            int offset = place * (HasWideWords ? shape.BytesPerWireByte : HalfSize);
            writer.Write(set.HasHalves
                ? $"{vectors[index]}.StoreUnsafe(ref {(run == 0 ? "destination" : "upper")}, {offset});"
                : $"{vectors[index]}.StoreUnsafe(ref destination, {offset + (run * HalfSize)});");
        }
    }

    /// <summary>Stores each half where it belongs, without the shuffles that would extract the upper ones.</summary>
    private void EmitStoresOfHalves(string[] vectors, int firstVector)
    {
        int Offset(int index) => (firstVector + index) * HalfSize;
        for (int index = 0; index < Rows; index++)
        {
            writer.Write($"{vectors[index]}.GetLower().StoreUnsafe(ref destination, {Offset(index)});");
        }

        writer.BlankLine();
        writer.Write("// A vector stored 16 bytes early places its upper half. The next covers its lower half.");
        for (int index = Rows - 1; index >= 0; index--)
        {
            writer.Write(Offset(index) == 0
                ? $"{vectors[index]}.GetUpper().StoreUnsafe(ref upper);"
                : $"{vectors[index]}.StoreUnsafe(ref upper, {Offset(index - 1)});");
        }
    }
}
