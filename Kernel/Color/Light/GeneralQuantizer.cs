using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>For any chip: two whites or a tinted one, channels of any width, and any power model.</summary>
internal sealed class GeneralQuantizer : Quantizer
{
    private readonly WhiteLeds _whites;
    private readonly PowerMeter? _meter;
    private readonly bool _extractsWhite;
    private readonly float _fullScale;
    private readonly bool _isWide;
    private readonly bool _hasCold;

    public GeneralQuantizer(ColorSettings settings, DitherPattern? dither, WhiteLeds whites, PowerMeter? meter)
        : base(settings, dither)
    {
        (_whites, _meter, _extractsWhite, _fullScale) = (whites, meter, settings.ExtractsWhite, settings.FullScale);
        (_isWide, _hasCold) = (settings.OutputBits > 8, settings.Order.Has('C'));
        string letters = !_hasCold ? "RGBW" : _isWide ? "RGBWCX" : "RGBWCXXX";
        Output = new(letters, settings.OutputBits);
    }

    public override SourceLayout Output { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ChannelSums Round(
        ref float planes, PixelFormat format, Vector4 gains, int first, int count, ref int output)
    {
        ref int phases = ref Dither is null ? ref Unsafe.NullRef<int>() : ref Dither.GetPhases(first);
        var framePhase = Vector.Create(Dither?.FramePhase ?? 0);
        var sentBits = Vector.Create(_meter?.SentBits ?? 0);
        bool onlyBrightest = _meter is { FollowsBrightest: true };
        Vector3 tint = _whites.Tint, perTint = Vector3.One / tint, balance = LateBalance;
        Vector<int> reds = default, greens = default, blues = default, whites = default;
        for (nuint i = 0; i < (uint)count; i += (uint)Vector<float>.Count)
        {
            Vector<float> red = Vector.LoadUnsafe(ref planes, i + LightPlanes.Red) * gains.X;
            Vector<float> green = Vector.LoadUnsafe(ref planes, i + LightPlanes.Green) * gains.Y;
            Vector<float> blue = Vector.LoadUnsafe(ref planes, i + LightPlanes.Blue) * gains.Z;
            Vector<float> white = default;
            if (format is PixelFormat.Rgbw or PixelFormat.Rgbwc)
            {
                white = Vector.LoadUnsafe(ref planes, i + LightPlanes.White) * gains.W;
            }
            else if (_extractsWhite)
            {
                // As much of the LED's own tint as fits under all three colours.
                white = Vector.MinNative(red * perTint.X, green * perTint.Y);
                white = Vector.MinNative(Vector.MinNative(white, blue * perTint.Z), Vector.Create(_fullScale));
                (red, green, blue) = (red - (white * tint.X), green - (white * tint.Y), blue - (white * tint.Z));
            }

            Vector<float> cold;
            if (format == PixelFormat.Rgbwc)
            {
                cold = Vector.LoadUnsafe(ref planes, i + LightPlanes.Cold) * gains.W;
            }
            else
            {
                cold = white * _whites.ColdShare;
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
    private void Store(Vector<int> r, Vector<int> g, Vector<int> b, Vector<int> w, Vector<int> c, ref int output, nuint i)
    {
        if (_isWide && _hasCold)
        {
            StoreThreeWords(r | (g << 16), b | (w << 16), c, ref Unsafe.Add(ref output, 3 * i));
        }
        else if (_isWide)
        {
            StoreTwoWords(r | (g << 16), b | (w << 16), ref Unsafe.Add(ref output, 2 * i));
        }
        else if (_hasCold)
        {
            StoreTwoWords(r | (g << 8) | (b << 16) | (w << 24), c, ref Unsafe.Add(ref output, 2 * i));
        }
        else
        {
            (r | (g << 8) | (b << 16) | (w << 24)).StoreUnsafe(ref output, i);
        }
    }
}
