using Apa10x.Simulation;

namespace Apa10x.Tests.Simulation;

/// <summary>The decoders skip checks that cannot fail on a run of bytes. That must change nothing.</summary>
public class WholeBytesTests
{
    public static TheoryData<Chip> Chips => [.. Enum.GetValues<Chip>()];

    [Theory]
    [MemberData(nameof(Chips))]
    public void Good_and_damaged_frames_decode_as_they_do_bit_by_bit(Chip chip)
    {
        var random = new Random((int)chip);
        for (int trial = 0; trial < 20; trial++)
        {
            bool invert = ChipInfo.Get(chip).Timing is not null && trial % 4 == 3;
            var encoder = new LedEncoder(chip, new() { Invert = invert });
            Rgb[] pixels = Sample.Pixels(random.Next(1, 12));
            byte[] frame = new byte[encoder.GetEncodedLength(pixels.Length)];
            encoder.Encode(pixels, frame);
            byte[] wire = [.. frame, .. frame];
            for (int fault = 0; fault < trial / 2; fault++)
            {
                wire[random.Next(wire.Length)] = (byte)random.Next(256);
            }

            double bitNs = 1e9 / encoder.RequestedClockHz * (trial % 5 == 4 ? random.Next(1, 20) / 10.0 : 1);
            var settings = new DecoderSettings(encoder.ChipInfo) { Invert = invert, StartsIdle = trial % 6 != 5 };
            List<string> expected = Decode(settings, decoder =>
            {
                for (int bit = 0; bit < 8 * wire.Length; bit++)
                {
                    decoder.SendBit((wire[bit / 8] & (0x80 >> (bit % 8))) != 0, bitNs);
                }
            });
            int cut = random.Next(wire.Length);
            List<string> actual = Decode(settings, decoder =>
            {
                decoder.Send(wire.AsSpan(..cut), bitNs);
                decoder.Send(wire.AsSpan(cut..), bitNs);
            });
            Assert.NotEmpty(expected);
            Assert.Equal(expected, actual);
        }
    }

    private static List<string> Decode(DecoderSettings settings, Action<WireDecoder> send)
    {
        List<string> frames = [];
        List<string> lights = [];
        var decoder = WireDecoder.Create(
            settings,
            frame => frames.AddRange(
                [Convert.ToHexString(frame.Wire), .. frame.Violations.Select(each => $"{each.KindAndPlace()}")]),
            (led, pixel) => lights.Add($"{led} {pixel}"));
        send(decoder);
        decoder.Finish();
        return [.. frames, .. lights];
    }
}
