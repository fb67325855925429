using System.CodeDom.Compiler;
using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Kernels;

/// <summary>Writes the class of a vector or a scalar kernel, for users' classes and for the library alike.</summary>
/// <param name="Writer">A writer inside <see cref="Code.Namespace"/>.</param>
/// <param name="Access">The access of each class.</param>
internal sealed record KernelEmitter(IndentedTextWriter Writer, string Access)
{
    private const string Parameters = "ref byte source, ref byte destination, nuint count, ref byte tables";
    private const string Arguments = "ref source, ref destination, count, ref tables";

    /// <summary>Gets the SIMD paths, in the order in which they are tried.</summary>
    public IReadOnlyList<InstructionSet> Sets { get; init; } = InstructionSet.All;

    /// <summary>
    /// Gets whether the kernels are called through delegates, with tables that are made at run time. Otherwise scalar
    /// code is inlined, so that the JIT folds constant tables in.
    /// </summary>
    public bool ServesRunTime { get; init; }

    /// <summary>Gives the expression for an APA102 pixel's level.</summary>
    public static string ReadLevel(LevelSource source) => source switch
    {
        LevelSource.Shared => "Unsafe.Add(ref tables, Level)",
        LevelSource.Argument => "level",
        _ => "levels",
    };

    /// <summary>Gives the parameter and the argument for a level that each call gives, with a leading comma.</summary>
    public static (string Parameter, string Argument) PassLevel(LevelSource source) => source switch
    {
        LevelSource.Argument => (", byte level", ", level"),
        LevelSource.PerPixel => (", ref byte levels", ", ref levels"),
        _ => ("", ""),
    };

    /// <param name="name">The class.</param>
    /// <param name="kernel">The kernel.</param>
    /// <param name="more">Further sets of the same tables, which follow the first.</param>
    public void Emit(string name, VectorKernel kernel, params IEnumerable<TableSection> more)
    {
        Step[] steps = [.. Sets.Select(set => new Step(kernel.Shape, set))];
        steps = [.. steps, .. steps.Where(step => step.KeepsLevels).Select(step => step.Shorten())];
        (string parameter, string argument) = PassLevel(kernel.Shape.Level);
        string Declare(string method) => Sign($"static nuint {method}", parameter);
        string job = kernel.Shape.IsPacker
            ? "Packs pixels into the chip's bytes"
            : $"Turns each {kernel.Shape.Stride}-byte pixel into {kernel.Shape.BytesPerPixel} bytes for the wire";
        WriteClass(name, $"{job}, with SIMD.", kernel.Tables, more, () =>
        {
            Writer.Lines("/// <summary>Encodes leading pixels on the widest path, and gives their number.</summary>");
            Writer.Block($"{Code.Inline}\npublic {Declare("Run")}", () => WriteDispatcher(steps, argument));
            foreach (Step step in steps)
            {
                string header = $"{Code.Optimize}\nprivate {Declare($"Run{step.Name}")}";
                Writer.UncheckedMethod(header, new LoopEmitter(Writer, step).Emit);
            }

            Writer.Lines($"""
                /// <summary>Gives each half a load of its own, since an AVX2 shuffle cannot cross the middle.</summary>
                {Code.Inline}
                private static Vector256<byte> LoadHalves(ref byte from, nuint low, nuint high) => Avx2.InsertVector128(
                    Vector128.LoadUnsafe(ref from, low).ToVector256Unsafe(), Vector128.LoadUnsafe(ref from, high), 1);

                """);
            if (steps.Any(NeedsPin))
            {
                Writer.Lines($$"""
                    private readonly struct NeonLoop({{parameter.TrimStart(',', ' ')}}) : EncoderSupport.ILoop
                    {
                        {{Code.Inline}}
                        public nuint Run({{Parameters}}) =>
                            RunNeon({{Arguments}}{{argument}});
                    }

                    """);
            }
        });
    }

    /// <inheritdoc cref="Emit(string, VectorKernel, IEnumerable{TableSection})"/>
    public void Emit(string name, ScalarKernel kernel, params IEnumerable<TableSection> more)
    {
        // Where all bytes that are read have equal tables, constant data needs only one.
        TableSection entries = kernel.Tables[kernel.Tables.Count - 1];
        byte[] first = [.. entries.Bytes.Take(kernel.Shape.TableLength)];
        bool sharesTable = !ServesRunTime
            && entries.Bytes.SequenceEqual(Enumerable.Repeat(first, kernel.Shape.Reads).SelectMany(table => table));
        TableSection[] tables = [.. kernel.Tables.Take(kernel.Tables.Count - 1)];
        tables = [.. tables, sharesTable ? entries with { Bytes = first } : entries];

        string header = Sign("public static void Run", PassLevel(kernel.Shape.Level).Parameter);
        var scalar = new ScalarEmitter(Writer, kernel.Shape, sharesTable, mayFold: ServesRunTime);
        WriteClass(name, "Encodes one pixel or more without SIMD.", tables, more, () =>
            Writer.UncheckedMethod($"{(ServesRunTime ? Code.Optimize : Code.Inline)}\n{header}", scalar.Emit));
    }

    private static bool NeedsPin(Step step) => step.Interleaves || step.KeepsLevels;

    private static string Sign(string method, string levelParameter) =>
        $"{method}({(levelParameter.Length == 0 ? "" : "\n    ")}{Parameters}{levelParameter})";

    private void WriteClass(
        string name, string job, IReadOnlyList<TableSection> tables, IEnumerable<TableSection> more, Action writeCode)
    {
        Writer.Lines($"/// <summary>{job} Callers check the lengths.</summary>");
        Writer.Block($"{Access} static class {name}", () =>
        {
            int offset = 0;
            Writer.Lines("// Where each section starts in the tables.");
            foreach (TableSection section in tables)
            {
                Writer.Lines($"private const nuint {section.Name} = {offset};");
                offset += section.Bytes.Length;
            }

            Writer.Lines("");
            writeCode();
            if (!ServesRunTime)
            {
                Writer.Lines("public static ref byte Tables => ref MemoryMarshal.GetReference(Data);", "");
                Writer.Data("Data", [.. tables, .. more]);
            }
        });
    }

    private void WriteDispatcher(Step[] steps, string levelArgument)
    {
        foreach (Step step in steps)
        {
            string separator = step.Shape.IsPacker ? "\n    " : " ";
            string call = NeedsPin(step)
                ? $"EncoderSupport.RunPinned(\n    new NeonLoop({levelArgument.TrimStart(',', ' ')}), {Arguments})"
                : $"Run{step.Name}({Arguments}{levelArgument})";

            // These AVX2 loops have so many constants to load that SSSE3 is done sooner with a single step.
            string factor = step.Set.IsAvx2 && step.MovesBitsFirst ? "2 * " : "";
            Writer.Block(
                $"if ({step.Set.Condition}{separator}&& count >= {factor}{new LoopEmitter(Writer, step).MinPixels})",
                () => Writer.Lines($"return {call};"));
        }

        Writer.Lines("return 0;");
    }
}
