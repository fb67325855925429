using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Apa10x;

/// <summary>One channel of four pixels in integer registers: first its values, and then their table entries.</summary>
/// <remarks>
/// No vector instruction looks up 256 wide entries quickly, and gathers are slower than this. An in-order core stalls
/// on the first use of a load, so the loop does several loads, then their look-ups, and then their stores.
/// </remarks>
internal struct FourValues
{
    private uint _a, _b, _c, _d;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private FourValues(ref byte values, nuint stride, bool loadsWords)
    {
        if (loadsWords)
        {
            // The first word starts with the first value, and the second ends with the last.
            ulong first = Unsafe.ReadUnaligned<ulong>(ref values);
            ulong second = Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref values, (3 * stride) - 7));
            (_a, _b) = ((uint)first & 0xFF, (uint)((first >> (8 * (int)stride)) & 0xFF));
            (_c, _d) = ((uint)((second >> (56 - (8 * (int)stride))) & 0xFF), (uint)(second >> 56));
        }
        else
        {
            (_a, _b) = (values, Unsafe.Add(ref values, stride));
            (_c, _d) = (Unsafe.Add(ref values, 2 * stride), Unsafe.Add(ref values, 3 * stride));
        }
    }

    /// <summary>Looks up one byte of each pixel in a table of 256 entries.</summary>
    /// <typeparam name="TShape">The pixels.</typeparam>
    /// <typeparam name="TEntry">
    /// Floats, whose bits the table holds, are stored side by side. 16-bit words stay as far apart as their bytes were.
    /// </typeparam>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void LookUp<TShape, TEntry>(
        ReadOnlySpan<byte> pixels, int offset, ReadOnlySpan<uint> entries, Span<TEntry> destination)
        where TShape : struct, IPixelShape
        where TEntry : struct
    {
        nuint stride = TShape.Stride, step = typeof(TEntry) == typeof(float) ? 1 : stride;
        nuint count = (uint)pixels.Length / stride;
        ref byte values = ref Unsafe.Add(ref MemoryMarshal.GetReference(pixels), offset);
        ref uint table = ref MemoryMarshal.GetReference(entries);
        ref TEntry output = ref MemoryMarshal.GetReference(destination);

        // ARM64 stores two floats at a time, which leaves the loads as the bottleneck.
        bool loadsWords = AdvSimd.IsSupported && typeof(TEntry) == typeof(float) && stride > 1;
        for (; count >= 8; count -= 8)
        {
            Bounds.Assert(pixels, in values, (7 * stride) + 1);
            Bounds.Assert(destination, in output, (7 * step) + 1);
            FourValues low = new(ref values, stride, loadsWords);
            FourValues high = new(ref Unsafe.Add(ref values, 4 * stride), stride, loadsWords);
            values = ref Unsafe.Add(ref values, 8 * stride);
            if (Sse41.IsSupported && typeof(TEntry) == typeof(float))
            {
                // On x86 the stores are the bottleneck, so each takes four floats.
                low.Gather(ref table).StoreUnsafe(ref Unsafe.As<TEntry, float>(ref output));
                high.Gather(ref table).StoreUnsafe(ref Unsafe.As<TEntry, float>(ref output), 4);
            }
            else
            {
                low.LookUp(ref table);
                high.LookUp(ref table);
                low.Store(ref output, start: 0, step);
                high.Store(ref output, start: 4 * step, step);
            }

            output = ref Unsafe.Add(ref output, 8 * step);
        }

        for (nuint i = 0; i < count; i++)
        {
            Store(ref output, i * step, Unsafe.Add(ref table, (nuint)Unsafe.Add(ref values, i * stride)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<TEntry>(ref TEntry output, nuint index, uint entry)
    {
        if (typeof(TEntry) == typeof(float))
        {
            Unsafe.Add(ref Unsafe.As<TEntry, uint>(ref output), index) = entry;
        }
        else
        {
            Unsafe.Add(ref Unsafe.As<TEntry, ushort>(ref output), index) = (ushort)entry;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vector128<float> Gather(ref uint bits)
    {
        ref float table = ref Unsafe.As<uint, float>(ref bits);
        return Vector128.Create(
            Unsafe.Add(ref table, _a), Unsafe.Add(ref table, _b), Unsafe.Add(ref table, _c), Unsafe.Add(ref table, _d));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LookUp(ref uint table)
    {
        _a = Unsafe.Add(ref table, _a);
        _b = Unsafe.Add(ref table, _b);
        _c = Unsafe.Add(ref table, _c);
        _d = Unsafe.Add(ref table, _d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Store<TEntry>(ref TEntry output, nuint start, nuint step)
    {
        Store(ref output, start, _a);
        Store(ref output, start + step, _b);
        Store(ref output, start + (2 * step), _c);
        Store(ref output, start + (3 * step), _d);
    }
}
