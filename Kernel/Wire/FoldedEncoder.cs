using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>
/// One-wire encoding with tone tables composed into the scalar kernel's own, so that one look-up does both. That is
/// the fastest form where vectors have no fast look-up, as on NEON.
/// </summary>
internal sealed class FoldedEncoder
{
    public const int MaxReads = 4;

    private readonly byte[] _tables =
        new byte[ScalarKernel.EntriesOffset + (MaxReads * ScalarShape.ByteValues * sizeof(ulong))];

    private ScalarBody? _run;

    /// <summary>Composes the tables that <see cref="Run"/> uses from now on.</summary>
    /// <param name="wire">An encoder that <see cref="WireEncoder.CanFold"/>.</param>
    /// <param name="tones">A table of 256 bytes for each byte of a source pixel.</param>
    /// <param name="tableLength">The distance from one of those to the next.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(WireEncoder wire, ref byte tones, int tableLength)
    {
        ScalarShape shape = wire.ScalarShape;
        ReadOnlySpan<byte> plain = wire.ScalarTables;
        plain[..ScalarKernel.EntriesOffset].CopyTo(_tables);
        for (int read = 0; read < shape.Reads; read++)
        {
            ref byte tone = ref Unsafe.Add(ref tones, plain[ScalarKernel.SourcesOffset + read] * tableLength);
            int start = ScalarKernel.EntriesOffset + (read * shape.TableLength);
            if (shape.EntrySize == sizeof(uint))
            {
                Fold<uint>(ref tone, plain[start..], _tables.AsSpan(start, shape.TableLength));
            }
            else
            {
                Fold<ulong>(ref tone, plain[start..], _tables.AsSpan(start, shape.TableLength));
            }
        }

        _run = wire.RunScalar;
    }

    /// <inheritdoc cref="WireEncoder.Run"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(ref byte source, ref byte destination, int count)
    {
        if (count != 0)
        {
            _run!(ref source, ref destination, (uint)count, ref MemoryMarshal.GetArrayDataReference(_tables));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fold<TEntry>(ref byte tones, ReadOnlySpan<byte> plain, Span<byte> folded)
        where TEntry : unmanaged
    {
        ref TEntry from = ref Unsafe.As<byte, TEntry>(ref MemoryMarshal.GetReference(plain));
        ref TEntry to = ref Unsafe.As<byte, TEntry>(ref MemoryMarshal.GetReference(folded));
        for (nuint value = 0; value < ScalarShape.ByteValues; value++)
        {
            Unsafe.Add(ref to, value) = Unsafe.Add(ref from, (nuint)Unsafe.Add(ref tones, value));
        }
    }
}
