namespace Apa10x.Generators.Kernels;

// What a step does between its loads and its stores: the line code and the packing, for each instruction set.
internal sealed partial class StepEmitter
{
    /// <summary>Gets a comment that draws a step.</summary>
    public string Explanation => Shape.IsPacker ? PackExplanation : $"{DrawShuffle()}\n" + Shape.Slots switch
    {
        1 => Shape.HasLevel ? "// Each gap takes the bits 111 and the pixel's 5-bit level." : "// That is all.",
        _ when Set.IsAvx512 =>
            "// Each copy shifts the three bits that it may depend on to ..xxx..., and looks up their symbols.",
        3 when Set.IsNeon => """
            // Each byte abcdefgh looks up three bytes of symbols, which ST3 interleaves. For 100 and 110:
            //     first  1a01b01c     second  01d01e01     third  f01g01h0
            """,
        4 when Set.IsNeon => "// Each nibble looks up two bytes of symbols, and ST4 interleaves all four.",
        3 => """
            // Before that, two look-ups move each bit to the place of its data slot: abcdefgh becomes fadgbehc.
            // Each of a byte's three copies keeps its own data slots, and XORs them into the symbols of zero:
            //     mask   .a..b..c  ..d..e..  f..g..h.
            //     XOR    1a01b01c  01d01e01  f01g01h0
            """,
        4 => """
            // Each of the four copies of a byte abcdefgh keeps two bits, and looks up their two symbols:
            //     mask    ab......  ..cd....  ....ef..  ......gh
            //     shift   ....ab..  ......cd  ....ef..  ......gh
            """,
        _ => "// Each copy tests the one or two bits that it depends on, and sets their slots.",
    };

    private static string PackExplanation => """
        // A shuffle gives each packed byte its source, for the whole pixels that fit. For 3 bytes to 2:
        //     load      R0 G0 B0 R1 G1 B1 R2 G2 B2 R3 G3 B3 R4 G4 B4 R5
        //     shuffle   R0 B0 R1 B1 R2 B2 R3 B3 R4 B4 -- -- -- -- -- --
        """;

    private string Nibble => Constant("nibble", $"{Set.Vector}.Create((byte)0x0F)");

    /// <summary>Gets the byte in front of each APA102 pixel, without a level that the pixel brings itself.</summary>
    private string Levels
    {
        get
        {
            string level = Shape.Level == LevelSource.PerPixel ? "" : $" | {KernelEmitter.ReadLevel(Shape.Level)}";
            return Constant("headers", $"{Set.Vector}.Create(0x{Apa102Format.PixelMarker:X2}u{level}).AsByte()");
        }
    }

    private string DrawShuffle()
    {
        KernelShape shape = step.Shuffled;
        string Draw(int i) =>
            shape.GetChannel(i) < 0 ? "--" : $"{"ABCD"[shape.GetChannel(i)]}{i / shape.BytesPerPixel}";
        return $"""
            // A shuffle puts the source bytes in wire order. A0 is the first byte that pixel 0 sends:
            //     {string.Join(" ", Enumerable.Range(0, VectorSize.Bits128).Select(Draw))} ...
            """;
    }

    private Stage[] Encode(Func<StepVector, string> source)
    {
        Stage shuffle = v => step.Shuffled.BytesPerPixel == 1
            ? $"var bytes# = {source(v)};"
            : $"var bytes# = {Set.Shuffle}({source(v)}, {Indices(v)});";
        return Shape.Slots switch
        {
            1 when _keepsLevels => [v => Extend(Kept(v), source(v), Indices(v))],
            1 => Shape.HasLevel ? [shuffle, AddLevel] : [shuffle],
            _ when Set.IsAvx512 => [shuffle, .. LookUpShifted()],
            3 when Set.IsNeon =>
            [
                shuffle,
                _ => "var middle# = bytes# >>> 3;",
                .. SplitNibbles(),
                _ => $"middle# &= {Nibble};",
                v => Extend(Kept(v, slot: 0), Row("FirstBytes"), "high#"),
                v => Extend(Kept(v, slot: 2), Row("ThirdBytes"), "low#"),
                v => Extend(Kept(v, slot: 1), Row("SecondBytes"), "middle#"),
            ],
            4 when Set.IsNeon =>
            [
                shuffle,
                .. SplitNibbles(),
                v => $"{LookUpNibble(v, "high#", slot: 0)}\n{LookUpNibble(v, "low#", slot: 2)}",
            ],
            3 => [shuffle, v => $"bytes# = (bytes# & {Pattern("DataSlots", v)}) ^ {Pattern("Zeros", v)};"],
            4 =>
            [
                shuffle,
                _ => $"var pairs# = (bytes# & {Row("PairBits")}).AsInt16();",
                _ => $"pairs# = {Set.Class}.MultiplyHighRoundScale(pairs#, {Row("PairFactors")}.AsInt16());",
                _ => $"bytes# = {Set.Shuffle}({Row("PairSymbols")}, pairs#.AsByte());",
            ],
            _ => [shuffle, .. Set.IsNeon ? SelectSlots() : FlipSlots()],
        };
    }

    private static string Extend(string kept, string table, string indices) =>
        $"{kept} = AdvSimd.Arm64.VectorTableLookupExtension({kept}, {table}, {indices});";

    private Stage[] SplitNibbles() => [_ => "var high# = bytes# >>> 4;", _ => $"var low# = bytes# & {Nibble};"];

    private string LookUpNibble(StepVector vector, string nibble, int slot) =>
        $"{Extend(Kept(vector, slot), Row("FirstBytes"), nibble)}\n"
        + Extend(Kept(vector, slot + 1), Row("SecondBytes"), nibble);

    private string MoveBits(string source) => $"""
        {source} = {Set.Shuffle}({Row("HighSlots")}, ({source}.AsUInt16() >>> 4).AsByte() & {Nibble})
            | {Set.Shuffle}({Row("LowSlots")}, {source} & {Nibble});
        """;

    private Stage[] LookUpShifted()
    {
        string Shifts(StepVector vector) => Pattern("Shifts", vector, suffix: $" + {Row("Positions")}");
        string ShiftBits() => Constant("shiftBits", $"Vector512.Create((byte){KernelTables.ShiftBits})");
        Stage shift = v => $"bytes# = {Set.Class}.MultiShift({Shifts(v)}, bytes#.AsUInt64());";
        Stage lookUp = _ => $"bytes# = {Set.Shuffle}({Row("Symbols")}, bytes#);";

        // The shift count's low bits tell which output byte of a packed byte this is. With whole symbols in each, all
        // are alike. In this order of operands, the JIT's VPTERNLOG overwrites the bytes and needs no copy.
        Stage merge = v => $"bytes# = Vector512.ConditionalSelect({ShiftBits()}, {Shifts(v)}, bytes#);";
        return 8 % Shape.Slots == 0 ? [shift, lookUp] : [shift, merge, lookUp];
    }

    private Stage[] SelectSlots()
    {
        Stage second = v => $"var second# = AdvSimd.CompareTest(bytes#, {Pattern("SecondBit", v)});";
        Stage first = v => $"bytes# = AdvSimd.CompareTest(bytes#, {Pattern("FirstBit", v)});";
        Stage join = v => $"bytes# = AdvSimd.BitwiseSelect({Pattern("FirstSlots", v)}, bytes#, second#);";
        Stage select = v => $"bytes# = AdvSimd.BitwiseSelect(bytes#, {Pattern("Ones", v)}, {Pattern("Zeros", v)});";
        return Shape.Slots == 8 ? [first, select] : [second, first, join, select];
    }

    private Stage[] FlipSlots()
    {
        string Flips(string rank, StepVector v) => $"{Set.Class}.Sign({Pattern($"{rank}Flips", v, ".AsSByte()")}, "
            + $"(bytes# & {Pattern($"{rank}Bit", v)}).AsSByte())";
        Stage first = v => $"var flips# = {Flips("First", v)};";
        Stage apply = v => $"bytes# = flips#.AsByte() ^ {Pattern("Zeros", v)};";
        return Shape.Slots == 8 ? [first, apply] : [first, v => $"flips# ^= {Flips("Second", v)};", apply];
    }

    private string AddLevel(StepVector vector)
    {
        // VPERMB has no index for zero, so its shuffles leave stray bytes.
        string Merge(string headers) => Set.IsAvx512
            ? $"bytes# = Vector512.ConditionalSelect({Constant("isLevel", "Vector512.Create(0xFFu).AsByte()")}, "
                + $"{headers}, bytes#);"
            : $"bytes# |= {headers};";
        string word = Set.IsAvx512 ? "Vector128<byte>" : Set.IsAvx2 ? "ulong" : "uint";
        string levels = $"Unsafe.ReadUnaligned<{word}>(ref Unsafe.Add(ref levels, {vector.Output / 4}))";
        return Shape.Level != LevelSource.PerPixel ? Merge(Levels) : $"""
            var own# = {Set.Vector}.Create(
                {levels}).AsByte();
            own# = {Set.Shuffle}(own#, {Constant("spread", $"{Set.Vector}.LoadUnsafe(ref tables, LevelSources)")});
            {Merge($"own# | {Levels}")}
            """;
    }

    /// <summary>Writes the terms that <see cref="PackTables"/> plans, as loops over the tables.</summary>
    private IEnumerable<string> Pack(StepVector[] group, Func<StepVector, string> source)
    {
        string Read(string offset) => Load("tables", group[0], _ => offset);
        if (Shape.Pack == PackForm.Bytes)
        {
            string mask = Set.IsAvx512 ? $" & {Constant("mask", Read($"Terms + {PackTables.PatternLength}"))}" : "";
            string indices = Constant("indices", Read("Terms"));
            return Run(
                group,
                v => $"var bytes# = {Set.Shuffle}({source(v)}, {indices}){mask};",
                _ => $"bytes# ^= {Row("Constants")};");
        }

        IEnumerable<string> Loop(string terms, string shift) =>
        [
            $"for (; term < {Constant($"{terms}End", GetTermsEnd(terms))}; term += {PackTables.TermLength})\n{{",
            $"    var indices = {Read("term")};",
            $"    var mask = {Read($"term + {PackTables.PatternLength}")};",
            $"    int shift = Unsafe.Add(ref tables, term + {2 * PackTables.PatternLength});",
            .. Run(
                group,
                v => $"    var part# = {Set.Shuffle}({source(v)}, indices).AsUInt16();",
                _ => $"    bytes# ^= (part# {shift} shift).AsByte() & mask;"),
            "}\n",
        ];
        static string GetTermsEnd(string terms) =>
            $"Terms + (Unsafe.Add(ref tables, {terms}) * (nuint){PackTables.TermLength})";

        return
        [
            .. Run(group, _ => $"var bytes# = {Row("Constants")};"),
            "nuint term = Terms;",
            .. Loop("RightTerms", ">>>"),
            .. Loop("AllTerms", "<<"),
            .. Run(group, _ => $"bytes# = {Set.Vector}.Min(bytes#, {Row("Caps")});"),
        ];
    }
}
