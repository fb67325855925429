using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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

    /// <param name="settings">The layout, and the width of the output.</param>
    /// <param name="firstLed">The LED of the whole chain that counts as LED 0 here.</param>
    /// <param name="ledCount">The number of LEDs, if it is not the layout's.</param>
    public DitherPattern(ColorSettings settings, int firstLed, int? ledCount)
    {
        // Half a 256th centres each threshold. With 16-bit light, a float has no bit left for it.
        _leastThreshold = settings.OutputBits > 8 ? 0 : 1f / 512;

        // Along a chain the phases repeat every 256 LEDs. A matrix gets whole chunks, so that no load passes the end.
        PixelLayout? matrix = settings.Options.Layout is { Width: not null } ? settings.Options.Layout : null;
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
    public ReadOnlySpan<byte> GetPhases(int first, int copies)
    {
        byte[] phases = copies switch { 3 => _tripled, 4 => _quadrupled, _ => _phases };
        return phases.AsSpan(first < _phases.Length ? first * copies : 0);
    }

    /// <summary>Takes the phase of a frame: its number with the bits reversed, to spread rounding up in time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StartFrame(int number) =>
        FramePhase = (byte)((ReversedNibbles[number & 0xF] << 4) | ReversedNibbles[(number >> 4) & 0xF]);

    /// <summary>Rounds up to a batch of pixels from 256ths of a step to bytes, by adding their phases.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Round(ReadOnlySpan<ushort> entries, Span<byte> destination, int first, int stride)
    {
        ref byte phases = ref MemoryMarshal.GetReference(GetPhases(first, copies: stride)[..entries.Length]);
        ref byte output = ref MemoryMarshal.GetReference(destination[..entries.Length]);
        ref ushort values = ref MemoryMarshal.GetReference(entries);
        nuint left = (uint)entries.Length, step = (uint)Vector<byte>.Count;
        Vector<byte> framePhase = Vector.IsHardwareAccelerated ? Vector.Create(FramePhase) : default;
        while (Vector.IsHardwareAccelerated && left >= 2 * step)
        {
            // Each step is done on four vectors before the next, which keeps an in-order core busy. The statements
            // that advance the buffers stop the JIT from merging the steps.
            Bounds.Assert(entries, in values, 2 * step);
            Vector<byte> p = Vector.LoadUnsafe(ref phases), q = Vector.LoadUnsafe(ref phases, step);
            Vector<ushort> a = Vector.LoadUnsafe(ref values), b = Vector.LoadUnsafe(ref values, step / 2);
            Vector<ushort> c = Vector.LoadUnsafe(ref values, step), d = Vector.LoadUnsafe(ref values, step / 2 * 3);
            p += framePhase;
            q += framePhase;
            Vector.Widen(p, out Vector<ushort> phasesA, out Vector<ushort> phasesB);
            Vector.Widen(q, out Vector<ushort> phasesC, out Vector<ushort> phasesD);
            phases = ref Unsafe.Add(ref phases, 2 * step);
            (a, b, c, d) = (a + phasesA, b + phasesB, c + phasesC, d + phasesD);
            values = ref Unsafe.Add(ref values, 2 * step);
            Vector<byte> low = NarrowHighBytes(a, b), high = NarrowHighBytes(c, d);
            left -= 2 * step;
            low.StoreUnsafe(ref output);
            high.StoreUnsafe(ref output, step);
            output = ref Unsafe.Add(ref output, 2 * step);
        }

        byte shift = FramePhase;
        for (nuint i = 0; i < left; i++)
        {
            byte phase = (byte)(Unsafe.Add(ref phases, i) + shift);
            Unsafe.Add(ref output, i) = (byte)((Unsafe.Add(ref values, i) + phase) >> 8);
        }
    }

    /// <summary>Writes this frame's thresholds, between 0 and 1, for up to a chunk of LEDs in whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteThresholds(int first, int count, Span<float> thresholds)
    {
        ref byte phases = ref MemoryMarshal.GetReference(GetPhases(first, copies: 1)[..Batch.Chunk]);
        if (!Vector.IsHardwareAccelerated)
        {
            for (int i = 0; i < count; i++)
            {
                thresholds[i] = ((byte)(Unsafe.Add(ref phases, i) + FramePhase) / 256f) + _leastThreshold;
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
            (Vector<float> w, Vector<float> x) = ((Vector<float>)a - offset, (Vector<float>)b - offset);
            (Vector<float> y, Vector<float> z) = ((Vector<float>)c - offset, (Vector<float>)d - offset);
            ref float output = ref Unsafe.Add(ref MemoryMarshal.GetReference(thresholds), i);
            Bounds.Assert(thresholds, in output, 4 * floats);
            w.StoreUnsafe(ref output);
            x.StoreUnsafe(ref output, floats);
            y.StoreUnsafe(ref output, 2 * floats);
            z.StoreUnsafe(ref output, 3 * floats);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<byte> NarrowHighBytes(Vector<ushort> low, Vector<ushort> high) => AdvSimd.Arm64.IsSupported
        ? AdvSimd.Arm64.UnzipOdd(low.AsVector128().AsByte(), high.AsVector128().AsByte()).AsVector()
        : Vector.Narrow(low >>> 8, high >>> 8);

    private static byte[] Repeat(byte[] phases, int copies) =>
        [.. Enumerable.Range(0, phases.Length * copies).Select(index => phases[index / copies])];
}
