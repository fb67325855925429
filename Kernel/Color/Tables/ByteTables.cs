using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Apa10x;

/// <summary>A table of 256 bytes for each byte of a source pixel, laid out for the look-up kernels.</summary>
internal sealed class ByteTables
{
    /// <summary>The entries that one PSHUFB reaches.</summary>
    public const int RowLength = 16;

    /// <summary>After a table's entries comes each row's XOR with the row before, twice for AVX2's halves.</summary>
    public const int DifferencesOffset = ToneCurve.Values;

    public const int TableLength = DifferencesOffset + (2 * ToneCurve.Values);

    public const int MaxChannels = 4;

    private readonly AlignedBuffer _tables = new(MaxChannels * TableLength);
    private int _changedChannels;

    /// <summary>Gives the start of the table for a byte of the pixel. The next byte's is a table's length on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref byte GetTable(int offset) => ref Unsafe.Add(ref _tables.Start, offset * TableLength);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> GetEntries(int offset) => _tables.AsSpan<byte>().Slice(offset * TableLength, ToneCurve.Values);

    /// <summary>Notes that the entries of the first few tables are new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MarkChanged(int channels) => _changedChannels = channels;

    /// <summary>Updates the XORs that <see cref="SimdVector.LookUp"/> reads. No other path pays for them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrepareForAvx2()
    {
        if (_changedChannels != 0)
        {
            WriteDifferences(_changedChannels);
            _changedChannels = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteDifferences(int channels)
    {
        const nuint Half = ToneCurve.Values / 2;
        for (int offset = 0; offset < channels; offset++)
        {
            ref byte table = ref GetTable(offset);
            ref byte differences = ref Unsafe.Add(ref table, DifferencesOffset);
            Vector128<byte> lastLow = default, lastHigh = default;
            for (nuint row = 0; row < Half; row += RowLength)
            {
                Vector128<byte> low = Vector128.LoadUnsafe(ref table, row);
                Vector128<byte> high = Vector128.LoadUnsafe(ref table, Half + row);
                Vector256.Create(low ^ lastLow).StoreUnsafe(ref differences, 2 * row);
                Vector256.Create(high ^ lastHigh).StoreUnsafe(ref differences, 2 * (Half + row));
                (lastLow, lastHigh) = (low, high);
            }
        }
    }
}
