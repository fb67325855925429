using System.CodeDom.Compiler;
using Apa10x.Generators.Writing;
using static Apa10x.Generators.Writing.Code;

namespace Apa10x.Generators.Kernels;

/// <summary>Writes a scalar kernel's statements: an unchecked table load for each byte, and wide stores.</summary>
/// <param name="writer">The output.</param>
/// <param name="shape">The kernel.</param>
/// <param name="sharesTable">Whether all bytes that are read have one table.</param>
/// <param name="mayFold">Whether it runs whole frames on ARM64, as it does with gamma folded into its tables.</param>
internal sealed partial class ScalarEmitter(
    IndentedTextWriter writer, ScalarShape shape, bool sharesTable, bool mayFold)
{
    /// <summary>The look-ups that go side by side. ARM64 has a register for each, and x64 has not.</summary>
    private const int SideBySide = 12;

    private string EntryType => shape.EntrySize switch { 1 => "byte", sizeof(uint) => "uint", _ => "ulong" };

    private int LevelBytes => shape.Level == LevelSource.None ? 0 : 1;

    private int StoreCount => shape.Reads * shape.Copies;

    private string Length => shape.Form == ScalarForm.Merge ? "length" : $"{LevelBytes + (StoreCount * shape.Width)}";

    private IEnumerable<int> Reads => Enumerable.Range(0, shape.Reads);

    public void Emit()
    {
        writer.Lines("nuint stride = Unsafe.Add(ref tables, Stride);");
        writer.Lines(shape.Form == ScalarForm.Merge ? ["nuint length = Unsafe.Add(ref tables, Length);"] : []);
        writer.Lines(shape.Level == LevelSource.Shared ? ["byte level = Unsafe.Add(ref tables, Level);"] : []);
        writer.Lines(Reads.Select(i => $"nuint offset{i} = Unsafe.Add(ref tables, {Plus("Sources", i)});"));
        writer.Lines("ref byte lastPixel = ref Unsafe.Add(ref source, (count - 1) * stride);", "");
        if (shape.Word is not null)
        {
            WriteWords(shape.Word);
        }
        else if (mayFold && shape is { Form: ScalarForm.LookUp, Reads: 3 or 4, Width: > 1, Copies: 1 })
        {
            writer.Lines("// A Cortex-A53 runs in order and the JIT does not schedule, so pixels go side by side.");
            WriteSideBySide(stride: 3);
            WriteSideBySide(stride: 4);
        }

        writer.Block("while (Unsafe.IsAddressLessThan(ref source, ref lastPixel))", () =>
            writer.Lines([.. WritePixel(isLast: false), .. AdvancePixels(1, "stride", Length)]));
        writer.Lines(shape.EntrySize > shape.Width || shape.Form == ScalarForm.Merge
            ? ["// No store follows the last pixel, to cover an entry's spare bytes."]
            : []);
        writer.Lines(WritePixel(isLast: true));
    }

    private static string Output(int offset) => offset == 0 ? "destination" : $"Unsafe.Add(ref destination, {offset})";

    private string GetTable(int read) => Plus("Entries", sharesTable ? 0 : read * shape.TableLength);

    private string GetHeader() =>
        $"0x{Apa102Format.PixelMarker:X2}u | {(shape.Level == LevelSource.PerPixel ? "levels" : "level")}";

    private IEnumerable<string> AdvancePixels(int pixels, string stride, string length) =>
    [
        Advance("source", Times(pixels, stride)),
        Advance("destination", Times(pixels, length)),
        .. shape.Level == LevelSource.PerPixel ? [Advance("levels", pixels)] : Array.Empty<string>(),
    ];

    private IEnumerable<string> WritePixel(bool isLast)
    {
        if (shape.Form == ScalarForm.Copy)
        {
            return
            [
                .. Enumerable.Repeat($"destination = (byte)({GetHeader()});", LevelBytes),
                .. Reads.Select(i => $"{Output(LevelBytes + i)} = Unsafe.Add(ref source, offset{i});"),
            ];
        }

        string entry = isLast ? "last" : "entry";
        string Find(int i) => $"""
            ref byte {entry}{i} = ref Unsafe.Add(
                ref tables, {GetTable(i)} + ((nuint)Unsafe.Add(ref source, offset{i}) * {shape.EntrySize}));
            """;
        string Read(int i) => $"Unsafe.ReadUnaligned<{EntryType}>(ref {entry}{i})";
        string Store(int read, int copy)
        {
            string output = Output(((read * shape.Copies) + copy) * shape.Width);
            return isLast
                ? $"Unsafe.CopyBlockUnaligned(ref {output}, ref last{read}, {shape.Width});"
                : (copy == 0 ? $"var symbols{read} = {Read(read)};\n" : "")
                    + $"Unsafe.WriteUnaligned(ref {output}, symbols{read});";
        }

        if (shape.Form == ScalarForm.LookUp)
        {
            IEnumerable<int> copies = Enumerable.Range(0, shape.Copies);
            return Reads.SelectMany(i => copies.Select(copy => Store(i, copy)).Prepend(Find(i)));
        }

        string Join(Func<int, string> getTerm) => string.Join("\n        ^ ", Reads.Select(getTerm));
        return
        [
            .. Reads.Select(Find),
            isLast
                ? $"for (nuint i = 0; i < length; i++)\n{{\n"
                    + $"    Unsafe.Add(ref destination, i) = (byte)({Join(i => $"Unsafe.Add(ref last{i}, i)")});\n}}"
                : $"Unsafe.WriteUnaligned(\n    ref destination,\n    {Join(Read)});",
        ];
    }

    /// <summary>Does the loads of several pixels, then their look-ups, then their stores.</summary>
    private void WriteSideBySide(int stride)
    {
        int pixels = SideBySide / shape.Reads;
        IEnumerable<int> all = Enumerable.Range(0, SideBySide);
        string Value(int i) => $"Unsafe.Add(ref channel{i % shape.Reads}, {i / shape.Reads * stride})";
        string Entry(int i) => $"Unsafe.Add(ref table{i % shape.Reads}, value{i} * {shape.EntrySize})";
        writer.Block($"if (AdvSimd.IsSupported && stride == {stride} && count > {pixels})", () =>
        {
            writer.Lines(Reads.Select(i => $"ref byte channel{i} = ref Unsafe.Add(ref source, offset{i});"));
            writer.Lines(Reads.Select(i => $"ref byte table{i} = ref Unsafe.Add(ref tables, {GetTable(i)});"));
            writer.Lines($"nuint turns = (count - 1) / {pixels};", Advance("source", $"turns * {pixels * stride}"));
            writer.Block("do", close: "}\nwhile (--turns != 0);", writeBody: () => writer.Lines(
            [
                .. all.Select(i => $"nuint value{i} = {Value(i)};"),
                .. Reads.Select(i => Advance($"channel{i}", pixels * stride)),
                .. all.Select(i => $"var code{i} = Unsafe.ReadUnaligned<{EntryType}>(ref {Entry(i)});"),
                .. all.Select(i => $"Unsafe.WriteUnaligned(ref {Output(i * shape.Width)}, code{i});"),
                Advance("destination", SideBySide * shape.Width),
            ]));
        });
    }
}
