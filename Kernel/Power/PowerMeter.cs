using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Turns output values into a current, by the chip's power model and the user's figures.</summary>
internal sealed class PowerMeter
{
    private const int LevelSteps = 31;

    private readonly double _red;
    private readonly double _green;
    private readonly double _blue;
    private readonly double _white;
    private readonly double _level;
    private readonly double _fullLight;
    private readonly bool _followsBrightest;

    public PowerMeter(ColorSettings settings, PowerLimit limit)
    {
        (FrameFormat format, ChannelOrder order) = (settings.Chip.Format, settings.Order);
        double own = format.Gain?.GetMilliamps(settings.GainOrLevel) ?? settings.Chip.Power.ChannelMilliamps;

        // A copy, since the user may change the original.
        Limit = limit with { };
        _red = order.Has('R') ? limit.RedMilliamps ?? own : 0;
        _green = order.Has('G') ? limit.GreenMilliamps ?? own : 0;
        _blue = order.Has('B') ? limit.BlueMilliamps ?? own : 0;
        _white = order.HasWhite ? limit.WhiteMilliamps ?? own : 0;
        _followsBrightest = settings.Metering == Metering.BrightestColor;
        if (_followsBrightest)
        {
            _red = Math.Max(_red, Math.Max(_green, _blue));
        }

        // With HD, each value was multiplied by its pixel's level before it was added up.
        _level = settings.PicksLevels ? 1 : format.MaxLevel is null ? LevelSteps : settings.GainOrLevel;

        // A narrow chip gets only the top bits of an output value.
        _fullLight = (settings.FullScale & (-1 << (settings.OutputBits - format.ChannelBits))) * LevelSteps;
    }

    public PowerLimit Limit { get; }

    /// <summary>Gives the current above idle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double GetMilliamps(ChannelSums sums)
    {
        double steps = (sums.Red * _red) + (sums.Green * _green) + (sums.Blue * _blue) + (sums.White * _white);
        return steps * _level / _fullLight;
    }

    /// <summary>Adds the current above idle of some toned 8-bit pixels to a sum, a chunk at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Add(double milliamps, ReadOnlySpan<byte> pixels, PixelFormat format, ToneKernel kernel)
    {
        int redShift = 16 * format.GetChannel(0), blueShift = 32 - redShift;
        while (!pixels.IsEmpty)
        {
            ReadOnlySpan<byte> chunk = pixels[..Math.Min(pixels.Length, Batch.Chunk * format.BytesPerPixel())];
            ulong sums = !_followsBrightest || format == PixelFormat.Rgbw ? kernel.Sum(chunk) : 0;
            int white = (int)(sums >> 48);
            milliamps += GetMilliamps(_followsBrightest
                ? new(kernel.SumBrightest(chunk), 0, 0, white)
                : new((ushort)(sums >> redShift), (ushort)(sums >> 16), (ushort)(sums >> blueShift), white));
            pixels = pixels[chunk.Length..];
        }

        return milliamps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double GetIdleMilliamps(int ledCount) => ledCount * Limit.Idle;
}
