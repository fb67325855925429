using System.Runtime.InteropServices;

namespace Apa10x.Benchmarks;

/// <summary>A generated class for each kind of format, with the settings of its <see cref="FormatCase"/>.</summary>
internal static partial class FormatClasses
{
    /// <summary>Gives a call that encodes a case's pixels, once it is known to give the scalar loop's frame.</summary>
    public static Func<int> Bind(FormatKind kind, FrameCase frame) => kind switch
    {
        FormatKind.Ws2805 => Bind<Ws2805, Rgbwc>(frame),
        FormatKind.Fw1906 => Bind<Fw1906, Rgbwc>(frame),
        FormatKind.Ws2816 => Bind<Ws2816, Rgb>(frame),
        FormatKind.Ucs8903 => Bind<Ucs8903, Rgb>(frame),
        FormatKind.Ucs8903Rgb48 => Bind<Ucs8903, Rgb48>(frame),
        FormatKind.Sm16825 => Bind<Sm16825, Rgbwc>(frame),
        FormatKind.Tm1814 => Bind<Tm1814, Rgbw>(frame),
        FormatKind.Tm1829 => Bind<Tm1829, Rgb>(frame),
        FormatKind.Hd108 => Bind<Hd108, Rgb>(frame),
        FormatKind.Hd108Rgb48 => Bind<Hd108, Rgb48>(frame),
        FormatKind.Lpd8806 => Bind<Lpd8806, Rgb>(frame),
        FormatKind.Lpd6803 => Bind<Lpd6803, Rgb>(frame),
        _ => Bind<P9813, Rgb>(frame),
    };

    private static Func<int> Bind<TEncoder, TPixel>(FrameCase frame)
        where TEncoder : IFrameEncoder<TPixel>
        where TPixel : unmanaged
    {
        // In code that classes share, each call of a static interface method would be looked up.
        Encode<TPixel> encode = TEncoder.Encode;
        int Run() => encode(MemoryMarshal.Cast<byte, TPixel>(frame.Input), frame.Output);

        byte[] scalar = frame.Output[..frame.Scalar()].ToArray();
        frame.Copy();
        return frame.Output[..Run()].SequenceEqual(scalar)
            ? Run
            : throw new InvalidOperationException($"{typeof(TEncoder)}: the scalar loop's frame differs from ours.");
    }

    private delegate int Encode<TPixel>(ReadOnlySpan<TPixel> pixels, Span<byte> destination);

    [OneWireEncoder(Chip.Ws2805)]
    private sealed partial class Ws2805;

    [OneWireEncoder(Chip.Fw1906)]
    private sealed partial class Fw1906;

    [OneWireEncoder(Chip.Ws2816)]
    private sealed partial class Ws2816;

    [OneWireEncoder(Chip.Ucs8903)]
    private sealed partial class Ucs8903;

    [OneWireEncoder(Chip.Sm16825, Gain = 1)]
    private sealed partial class Sm16825;

    [OneWireEncoder(Chip.Tm1814, Gain = 32)]
    private sealed partial class Tm1814;

    [OneWireEncoder(Chip.Tm1829)]
    private sealed partial class Tm1829;

    [ClockedEncoder(Chip.Hd108, Gain = 31)]
    private sealed partial class Hd108;

    [ClockedEncoder(Chip.Lpd8806)]
    private sealed partial class Lpd8806;

    [ClockedEncoder(Chip.Lpd6803)]
    private sealed partial class Lpd6803;

    [ClockedEncoder(Chip.P9813)]
    private sealed partial class P9813;
}
