using Apa10x.Cli.Captures;
using Apa10x.Simulation;

namespace Apa10x.Tests.Captures;

/// <summary>Sampling resolution, and frames that a capture cuts off.</summary>
public class CaptureTimingTests
{
    private static readonly byte[] s_wire = Sample.Bytes(48);

    [Theory]
    [InlineData(Chip.Ws2812b, 4, 1, true)]
    [InlineData(Chip.Ws2812b, 4, 10, false)]
    [InlineData(Chip.Ws2812b, 6, 1, false)]
    [InlineData(Chip.Ws2812, 12, 1, false)]
    [InlineData(Chip.Ws2812, 24, 0.1, true)]
    [InlineData(Chip.Ws2812, 24, 1, false)]
    public void A_good_wire_stays_good_when_sampled(Chip chip, int megahertz, double tickNs, bool statesRate)
    {
        // Each time is near an edge of its window, so that sampling pushes some measurements out.
        double[] edges = chip == Chip.Ws2812b
            ? Capture.Edges(s_wire, 310, 940, 1263)
            : Capture.Edges(s_wire, 495, 845, 1303);
        string comment = statesRate ? $"$comment\n  Acquisition with 1/8 channels at {megahertz} MHz\n$end\n" : "";
        string vcd = comment + Capture.Header.Replace("1 ns", $"{tickNs * 1000} ps")
            + Capture.Changes(edges, tickNs, 1000.0 / megahertz);

        Capture.AssertClean(s_wire, Capture.Decode(vcd, chip));
        Assert.NotEmpty(Capture.Decode(vcd, chip, new(SampleRateHz: 2e9))[0].Violations);
    }

    [Fact]
    public void Zeros_that_measure_longer_than_their_window_are_still_zeros()
    {
        // At 4 MHz these zeros measure 250 or 500 ns, and the chip's two windows meet at 450.
        string vcd = Capture.Header + Capture.Changes(Capture.Edges(s_wire, 430, 850, 1310), sampleNs: 250);
        Assert.Equal(s_wire, Assert.Single(Capture.Decode(vcd, Chip.Sk6812Rgbw)).Wire);
    }

    [Fact]
    public void A_guessed_bit_is_not_blamed_for_the_low_of_the_other_symbol()
    {
        string vcd = Capture.Header + Capture.Changes(Capture.Edges(s_wire, 417, 833, 1250), sampleNs: 1000 / 3.0);
        Assert.Empty(Capture.Decode(vcd, options: new(SampleRateHz: 3e6))[0].Violations);
    }

    [Theory]
    [InlineData(200, 800, 1200, ViolationKind.T0H)]
    [InlineData(420, 1050, 1400, ViolationKind.T1H)]
    [InlineData(625, 1250, 1875, ViolationKind.T1H)]
    public void The_grid_of_an_exact_waveform_excuses_nothing(
        double zeroNs, double oneNs, double periodNs, ViolationKind kind)
    {
        string vcd = Capture.Header + Capture.Changes(Capture.Edges(s_wire, zeroNs, oneNs, periodNs));
        Assert.Contains(Capture.Decode(vcd)[0].Violations, violation => violation.Kind == kind);
    }

    [Fact]
    public void One_bad_pulse_is_found_where_it_is()
    {
        double[] edges = Capture.Edges(new byte[6], 400, 800, 1200);
        edges[(2 * 30) + 1] -= 200;
        TimingViolation found = Assert.Single(Capture.Decode(Capture.Header + Capture.Changes(edges))[0].Violations);
        Assert.Equal((ViolationKind.T0H, 1, 6, 136_000), (found.Kind, found.Pixel, found.Bit, found.TimeNs));
    }

    [Fact]
    public void A_fault_beyond_the_resolution_is_still_reported()
    {
        string vcd = Capture.Header + Capture.Changes(Capture.Edges(s_wire, 400, 1400, 1810), sampleNs: 125);
        Assert.Contains(Capture.Decode(vcd)[0].Violations, violation => violation.Kind == ViolationKind.T1H);
    }

    [Fact]
    public void Frames_cut_off_at_either_end_are_partial_and_no_violation()
    {
        double[] edges =
        [
            .. Capture.Edges(s_wire, startNs: (-29 * 1250) + 100)[58..],
            .. Capture.Edges(s_wire, startNs: 1e6),
            .. Capture.Edges(s_wire, startNs: 2e6)[..101],
        ];
        List<DecodedFrame> frames = Capture.Decode(Capture.Header + Capture.Changes(edges, tailNs: 50));

        Assert.Equal([true, false, true], frames.Select(frame => frame.IsPartial));
        Assert.Equal([s_wire[6..], s_wire, s_wire[..6]], frames.Select(frame => frame.Wire));
        Assert.All(frames, frame => Assert.Empty(frame.Violations));
    }

    [Fact]
    public void A_file_that_ends_on_its_last_edge_keeps_its_last_pixel()
    {
        string vcd = Capture.Header + Capture.Changes(Capture.Edges(s_wire));
        DecodedFrame frame = Assert.Single(Capture.Decode(vcd[..vcd.LastIndexOf('#')]));
        Assert.Equal(s_wire, frame.Wire);
        Assert.Equal((true, 0), (frame.IsPartial, frame.Violations.Length));
    }

    [Fact]
    public void A_file_cut_inside_its_last_line_gives_a_partial_frame()
    {
        string vcd = Capture.Header + Capture.Changes(Capture.Edges(s_wire));
        int insideStamp = vcd.IndexOf("#300000", StringComparison.Ordinal) + 3;
        Assert.True(Assert.Single(Capture.Decode(vcd[..insideStamp])).IsPartial);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 3)]
    [InlineData(11, 6)]
    public void Bytes_with_no_reset_in_front_keep_their_whole_pixels(int bytesCut, int wireBytesLost)
    {
        List<DecodedFrame> frames = DecodeSpi(Reference.OneWireFrame(s_wire)[(90 + bytesCut)..], 2.4e6, Chip.Apa104);
        Assert.Equal(s_wire[wireBytesLost..], Assert.Single(frames).Wire);
        Assert.Equal((true, 0), (frames[0].IsPartial, frames[0].Violations.Length));
    }

    [Fact]
    public void An_end_frame_of_black_words_is_no_violation()
    {
        byte[] frame = [0, 0, 0, 0, .. Reference.Apa102Pixels(Sample.Bytes(60 * 3), _ => 31), 0xFF, 0, 0, 0];
        List<DecodedFrame> frames = DecodeSpi([.. frame, .. frame], 4e6, Chip.Apa102);
        Assert.Equal([0, 0], frames.Select(each => each.ViolationCount));
    }

    [Fact]
    public void A_clocked_frame_cut_at_either_end_is_partial()
    {
        byte[] frame = Reference.Apa102Frame(Sample.Bytes(30));
        List<DecodedFrame> frames = DecodeSpi([.. frame[9..], .. frame, .. frame[..14]], 4e6, Chip.Apa102);
        Assert.Equal(
            [(true, 0, 0), (false, 10, 0), (true, 2, 0)],
            frames.Select(each => (each.IsPartial, each.Pixels.Length, each.Violations.Length)));
    }

    private static List<DecodedFrame> DecodeSpi(byte[] bytes, double clockHz, Chip chip)
    {
        List<DecodedFrame> frames = [];
        CaptureDecoder.DecodeSpi(new MemoryStream(bytes), clockHz, new(ChipInfo.Get(chip)), frames.Add);
        return frames;
    }
}
