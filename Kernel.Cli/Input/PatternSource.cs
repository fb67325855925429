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

    public static FrameSource Create(
        Pattern pattern, FrameSize size, double framesPerSecond, PixelLayout? layout = null)
    {
        // A pattern for counting follows the chain, and not the image.
        int[]? chain = layout?.Indices.Where(index => index != PixelLayout.Dark).Distinct().ToArray();
        bool isStill = pattern == Pattern.Ruler
            || (pattern == Pattern.Rgb && (chain?.Length ?? size.Pixels) >= OrderTestLength);

        IEnumerable<Frame> Draw()
        {
            byte[] bytes = new byte[size.Pixels * 3];
            int count = isStill && chain is not null ? chain.Length : size.Pixels;
            for (long frame = 0; frame == 0 || !isStill; frame++)
            {
                Span<Rgb> pixels = MemoryMarshal.Cast<byte, Rgb>(bytes.AsSpan());
                double seconds = frame / framesPerSecond;
                for (int i = 0; i < count; i++)
                {
                    pixels[isStill ? chain?[i] ?? i : i] = pattern switch
                    {
                        Pattern.Rainbow => Rainbow(i, size, seconds),
                        Pattern.Chase => Chase(behind: (frame + count - i) % count),
                        Pattern.Ruler => Mark(number: i + 1, last: count),
                        _ when isStill => i < OrderTestLength ? s_orderTest[i] : default,
                        _ => s_orderTest[(long)seconds % OrderTestLength],
                    };
                }

                yield return new(bytes);
            }
        }

        return new(size, PixelFormat.Rgb, isStill ? SourceKind.Still : SourceKind.Endless, Draw());
    }

    /// <summary>Tells how to read a pattern, given the order in which it is being sent.</summary>
    public static IEnumerable<string> Explain(Pattern pattern, int pixelCount, ChannelOrder order)
    {
        if (pattern == Pattern.Ruler)
        {
            yield return "Counting from 1, every 5th LED is green, every 10th red and every 100th blue. "
                + "The last is yellow.";
        }

        if (pattern != Pattern.Rgb || order.ColorOrder is not { } sent)
        {
            yield break;
        }

        string count = pixelCount >= OrderTestLength ? "the first six LEDs" : "the seconds of each colour";
        yield return $"Count {count}, and pass the order that matches:";
        foreach (ColorOrder real in Enum.GetValues<ColorOrder>())
        {
            // A colour goes out at its place in the sent order, and lights whichever LED the strip has at that place.
            ChannelOrder strip = order.With(real);
            string Seen(char channel) =>
                strip.Letters[order.Letters.IndexOf(channel)] switch { 'R' => "red", 'G' => "green", _ => "blue" };

            string mark = real == sent ? " (as now)" : "";
            yield return $"  1 {Seen('R')}, 2 {Seen('G')}, 3 {Seen('B')}: --order {strip}{mark}";
        }

        if (order.HasWhite)
        {
            yield return "If some are white, the strip has its white at another place: move the w in --order.";
        }
    }

    private static Rgb Rainbow(int index, FrameSize size, double seconds)
    {
        int diagonal = (index % size.Width) + (index / size.Width);
        return Rgb.FromHsv((360.0 * diagonal / (size.Width + size.Height - 1)) - (RainbowDegreesPerSecond * seconds));
    }

    private static Rgb Chase(long behind) => Rgb.FromHsv(0, 0, behind < ChaseTail ? Math.Pow(0.5, behind) : 0);

    private static Rgb Mark(int number, int last) => number switch
    {
        _ when number == last => new(255, 255, 0),
        _ when number % 100 == 0 => s_blue,
        _ when number % 10 == 0 => s_red,
        _ when number % 5 == 0 => s_green,
        _ => new(24, 24, 24),
    };
}
