using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;

namespace Apa10x;

/// <summary>
/// Gives each LED its rounding threshold in each frame. A phase is a threshold in 256ths of a step: the sum of the
/// LED's own phase and the frame's, wrapped to a byte.
/// </summary>
internal sealed class DitherPattern
{
    /// <summary>
    /// The phase step from one LED to the next. It keeps LEDs that are 1, 8, 16 or 32 apart, which are neighbours in
    /// common panels, over a quarter of a cycle out of step.
    /// </summary>
    private const int StepAcross = 107;

    /// <summary>The phase step from one row of a matrix to the next, chosen so that no diagonals show.</summary>
    private const int StepDown = 181;

    private readonly byte[] _phases;

    /// <summary>Each phase three and four times over, to line up with the bytes of the pixels.</summary>
    private readonly byte[] _tripled, _quadrupled;

    private readonly float _leastThreshold;
    private byte _frame;

    /// <param name="settings">The layout, and the width of the output.</param>
    /// <param name="firstLed">The LED of the whole chain that counts as LED 0 here.</param>
    /// <param name="ledCount">The number of LEDs, if it is not the layout's.</param>
    public DitherPattern(ColorSettings settings, int firstLed, int? ledCount)
    {
        // Half a 256th centres each threshold. With 16-bit light, a float has no bit left for it.
        _leastThreshold = settings.OutputBits > 8 ? 0 : 1f / 512;

        // Along a chain the phases repeat every 256 LEDs. A matrix gets whole chunks, so that no load passes the end.
        PixelLayout? matrix = settings.Layout is { Width: not null } ? settings.Layout : null;
        int chunks = (int)Arithmetic.DivideUp(matrix is null ? Batch.Size : ledCount ?? matrix.Count, Batch.Chunk);
        _phases = new byte[chunks * Batch.Chunk];
        for (int i = 0, led = firstLed; i < _phases.Length; i++, led++)
        {
            (int y, int x) = led < matrix?.Count ? Math.DivRem(matrix.Indices[led], matrix.Width!.Value) : (0, led);
            _phases[i] = (byte)((x * StepAcross) + (y * StepDown));
        }

        (_tripled, _quadrupled) = (Repeat(_phases, 3), Repeat(_phases, 4));
    }

    public byte FramePhase { get; private set; }

    private static ReadOnlySpan<byte> ReversedNibbles => [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];

    /// <summary>Gives the LEDs' own phases, for up to a batch from a chunk's first LED.</summary>
    /// <param name="first">That LED.</param>
    /// <param name="copies">How often each phase is repeated: 1, 3 or 4 times.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref byte GetPhases(int first, int copies)
    {
        byte[] phases = copies switch { 3 => _tripled, 4 => _quadrupled, _ => _phases };
        return ref phases[first < _phases.Length ? first * copies : 0];
    }

    /// <summary>Steps the phase in bit-reversed order, so that rounding up is spread evenly in time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void NextFrame()
    {
        _frame++;
        FramePhase = (byte)((ReversedNibbles[_frame & 0xF] << 4) | ReversedNibbles[_frame >> 4]);
    }

    /// <summary>Rounds up to a batch of pixels from 256ths of a step to bytes, by adding their phases.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Round(ref ushort values, ref byte output, int first, int count, int stride)
    {
        ref byte phases = ref GetPhases(first, copies: stride);
        nuint i = 0, length = (uint)(count * stride), step = (uint)Vector<byte>.Count;
        Vector<byte> framePhase = Vector.IsHardwareAccelerated ? Vector.Create(FramePhase) : default;
        if (AdvSimd.Arm64.IsSupported)
        {
            i = RoundOnNeon(ref values, ref output, ref phases, length);
        }

        for (; Vector.IsHardwareAccelerated && i + step <= length; i += step)
        {
            Vector<byte> ownPhases = Vector.LoadUnsafe(ref phases, i);
            Vector<ushort> low = Vector.LoadUnsafe(ref values, i), high = Vector.LoadUnsafe(ref values, i + (step / 2));
            Vector.Widen(ownPhases + framePhase, out Vector<ushort> lowPhases, out Vector<ushort> highPhases);
            Vector.Narrow((low + lowPhases) >>> 8, (high + highPhases) >>> 8).StoreUnsafe(ref output, i);
        }

        for (byte shift = FramePhase; i < length; i++)
        {
            byte phase = (byte)(Unsafe.Add(ref phases, i) + shift);
            Unsafe.Add(ref output, i) = (byte)((Unsafe.Add(ref values, i) + phase) >> 8);
        }
    }

    /// <summary>Writes this frame's thresholds, between 0 and 1, for up to a chunk of LEDs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteThresholds(int first, int count, ref float thresholds)
    {
        ref byte phases = ref GetPhases(first, copies: 1);
        if (!Vector.IsHardwareAccelerated)
        {
            for (int i = 0; i < count; i++)
            {
                byte phase = (byte)(Unsafe.Add(ref phases, i) + FramePhase);
                Unsafe.Add(ref thresholds, i) = (phase / 256f) + _leastThreshold;
            }

            return;
        }

        // A phase in the second byte of the float 128 adds that many 256ths to it, so no conversion is needed.
        var framePhase = Vector.Create(FramePhase);
        Vector<uint> bias = Vector.AsVectorUInt32(Vector.Create(128f));
        var offset = Vector.Create(128f - _leastThreshold);
        nuint floats = (uint)Vector<float>.Count;
        for (nuint i = 0; i < (uint)count; i += (uint)Vector<byte>.Count)
        {
            Vector<byte> sums = Vector.LoadUnsafe(ref phases, i) + framePhase;
            Vector.Widen(sums, out Vector<ushort> low, out Vector<ushort> high);
            Vector.Widen(low << 8, out Vector<uint> a, out Vector<uint> b);
            Vector.Widen(high << 8, out Vector<uint> c, out Vector<uint> d);
            (a, b, c, d) = (a | bias, b | bias, c | bias, d | bias);
            (Vector<float> w, Vector<float> x) = (AsFloats(a) - offset, AsFloats(b) - offset);
            (Vector<float> y, Vector<float> z) = (AsFloats(c) - offset, AsFloats(d) - offset);
            ref float output = ref Unsafe.Add(ref thresholds, i);
            w.StoreUnsafe(ref output);
            x.StoreUnsafe(ref output, floats);
            y.StoreUnsafe(ref output, 2 * floats);
            z.StoreUnsafe(ref output, 3 * floats);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> AsFloats(Vector<uint> bits) => Vector.AsVectorSingle(bits);

    private static byte[] Repeat(byte[] phases, int copies)
    {
        byte[] repeated = new byte[phases.Length * copies];
        for (int i = 0; i < repeated.Length; i++)
        {
            repeated[i] = phases[i / copies];
        }

        return repeated;
    }

    /// <summary>Takes two vectors at a time, which keeps an in-order core busy. Gives the bytes done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nuint RoundOnNeon(ref ushort values, ref byte output, ref byte phases, nuint length)
    {
        var framePhase = Vector64.Create(FramePhase);
        for (nuint blocks = length / 32; blocks > 0; blocks--)
        {
            Vector64<byte> p = Vector64.LoadUnsafe(ref phases), q = Vector64.LoadUnsafe(ref phases, 8);
            Vector64<byte> r = Vector64.LoadUnsafe(ref phases, 16), s = Vector64.LoadUnsafe(ref phases, 24);
            Vector128<ushort> a = Vector128.LoadUnsafe(ref values), b = Vector128.LoadUnsafe(ref values, 8);
            Vector128<ushort> c = Vector128.LoadUnsafe(ref values, 16), d = Vector128.LoadUnsafe(ref values, 24);
            p += framePhase;
            q += framePhase;
            r += framePhase;
            s += framePhase;
            phases = ref Unsafe.Add(ref phases, 32);
            a = AdvSimd.AddWideningLower(a, p);
            b = AdvSimd.AddWideningLower(b, q);
            c = AdvSimd.AddWideningLower(c, r);
            d = AdvSimd.AddWideningLower(d, s);
            values = ref Unsafe.Add(ref values, 32);

            // The odd bytes are the words' high ones.
            Vector128<byte> low = AdvSimd.Arm64.UnzipOdd(a.AsByte(), b.AsByte());
            Vector128<byte> high = AdvSimd.Arm64.UnzipOdd(c.AsByte(), d.AsByte());
            low.StoreUnsafe(ref output);
            high.StoreUnsafe(ref output, 16);
            output = ref Unsafe.Add(ref output, 32);
        }

        return length / 32 * 32;
    }
}
