using Apa10x.Dpi;

namespace Apa10x.Tests.Lanes;

[Trait(Category.Name, Category.EveryPath)]
public class DpiPainterTests
{
    private const uint Untouched = 0xDEAD_BEEF;

    /// <summary>At these clocks the part that changes is from under one vector to several wide.</summary>
    [Theory]
    [InlineData(2_400_000, 3)]
    [InlineData(14_400_000, 18)]
    [InlineData(38_400_000, 48)]
    [InlineData(96_000_000, 120)]
    public void A_frame_writes_only_the_pixels_between_the_fall_of_a_zero_and_of_a_one(int clockHz, int period)
    {
        const int BitsPerLine = 7, Lines = 8;
        int[] lengths = [2, 1, 2, 2, 0, 2, 1, 2, 2, 2];
        var mode = new DpiMode(clockHz, (BitsPerLine * period) - 1, BitsPerLine * period, Lines, TotalHeight: 100);
        var plan = DpiPlan.ForMode(new(Chip.Ws2812b, lengths, options: null), mode, "DPI-1");
        DpiWaveform wave = plan.Waveform;
        Assert.Equal(period, wave.Period);

        int pitch = mode.Width + 3;
        uint[] picture = [.. Enumerable.Repeat(Untouched, pitch * Lines)];
        uint[] expected = [.. picture];
        byte[] planes = Sample.Bytes(plan.Request.Encoder.EncodedLength);
        for (int bit = 0; bit < 48; bit++)
        {
            int start = (bit / BitsPerLine * pitch) + (bit % BitsPerLine * period);
            uint tenLanes = BitConverter.ToUInt32(planes, 4 * bit) & 0x3FF;
            Array.Fill(expected, tenLanes, start + wave.ZeroHigh, wave.OneHigh - wave.ZeroHigh);
        }

        new DpiPainter(plan, pitch).Paint(planes, picture);
        Assert.Equal(expected, picture);
    }
}
