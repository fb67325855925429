using Apa10x;

/// <summary>The generator fills this class, and checks its timing at this clock while you compile.</summary>
[OneWireEncoder(Chip.Apa104, ClockHz = 2_400_000)]
public sealed partial class BarEncoder;

/// <summary>Drives a bar graph. It works with any generated or built-in encoder.</summary>
public sealed class LedBar<TEncoder>(ISpiPort port, int length)
    where TEncoder : IFrameEncoder<Rgb>
{
    private static readonly Rgb s_low = Rgb.Parse("green"), s_high = Rgb.Parse("red");

    private readonly Rgb[] _pixels = new Rgb[length];
    private readonly byte[] _frame = new byte[TEncoder.GetEncodedLength(length)];

    /// <summary>Lights a share of the bar, from 0 to 1. It allocates nothing.</summary>
    public void Show(double share)
    {
        for (int i = 0; i < _pixels.Length; i++)
        {
            double position = (i + 0.5) / _pixels.Length;
            _pixels[i] = position <= share ? Rgb.Lerp(s_low, s_high, position) : default;
        }

        TEncoder.Encode(_pixels, _frame);
        port.Write(_frame, TEncoder.ClockHz);
    }
}
