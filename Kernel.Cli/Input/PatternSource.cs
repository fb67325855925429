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

    public static FrameSource Create(Pattern pattern, FrameSize size, double framesPerSecond, InstallationInfo info)
    {
        if (pattern == Pattern.Ruler || (pattern == Pattern.Rgb && FitsOrderTest(info)))
        {
            // Where outputs share pixels, the longest chain decides, and black covers no other output's marks.
            var picture = new Rgb[size.Pixels];
            foreach (int[] chain in ListChains(info).OrderBy(chain => chain.Length))
            {
                foreach ((int led, int pixel) in chain.Take(pattern == Pattern.Rgb ? ..OrderTestLength : ..).Index())
                {
                    picture[pixel] = pattern == Pattern.Rgb ? s_orderTest[led] : Mark(number: led + 1, chain.Length);
                }
            }

            return new(size, PixelFormat.Rgb, SourceKind.Still, [new([.. MemoryMarshal.AsBytes(picture.AsSpan())])]);
        }

        IEnumerable<Frame> Draw()
        {
            byte[] bytes = new byte[size.Pixels * 3];
            for (long frame = 0; ; frame++)
            {
                Span<Rgb> pixels = MemoryMarshal.Cast<byte, Rgb>(bytes.AsSpan());
                double seconds = frame / framesPerSecond;
                for (int i = 0; i < pixels.Length; i++)
                {
                    pixels[i] = pattern switch
                    {
                        Pattern.Rainbow => Rainbow(i, size, seconds),
                        Pattern.Chase => Chase(behind: (frame + pixels.Length - i) % pixels.Length),
                        _ => s_orderTest[(long)seconds % OrderTestLength],
                    };
                }

                yield return new(bytes);
            }
        }

        return new(size, PixelFormat.Rgb, SourceKind.Endless, Draw());
    }

    /// <summary>Tells how to read a pattern, given the order in which it is being sent.</summary>
    public static IEnumerable<string> Explain(Pattern pattern, InstallationInfo info, ChannelOrder order)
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

        string count = FitsOrderTest(info) ? "the first six LEDs" : "the seconds of each colour";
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

    /// <summary>Gives each output's pixels along its wire, which a pattern for counting follows.</summary>
    private static IEnumerable<int[]> ListChains(InstallationInfo info) =>
        from output in info.Outputs
        let pixels = Enumerable.Range(output.FirstLed, output.LedCount).Select(led => info.Layout?.Indices[led] ?? led)
        select pixels.Where(pixel => pixel != PixelLayout.Dark).Distinct().ToArray();

    private static bool FitsOrderTest(InstallationInfo info) =>
        ListChains(info).All(chain => chain.Length is 0 or >= OrderTestLength);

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
