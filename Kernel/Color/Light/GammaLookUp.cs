using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Apa10x;

/// <summary>Sends 8-bit values through the gamma tables into planes of light.</summary>
/// <remarks>
/// No vector instruction looks up 256 floats quickly, and gathers are slower than this. So an instance can run ahead
/// of a vector loop over the same planes, on the integer units that such a loop leaves idle.
/// </remarks>
internal ref struct GammaLookUp
{
    /// <summary>How many pixels it runs ahead, so that the vector loads need not wait for its stores.</summary>
    public const int Lead = 32;

    private readonly ref uint _redTable;
    private readonly ref uint _greenTable;
    private readonly ref uint _blueTable;
    private ref byte _red;
    private ref byte _green;
    private ref byte _blue;

    /// <param name="tables">What <see cref="Tabulate"/> made.</param>
    /// <param name="pixels">Pixels of three colours.</param>
    /// <param name="format">Their format.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public GammaLookUp(uint[] tables, ref byte pixels, PixelFormat format)
    {
        _redTable = ref MemoryMarshal.GetArrayDataReference(tables);
        _greenTable = ref Unsafe.Add(ref _redTable, Spacing * ToneCurve.Values);
        _blueTable = ref Unsafe.Add(ref _greenTable, Spacing * ToneCurve.Values);
        _red = ref Unsafe.Add(ref pixels, format.GetChannel(0));
        _green = ref Unsafe.Add(ref pixels, 1);
        _blue = ref Unsafe.Add(ref pixels, format.GetChannel(2));
    }

    /// <summary>
    /// Gets the 32-bit words in a table entry. On x64, stores are the bottleneck, so two floats go in one 64-bit store.
    /// A zero word before each float lets a 64-bit load give it already shifted into the high half.
    /// </summary>
    private static int Spacing
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => X86Base.X64.IsSupported ? 2 : 1;
    }

    /// <summary>Copies the light of red, green and blue into the form that reading ahead takes.</summary>
    public static uint[] Tabulate(ToneCurve curve)
    {
        uint[] tables = new uint[3 * ToneCurve.Values * Spacing];
        for (int entry = 0; entry < 3 * ToneCurve.Values; entry++)
        {
            float light = Unsafe.Add(ref curve.GetLight(entry / ToneCurve.Values), entry % ToneCurve.Values);
            tables[((entry + 1) * Spacing) - 1] = BitConverter.SingleToUInt32Bits(light);
        }

        return tables;
    }

    /// <summary>Tells whether a count of pixels fills whole vectors, and is long enough to read ahead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool CanReadAhead(int count) =>
        count >= 2 * Lead && count % Vector<float>.Count == 0 && Vector<float>.Count <= 8;

    /// <summary>Reads one channel of some pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Read<TShape>(ref byte values, ref float light, ref float plane, int count)
        where TShape : struct, IPixelShape
    {
        ref uint table = ref Unsafe.As<float, uint>(ref light);
        for (; count >= 8; count -= 8)
        {
            FourValues low = new(ref values, TShape.Stride);
            FourValues high = new(ref Unsafe.Add(ref values, 4 * TShape.Stride), TShape.Stride);
            low.LookUp(ref table);
            high.LookUp(ref table);
            values = ref Unsafe.Add(ref values, 8 * TShape.Stride);
            low.Store(ref plane);
            high.Store(ref Unsafe.Add(ref plane, 4));
            plane = ref Unsafe.Add(ref plane, 8);
        }

        for (nuint i = 0; i < (uint)count; i++)
        {
            Unsafe.Add(ref plane, i) = Unsafe.Add(ref light, (nuint)Unsafe.Add(ref values, i * TShape.Stride));
        }
    }

    /// <summary>Reads the first <see cref="Lead"/> pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReadLead<TShape>(ref float planes)
        where TShape : struct, IPixelShape
    {
        for (nuint i = 0; i < Lead; i += 4)
        {
            ReadFour<TShape>(ref Unsafe.Add(ref planes, i));
        }
    }

    /// <summary>Reads the next pixels, one for each float of a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReadNext<TShape>(ref float planes)
        where TShape : struct, IPixelShape
    {
        ReadFour<TShape>(ref planes);
        if (Vector<float>.Count == 8)
        {
            ReadFour<TShape>(ref Unsafe.Add(ref planes, 4));
        }
    }

    /// <summary>Looks up four values, a pair at a time, since x64 has few registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyOnX64(ref byte values, nuint stride, ref uint table, ref float planes, nuint start)
    {
        ulong first = LookUpPair(ref values, 0, stride, ref table);
        Unsafe.As<float, ulong>(ref Unsafe.Add(ref planes, start)) = first;
        ulong second = LookUpPair(ref values, 2 * stride, stride, ref table);
        Unsafe.As<float, ulong>(ref Unsafe.Add(ref planes, start + 2)) = second;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong LookUpPair(ref byte values, nuint offset, nuint stride, ref uint table)
    {
        ref ulong entries = ref Unsafe.As<uint, ulong>(ref table);
        ref ulong low = ref Unsafe.Add(ref entries, (nuint)Unsafe.Add(ref values, offset));
        return Unsafe.Add(ref Unsafe.As<ulong, uint>(ref low), 1)
            | Unsafe.Add(ref entries, (nuint)Unsafe.Add(ref values, offset + stride));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadFour<TShape>(ref float planes)
        where TShape : struct, IPixelShape
    {
        if (X86Base.X64.IsSupported)
        {
            CopyOnX64(ref _red, TShape.Stride, ref _redTable, ref planes, LightChunk.Red);
            CopyOnX64(ref _green, TShape.Stride, ref _greenTable, ref planes, LightChunk.Green);
            CopyOnX64(ref _blue, TShape.Stride, ref _blueTable, ref planes, LightChunk.Blue);
        }
        else
        {
            FourValues red = new(ref _red, TShape.Stride), green = new(ref _green, TShape.Stride);
            FourValues blue = new(ref _blue, TShape.Stride);
            red.LookUp(ref _redTable);
            green.LookUp(ref _greenTable);
            blue.LookUp(ref _blueTable);
            red.Store(ref planes);
            green.Store(ref Unsafe.Add(ref planes, LightChunk.Green));
            blue.Store(ref Unsafe.Add(ref planes, LightChunk.Blue));
        }

        _red = ref Unsafe.Add(ref _red, 4 * TShape.Stride);
        _green = ref Unsafe.Add(ref _green, 4 * TShape.Stride);
        _blue = ref Unsafe.Add(ref _blue, 4 * TShape.Stride);
    }
}
