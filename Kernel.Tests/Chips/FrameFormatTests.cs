using System.Runtime.InteropServices;

namespace Apa10x.Tests.Chips;

/// <summary>
/// Each chip's frames against bytes that owe nothing to the catalogue, which the simulated strip reads too.
/// </summary>
[Trait(Category.Name, Category.EveryPath)]
public class FrameFormatTests
{
    /// <summary>Either side of each vector, block and batch.</summary>
    private static readonly int[] s_lengths = [.. Enumerable.Range(0, 36), 63, 64, 65, 97, 129, 257, 513, 1030];

    private static readonly byte[] s_twoPixels = Convert.FromHexString("FF80014020" + "123456789A");

    [Theory]
    [InlineData("ucs1903", "FF8001 123456")]
    [InlineData("ucs1903-400k", "FF8001 123456")]
    [InlineData("sm16703", "FF8001 123456")]
    [InlineData("tm1809", "FF8001 123456")]
    [InlineData("tm1829", "FE8001 123456")]
    [InlineData("ws2814", "40FF8001 78123456")]
    [InlineData("ucs2904", "FF800140 12345678")]
    [InlineData("ws2805", "FF80014020 123456789A")]
    [InlineData("fw1906", "80FF01204000 3412569A7800")]
    [InlineData("ws2816", "8080FFFF0101 343412125656")]
    [InlineData("ucs8903", "FFFF80800101 121234345656")]
    [InlineData("ucs8904", "FFFF808001014040 1212343456567878")]
    [InlineData("sm16825", "FFFF8080010140402020 12123434565678789A9A 0842109F", 1)]
    [InlineData("tm1814", "20202020 DFDFDFDF 40FF8001 78123456", 32)]
    [InlineData("tm1914", "FFFFFF000000 FF8001 123456")]
    [InlineData("hd108", "00000000000000000000000000000000 FFFFFFFF80800101 FFFF121234345656 FF", 31)]
    [InlineData("lpd8806", "00 C0FF80 9A89AB 00")]
    [InlineData("lpd6803", "00000000 FE00 88CA 00")]
    [InlineData("p9813", "00000000 F40180FF EF563412 00000000")]
    [InlineData("gs8206", "FF8001 123456")]
    [InlineData("gs8208", "FF8001 123456")]
    [InlineData("tm1803", "FF8001 123456")]
    [InlineData("tm1812", "FF8001 123456")]
    [InlineData("tm1934", "FF8001 123456")]
    [InlineData("ucs2903", "FF8001 123456")]
    [InlineData("ws2818", "FF8001 123456")]
    [InlineData("ws2818b", "FF8001 123456")]
    [InlineData("ws2813b", "80FF01 341256")]
    [InlineData("ws2815b-v1", "80FF01 341256")]
    [InlineData("sk6805", "80FF01 341256")]
    [InlineData("sk6805-2025", "80FF01 341256")]
    [InlineData("sk6813", "80FF01 341256")]
    [InlineData("sk6812-rgbw-2025", "80FF0140 34125678")]
    [InlineData("apa109", "80FF0140 34125678")]
    [InlineData("sm16704", "FF800140 12345678")]
    [InlineData("tm1815b", "20202020 DFDFDFDF 40FF8001 78123456", 32)]
    [InlineData("ucs7604", "FFFFFFFFFFFF0003 030F0F0F0F0000 FF800140 12345678", 15)]
    [InlineData("apa107", "00000000 FF0180FF FF563412 0000000000")]
    public void Two_pixels_give_the_worked_frame(string name, string wire, int? gain = null)
    {
        var encoder = new LedEncoder(ChipInfo.Parse(name).Chip, new() { Gain = gain });
        PixelFormat format = encoder.ChipInfo.PixelFormat;
        byte[] pixels = Reference.Reorder(s_twoPixels, "RGBWC", format.ToString().ToUpperInvariant());
        Assert.Equal(OnLine(wire, encoder), encoder.Frame(pixels, format));
    }

    [Theory]
    [InlineData("ws2816", "8002FF010103 340712065608")]
    [InlineData("ucs8903", "FF0180020103 120634075608")]
    [InlineData("ucs8904", "FF01800201030000 1206340756080000")]
    [InlineData("sm16825", "FF018002010300000000 12063407560800000000 0842109F", 1)]
    [InlineData("hd108", "00000000000000000000000000000000 FFFFFF0180020103 FFFF120634075608 FF", 31)]
    [InlineData("lpd8806", "00 C0FF80 9A89AB 00")]
    [InlineData("lpd6803", "00000000 FE00 88CA 00")]
    public void Sixteen_bit_pixels_give_the_worked_frame(string name, string wire, int? gain = null)
    {
        Rgb48[] pixels = [new(0xFF01, 0x8002, 0x0103), new(0x1206, 0x3407, 0x5608)];

        // Dithering takes the route through floats, and leaves whole values alone.
        Assert.All(name.StartsWith("lpd", StringComparison.Ordinal) ? [false] : new[] { false, true }, dither =>
        {
            var encoder = new LedEncoder(ChipInfo.Parse(name).Chip, new() { Gain = gain, Dither = dither });
            Assert.Equal(OnLine(wire, encoder), encoder.Frame(pixels.ToBytes(), PixelFormat.Rgb48));
        });
    }

    [UnixTheory]
    [MemberData(nameof(Sample.AllChips), MemberType = typeof(Sample))]
    public void Frames_match_the_reference_between_guard_pages(Chip chip)
    {
        (LedEncoder encoder, int gain) = (Create(chip), GetGain(chip) ?? 0);
        foreach (PixelFormat format in ListFormats(encoder.ChipInfo))
        {
            int stride = format.BytesPerPixel();
            byte[] pixels = Sample.Bytes(s_lengths[^1] * stride);
            pixels.AsSpan(0, stride).Fill(0xFF);
            Light[] lights = ChipReference.Read(pixels, format);
            using var input = new GuardedMemory(pixels.Length);
            using var output = new GuardedMemory(encoder.GetEncodedLength(lights.Length));
            foreach (int count in s_lengths)
            {
                byte[] expected = ChipReference.OnLine(ChipReference.Frame(chip, lights[..count], gain), encoder);
                foreach (bool atEnd in (bool[])[false, true])
                {
                    Span<byte> source = input.Take(count * stride, atEnd), frame = output.Take(expected.Length, atEnd);
                    pixels.AsSpan(0, source.Length).CopyTo(source);
                    frame.Fill(0x5A);
                    Assert.Equal(expected.Length, encoder.Encode(source, format, frame));
                    Assert.True(frame.SequenceEqual(expected), $"{count} {format} pixels differ.");
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Sample.AllChips), MemberType = typeof(Sample))]
    public void No_chip_allocates(Chip chip)
    {
        LedEncoder encoder = Create(chip);
        PixelFormat format = encoder.ChipInfo.PixelFormat;
        byte[] pixels = Sample.Bytes(300 * format.BytesPerPixel());
        byte[] frame = new byte[encoder.GetEncodedLength(300)];
        Assert.Equal(0, Sample.Allocated(() =>
        {
            foreach (double brightness in (ReadOnlySpan<double>)[1, 0.5, 0.25])
            {
                encoder.Brightness = brightness;
                encoder.Encode(pixels, format, frame);
                encoder.Encode(MemoryMarshal.Cast<byte, Rgb48>(pixels), frame);
            }
        }));
    }

    private static int? GetGain(Chip chip) => chip switch
    {
        Chip.Tm1814 or Chip.Tm1815b or Chip.Sm16825 or Chip.Hd108 => 21,
        Chip.Ucs7604 => 13,
        _ => null,
    };

    private static LedEncoder Create(Chip chip) => new(chip, new() { Gain = GetGain(chip) });

    private static PixelFormat[] ListFormats(ChipInfo chip) =>
        chip.PixelFormat == PixelFormat.White ? [PixelFormat.White]
        : chip.Format.ChannelBits == 16 ? [chip.PixelFormat, PixelFormat.Rgb48]
        : [chip.PixelFormat, PixelFormat.Bgra];

    private static byte[] OnLine(string wire, LedEncoder encoder) =>
        ChipReference.OnLine(Convert.FromHexString(wire.Replace(" ", "")), encoder);
}
