using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>One channel of four pixels in integer registers: first its values, and then their table entries.</summary>
/// <remarks>
/// An in-order core stalls on the first use of a load. So a scalar loop does several loads, then their look-ups, and
/// then their stores.
/// </remarks>
internal struct FourValues
{
    private uint _a, _b, _c, _d;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FourValues(ref byte values, nuint stride)
    {
        _a = values;
        _b = Unsafe.Add(ref values, stride);
        _c = Unsafe.Add(ref values, 2 * stride);
        _d = Unsafe.Add(ref values, 3 * stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void LookUp(ref uint table)
    {
        _a = Unsafe.Add(ref table, _a);
        _b = Unsafe.Add(ref table, _b);
        _c = Unsafe.Add(ref table, _c);
        _d = Unsafe.Add(ref table, _d);
    }

    /// <summary>Stores entries that are the bits of floats, side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(ref float plane)
    {
        ref uint output = ref Unsafe.As<float, uint>(ref plane);
        output = _a;
        Unsafe.Add(ref output, 1) = _b;
        Unsafe.Add(ref output, 2) = _c;
        Unsafe.Add(ref output, 3) = _d;
    }

    /// <summary>Stores entries of 16 bits, a stride apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(ref ushort output, nuint start, nuint stride)
    {
        Unsafe.Add(ref output, start) = (ushort)_a;
        Unsafe.Add(ref output, start + stride) = (ushort)_b;
        Unsafe.Add(ref output, start + (2 * stride)) = (ushort)_c;
        Unsafe.Add(ref output, start + (3 * stride)) = (ushort)_d;
    }
}
