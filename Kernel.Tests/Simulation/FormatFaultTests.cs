using Apa10x.Simulation;

namespace Apa10x.Tests.Simulation;

/// <summary>The simulated strip finds a driver's mistakes in each kind of format.</summary>
public class FormatFaultTests
{
    [Theory]
    [InlineData(Chip.Tm1814, "20202020 DFDFDFDE 40FF8001", ViolationKind.Marker, "from bit 56 on, the header has")]
    [InlineData(Chip.Tm1814, "40FF8001", ViolationKind.Length, "not 64 of header and whole pixels of 32")]
    [InlineData(Chip.Tm1914, "FF8001 123456 123456", ViolationKind.Marker, "the header has")]
    [InlineData(Chip.Tm1829, "010203 FF8001", ViolationKind.Marker, "FF, which the chip takes as a command")]
    [InlineData(Chip.Sm16825, "FF018002010340042005 08421080", ViolationKind.Marker, "has 00000, not 11111")]
    [InlineData(Chip.Sm16825, "FF018002010340042005", ViolationKind.Length, "32 of trailer")]
    [InlineData(
        Chip.P9813, "00000000 F50180FF 00000000", ViolationKind.Marker, "from bit 6 on, the pixel has 01, not 00")]
    [InlineData(Chip.P9813, "00000000 F40180FF 0000", ViolationKind.EndFrame, "ends with 16 clocks")]
    [InlineData(Chip.Lpd8806, "00 C07F80 00", ViolationKind.Marker, "from bit 8 on")]
    [InlineData(Chip.Lpd8806, "00 C0FF80", ViolationKind.EndFrame, "need 8")]
    [InlineData(Chip.Lpd6803, "0000 FE00 00", ViolationKind.StartFrame, "follows 16 zeros")]
    [InlineData(Chip.Hd108, "0000000000000000 FFFFFF0180020103 FF", ViolationKind.StartFrame, "has 128")]
    [InlineData(Chip.Hd108, "00000000000000000000000000000000 FFFFFF0180020103", ViolationKind.EndFrame, "need 1")]
    public void A_broken_frame_is_reported(Chip chip, string wire, ViolationKind kind, string message)
    {
        TimingViolation violation = Assert.Single(Send(chip, wire).Violations);
        Assert.Equal(kind, violation.Kind);
        Assert.Contains(message, violation.Description);
    }

    [Fact]
    public void Another_mode_of_the_sheet_is_no_fault() =>
        Assert.Empty(Send(Chip.Tm1914, "FFFFFA000005 FF8001").Violations);

    [Fact]
    public void All_the_bits_of_a_wide_pixel_are_read()
    {
        SimulatedStrip leds = Send(Chip.Sm16825, "FF018002010340042005 0842109F");
        Assert.Equal(new(0xFF01, 0x8002, 0x0103, 0x4004, 0x2005), leds.WidePixels[0]);
        Assert.Equal(new(0xFF, 0x80, 0x01, 0x40), leds.Pixels[0]);
    }

    [Fact]
    public void A_violation_of_an_assumed_window_says_so()
    {
        using var leds = new SimulatedStrip(Chip.Tm1809, 1);
        leds.Write(Reference.OneWireFrame(new byte[3]), 2_800_000);
        Assert.Contains(
            leds.Violations,
            each => each.Description.EndsWith("(an assumed window)", StringComparison.Ordinal));
    }

    private static SimulatedStrip Send(Chip chip, string wire)
    {
        var encoder = new LedEncoder(chip);
        using var leds = new SimulatedStrip(chip, 1);
        byte[] bytes = Convert.FromHexString(wire.Replace(" ", ""));
        leds.Write(ChipReference.OnLine(bytes, encoder), encoder.RequestedClockHz);
        return leds;
    }
}
