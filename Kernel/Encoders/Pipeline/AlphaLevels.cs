using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Gives each rounded pixel the APA102 level that its alpha asks for, and meters it at that level.</summary>
/// <param name="pack">The pack and line-code stages.</param>
/// <param name="rounded">How the rounded pixels lie: red, green, blue and a spare byte.</param>
/// <param name="meter">The power model, if there is a limit.</param>
internal sealed class AlphaLevels(PackPlan pack, SourceLayout rounded, PowerMeter? meter)
{
    private const int MaxLevel = 31;

    private readonly int _topLevel = pack.Settings.Setting;

    /// <summary>Gets the writer that takes each pixel's level from its fourth byte.</summary>
    public PixelWriter Writer { get; } = pack.CreateWriter(rounded, bringsLevels: true);

    /// <summary>Tells whether a chip has levels, and the fourth byte is free for them.</summary>
    public static bool Suit(ColorSettings settings) =>
        settings is { Chip.Format.MaxLevel: MaxLevel, PicksLevels: false, Order.HasWhite: false };

    /// <summary>Sets the levels of a chunk, and gives its current above idle.</summary>
    /// <param name="source">Its RGBA pixels, in the order of the LEDs.</param>
    /// <param name="chunk">The chunk, which has been rounded.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Apply(ref byte source, scoped in LightChunk chunk)
    {
        ref Rgbw pixels = ref Unsafe.As<int, Rgbw>(ref chunk.Output);
        int red = 0, green = 0, blue = 0, brightest = 0;
        for (int led = 0; led < chunk.Count; led++)
        {
            int asked = Unsafe.Add(ref source, (led * ColorPixels.BytesPerPixel) + 3) >> 3;
            int level = ((asked * _topLevel) + (MaxLevel / 2)) / MaxLevel;
            ref Rgbw pixel = ref Unsafe.Add(ref pixels, led);
            pixel = new(pixel.R, pixel.G, pixel.B, (byte)(Apa102Format.PixelMarker | level));
            red += pixel.R * level;
            green += pixel.G * level;
            blue += pixel.B * level;
            brightest += Branchless.Max(pixel.R, Branchless.Max(pixel.G, pixel.B)) * level;
        }

        // The meter multiplies by the top level, but these sums hold each pixel's own already.
        ChannelSums sums = meter is { FollowsBrightest: true } ? new(brightest, 0, 0, 0) : new(red, green, blue, 0);
        return meter is null || _topLevel == 0 ? 0 : meter.GetMilliamps(sums) / _topLevel;
    }
}
