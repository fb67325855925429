using System.Drawing;

namespace Apa10x.Tests.Encoders;

public class Apa102Tests
{
    [Fact]
    public void Default_frame_is_level_31_in_BGR_with_zeros_at_the_end()
    {
        byte[] frame = new byte[Apa102Encoder.GetEncodedLength(1)];
        Assert.Equal(13, Apa102Encoder.Encode([new Rgb(1, 2, 3)], frame));
        Assert.Equal("00000000" + "FF030201" + "0000000000", Convert.ToHexString(frame));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(33)]
    [InlineData(64)]
    public void The_sheets_frame_equals_that_of_dotnet_iot(int count)
    {
        Rgb[] pixels = Sample.Pixels(count);
        byte[] alphas = Sample.Bytes(count, seed: 2);
        using var device = new FakeSpiDevice();
        using var peer = new Iot.Device.Apa102.Apa102(device, count);
        for (int i = 0; i < count; i++)
        {
            peer.Pixels[i] = Color.FromArgb(alphas[i], pixels[i].R, pixels[i].G, pixels[i].B);
        }

        peer.Flush();
        byte[] frame = new byte[Apa102Encoder.GetEncodedLength(count, EndFrame.Ones)];
        Apa102Encoder.Encode(pixels, frame, [.. alphas.Select(alpha => (byte)(alpha >> 3))], endFrame: EndFrame.Ones);
        Assert.Equal(device.Writes.Single(), frame);
    }

    [Fact]
    public void Bad_values_are_refused_by_name_before_anything_is_written()
    {
        byte[] frame = Sample.Bytes(100);
        var pixels = new Rgb[3];
        Assert.Throws<ArgumentOutOfRangeException>("level", () => Apa102Encoder.Encode(pixels, frame, 32));
        Assert.Throws<ArgumentOutOfRangeException>("level", () => Apa102Encoder.TryEncode(pixels, frame, out _, -1));
        var error = Assert.Throws<ArgumentOutOfRangeException>(() => Apa102Encoder.Encode(pixels, frame, [0, 31, 32]));
        Assert.Contains("levels[2] is 32", error.Message);
        Assert.Throws<ArgumentException>("levels", () => Apa102Encoder.Encode(pixels, frame, [0, 31]));
        Assert.Throws<ArgumentException>("destination", () => Apa102Encoder.Encode(pixels, frame, frame.AsSpan(0, 3)));
        Assert.Throws<ArgumentOutOfRangeException>(
            "order",
            () => Apa102Encoder.Encode(pixels, frame, 31, (ColorOrder)6));
        Assert.Throws<ArgumentOutOfRangeException>(
            "endFrame",
            () => Apa102Encoder.Encode(pixels, frame, 31, endFrame: (EndFrame)(-1)));
        Assert.Equal(Sample.Bytes(100), frame);
    }

    [Fact]
    public void At_512_kHz_313_pixels_reach_50_frames_a_second()
    {
        var encoder = new LedEncoder(Chip.Apa102, new() { ClockHz = 512_000 });
        Assert.True(encoder.GetMaxFrameRate(313) >= 50);
        Assert.True(encoder.GetMaxFrameRate(314) < 50);
    }

    [Fact]
    public Task Frame_snapshot()
    {
        Rgb[] pixels = [default, Sample.White, Sample.Red, new(1, 2, 3)];
        byte[] frame = new byte[Apa102Encoder.GetEncodedLength(4)];
        Apa102Encoder.Encode(pixels, frame, [0, 31, 16, 1]);
        return Verify(Snapshot.OfFrame(frame, 4, pixels, 4));
    }
}
