using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>For processors without SIMD. It does the vector quantizers' arithmetic, in the same order.</summary>
internal sealed class ScalarQuantizer(ColorSettings settings, DitherPattern? dither, PowerMeter? meter)
    : Quantizer(settings, dither)
{
    private readonly int _sentBits = meter?.SentBits ?? 0;
    private readonly bool _followsBrightest = meter is { FollowsBrightest: true };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ChannelSums Round(scoped in LightChunk chunk)
    {
        ref float planes = ref chunk.Planes;
        ref int output = ref chunk.Output;
        (PixelFormat format, Vector4 gains, int count) = (chunk.Format, chunk.Gains, chunk.Count);
        gains *= PicksLevels ? TopLevel : 1;
        Vector3 tint = Whites.Tint, perTint = Vector3.One / tint, balance = LateBalance;
        ref int phases = ref Dither is null ? ref Unsafe.NullRef<int>() : ref Dither.GetPhases(chunk.FirstLed);
        int reds = 0, greens = 0, blues = 0, whites = 0;
        for (int i = 0; i < count; i++)
        {
            ref float light = ref Unsafe.Add(ref planes, i);
            float red = Unsafe.Add(ref light, LightChunk.Red) * gains.X;
            float green = Unsafe.Add(ref light, LightChunk.Green) * gains.Y;
            float blue = Unsafe.Add(ref light, LightChunk.Blue) * gains.Z;
            float white = 0;
            int level = 1;
            if (PicksLevels)
            {
                level = Truncate(float.MaxNative(float.MaxNative(red, green), blue) * LevelsPerLight) + 1;
                float share = 1f / level;
                (red, green, blue) = (red * share, green * share, blue * share);
            }
            else if (format is PixelFormat.Rgbw or PixelFormat.Rgbwc)
            {
                white = Unsafe.Add(ref light, LightChunk.White) * gains.W;
            }
            else if (ExtractsWhite)
            {
                white = float.MinNative(red * perTint.X, green * perTint.Y);
                white = float.MinNative(float.MinNative(white, blue * perTint.Z), FullScale);
                (red, green, blue) = (red - (white * tint.X), green - (white * tint.Y), blue - (white * tint.Z));
            }

            bool hasOwnCold = format == PixelFormat.Rgbwc;
            float cold = hasOwnCold ? Unsafe.Add(ref light, LightChunk.Cold) * gains.W : white * Whites.ColdShare;
            white -= hasOwnCold ? 0 : cold;

            float threshold = Dither?.GetThreshold(Unsafe.Add(ref phases, i)) ?? 0.5f;
            int r = Truncate((red * balance.X) + threshold);
            int g = Truncate((green * balance.Y) + threshold);
            int b = Truncate((blue * balance.Z) + threshold);
            int w = Truncate(white + threshold), c = Truncate(cold + threshold);
            output = ref Store(r, g, b, PicksLevels ? level | KernelTables.PixelMarker : w, c, ref output);

            (r, g, b) = _followsBrightest ? (Branchless.Max(r, Branchless.Max(g, b)), 0, 0) : (r, g, b);
            reds += (r & _sentBits) * level;
            greens += (g & _sentBits) * level;
            blues += (b & _sentBits) * level;
            whites += (w & _sentBits) + (c & _sentBits);
        }

        return new(reds, greens, blues, whites);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Truncate(float value) => float.ConvertToIntegerNative<int>(value);

    /// <summary>Writes a pixel, and gives the place of the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Store(int r, int g, int b, int w, int c, ref int output)
    {
        if (IsWide)
        {
            output = r | (g << 16);
            output = ref Unsafe.Add(ref output, 1);
        }

        output = IsWide ? b | (w << 16) : r | (g << 8) | (b << 16) | (w << 24);
        if (HasCold)
        {
            output = ref Unsafe.Add(ref output, 1);
            output = c;
        }

        return ref Unsafe.Add(ref output, 1);
    }
}
