using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>For any chip: two whites or a tinted one, channels of any width, and any power model.</summary>
internal sealed class GeneralQuantizer(ColorSettings settings, DitherPattern? dither, PowerMeter? meter)
    : Quantizer(settings, dither)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ChannelSums Round(scoped in LightChunk chunk)
    {
        ref float planes = ref chunk.Planes;
        ref int output = ref chunk.Output;
        (PixelFormat format, Vector4 gains, int count) = (chunk.Format, chunk.Gains, chunk.Count);
        ref int phases = ref Dither is null ? ref Unsafe.NullRef<int>() : ref Dither.GetPhases(chunk.FirstLed);
        var framePhase = Vector.Create(Dither?.FramePhase ?? 0);
        var sentBits = Vector.Create(meter?.SentBits ?? 0);
        bool onlyBrightest = meter is { FollowsBrightest: true };
        Vector3 tint = Whites.Tint, perTint = Vector3.One / tint, balance = LateBalance;
        Vector<int> reds = default, greens = default, blues = default, whites = default;
        for (nuint i = 0; i < (uint)count; i += (uint)Vector<float>.Count)
        {
            Vector<float> red = Vector.LoadUnsafe(ref planes, i + LightChunk.Red) * gains.X;
            Vector<float> green = Vector.LoadUnsafe(ref planes, i + LightChunk.Green) * gains.Y;
            Vector<float> blue = Vector.LoadUnsafe(ref planes, i + LightChunk.Blue) * gains.Z;
            Vector<float> white = default;
            if (format is PixelFormat.Rgbw or PixelFormat.Rgbwc)
            {
                white = Vector.LoadUnsafe(ref planes, i + LightChunk.White) * gains.W;
            }
            else if (ExtractsWhite)
            {
                // As much of the LED's own tint as fits under all three colours.
                white = Vector.MinNative(red * perTint.X, green * perTint.Y);
                white = Vector.MinNative(Vector.MinNative(white, blue * perTint.Z), Vector.Create(FullScale));
                (red, green, blue) = (red - (white * tint.X), green - (white * tint.Y), blue - (white * tint.Z));
            }

            Vector<float> cold;
            if (format == PixelFormat.Rgbwc)
            {
                cold = Vector.LoadUnsafe(ref planes, i + LightChunk.Cold) * gains.W;
            }
            else
            {
                cold = white * Whites.ColdShare;
                white -= cold;
            }

            Vector<float> threshold = Dither is null
                ? Vector.Create(0.5f)
                : DitherPattern.GetThresholds(ref phases, i, framePhase);
            Vector<int> r = ToSteps(red * balance.X, threshold);
            Vector<int> g = ToSteps(green * balance.Y, threshold);
            Vector<int> b = ToSteps(blue * balance.Z, threshold);
            Vector<int> w = ToSteps(white, threshold), c = ToSteps(cold, threshold);
            Store(r, g, b, w, c, ref output, i);

            whites += (w & sentBits) + (c & sentBits);
            if (onlyBrightest)
            {
                reds += Vector.Max(r, Vector.Max(g, b)) & sentBits;
            }
            else
            {
                (reds, greens, blues) = (reds + (r & sentBits), greens + (g & sentBits), blues + (b & sentBits));
            }
        }

        return new(Vector.Sum(reds), Vector.Sum(greens), Vector.Sum(blues), Vector.Sum(whites));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreTwoWords(Vector<int> first, Vector<int> second, ref int output)
    {
        Vector<uint> low = Vector.AsVectorUInt32(first), high = Vector.AsVectorUInt32(second);
        ref ulong pixels = ref Unsafe.As<int, ulong>(ref output);
        (Vector.WidenLower(low) | (Vector.WidenLower(high) << 32)).StoreUnsafe(ref pixels);
        (Vector.WidenUpper(low) | (Vector.WidenUpper(high) << 32)).StoreUnsafe(ref pixels, (uint)Vector<ulong>.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreThreeWords(Vector<int> first, Vector<int> second, Vector<int> third, ref int output)
    {
        for (int pixel = 0; pixel < Vector<int>.Count; pixel++)
        {
            Unsafe.Add(ref output, 3 * pixel) = first[pixel];
            Unsafe.Add(ref output, (3 * pixel) + 1) = second[pixel];
            Unsafe.Add(ref output, (3 * pixel) + 2) = third[pixel];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(
        Vector<int> r, Vector<int> g, Vector<int> b, Vector<int> w, Vector<int> c, ref int output, nuint i)
    {
        if (IsWide && HasCold)
        {
            StoreThreeWords(r | (g << 16), b | (w << 16), c, ref Unsafe.Add(ref output, 3 * i));
        }
        else if (IsWide)
        {
            StoreTwoWords(r | (g << 16), b | (w << 16), ref Unsafe.Add(ref output, 2 * i));
        }
        else if (HasCold)
        {
            StoreTwoWords(r | (g << 8) | (b << 16) | (w << 24), c, ref Unsafe.Add(ref output, 2 * i));
        }
        else
        {
            (r | (g << 8) | (b << 16) | (w << 24)).StoreUnsafe(ref output, i);
        }
    }
}
