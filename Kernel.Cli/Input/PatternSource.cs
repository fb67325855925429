using System.Runtime.InteropServices;

namespace Apa10x.Cli.Input;

internal enum Pattern
{
    Rainbow,
    Chase,
    Ruler,
    Rgb,
}

/// <summary>Patterns for bringing a strip up.</summary>
internal static class PatternSource
{
    private const int OrderTestLength = 6;
    private const int ChaseTail = 6;
    private const double RainbowDegreesPerSecond = 120;

    private static readonly Rgb s_red = new(255, 0, 0);
    private static readonly Rgb s_green = new(0, 255, 0);
    private static readonly Rgb s_blue = new(0, 0, 255);
    private static readonly Rgb[] s_orderTest = [s_red, s_green, s_green, s_blue, s_blue, s_blue];

    public static FrameSource Create(Pattern pattern, FrameSize size, double framesPerSecond, PixelLayout? layout = null)
    {
        bool isStill = pattern == Pattern.Ruler || (pattern == Pattern.Rgb && size.Pixels >= OrderTestLength);
        IEnumerable<Frame> Draw()
        {
            byte[] pixels = new byte[size.Pixels * 3];
            for (long frame = 0; frame == 0 || !isStill; frame++)
            {
                Paint(MemoryMarshal.Cast<byte, Rgb>(pixels.AsSpan()), pattern, size, isStill ? layout : null, frame, frame / framesPerSecond);
                yield return new(pixels);
            }
        }

        return new(size, PixelFormat.Rgb, isStill ? SourceKind.Still : SourceKind.Endless, Draw());
    }

    /// <summary>Tells how to read a pattern, given the order in which it is being sent.</summary>
    public static IEnumerable<string> Explain(Pattern pattern, int pixelCount, ColorOrder sent)
    {
        if (pattern == Pattern.Ruler)
        {
            yield return "Counting from 1, every 5th LED is green, every 10th red and every 100th blue. The last is yellow.";
        }

        if (pattern != Pattern.Rgb)
        {
            yield break;
        }

        yield return pixelCount >= OrderTestLength ? "Count the first six LEDs, and pass the order that matches:" : "Count the seconds of each colour, and pass the order that matches:";
        foreach (ColorOrder real in Enum.GetValues<ColorOrder>())
        {
            // A colour goes out at its place in the sent order, and lights whichever LED the strip has at that place.
            string Seen(char channel) => real.ToString().ToUpperInvariant()[sent.ToString().ToUpperInvariant().IndexOf(channel)] switch { 'R' => "red", 'G' => "green", _ => "blue" };
            yield return $"  1 {Seen('R')}, 2 {Seen('G')}, 3 {Seen('B')}: --order {real.ToString().ToLowerInvariant()}{(real == sent ? " (as now)" : "")}";
        }
    }

    /// <summary>With a layout, the pattern follows the chain and not the image, so that its LEDs can be counted.</summary>
    private static void Paint(Span<Rgb> pixels, Pattern pattern, FrameSize size, PixelLayout? layout, long frame, double seconds)
    {
        for (int i = 0; i < pixels.Length; i++)
        {
            pixels[layout?.Indices[i] ?? i] = pattern switch
            {
                Pattern.Rainbow => Rgb.FromHsv((360.0 * ((i % size.Width) + (i / size.Width)) / (size.Width + size.Height - 1)) - (RainbowDegreesPerSecond * seconds)),
                Pattern.Chase => Rgb.FromHsv(0, 0, (frame + pixels.Length - i) % pixels.Length is < ChaseTail and long behind ? Math.Pow(0.5, behind) : 0),
                Pattern.Ruler => Mark(i + 1, pixels.Length),
                _ when pixels.Length < OrderTestLength => s_orderTest[(long)seconds % OrderTestLength],
                _ => i < OrderTestLength ? s_orderTest[i] : default,
            };
        }
    }

    private static Rgb Mark(int number, int last) =>
        number == last ? new(255, 255, 0) : number % 100 == 0 ? s_blue : number % 10 == 0 ? s_red : number % 5 == 0 ? s_green : new(24, 24, 24);
}
