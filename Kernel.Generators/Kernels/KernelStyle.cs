using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Kernels;

/// <summary>How a kernel is called, and where its tables are.</summary>
/// <param name="Sets">Its SIMD paths, in the order in which they are tried.</param>
/// <param name="EntryAttribute">The attribute of its dispatcher and its scalar path.</param>
internal sealed record KernelStyle(IReadOnlyList<InstructionSet> Sets, string EntryAttribute)
{
    /// <summary>Gets what writes the tables, unless they are made at run time.</summary>
    public Action? WriteTables { get; init; }

    /// <summary>Gets what writes a faster loop in front of a one-wire kernel's scalar one.</summary>
    public Action? WriteScalarBulkLoop { get; init; }

    /// <summary>Gives the style of a user's class. Its entries are inlined, so the JIT folds the header in.</summary>
    public static KernelStyle WithTables(SourceWriter writer, IEnumerable<TableSection> sections) =>
        new(InstructionSet.All, SourceWriter.Inline) { WriteTables = () => TableEmitter.WriteTables(writer, sections) };
}
