using Apa10x.Ft232H;

namespace Apa10x.Tests.Adapters;

/// <summary>The port's Windows side, through its real native calls into the Linux build of the stand-in.</summary>
[Collection(StandInD2xx.Collection)]
public sealed class D2xxTests : IDisposable
{
    private static readonly string[] s_mixedBag =
    [
        "2 6 33 DUALA Dual RS232-HS A",
        "2 6 34 DUALB Dual RS232-HS B",
        "2 7 49 QUADA Quad RS232-HS A",
        "2 7 50 QUADB Quad RS232-HS B",
        "2 7 51 QUADC Quad RS232-HS C",
        "2 7 52 QUADD Quad RS232-HS D",
        "2 6 65 A Dual RS232-HS A",
        "2 6 66 B Dual RS232-HS B",
        "2 8 81 ENDSINB Single RS232-HS",
        "0 5 97 UART FT232R USB UART",
        "0 4 98 OLDA Dual RS232 A",
    ];

    private readonly StandInD2xx _chip = StandInD2xx.InThisProcess();

    [RigFact]
    public void Ports_are_listed_as_chips()
    {
        _chip.Attach([.. s_mixedBag, StandInD2xx.BusyFt232H]);
        Assert.Equal(
            [
                "FT2232H DUAL",
                "FT4232H QUAD",
                "FT2232H (no serial number)",
                "FT232H ENDSINB",
                "a device that another program has open",
            ],
            Ft232HPort.ListDevices(() => new D2xxContext()).Select(device => device.ToString()));
        Assert.Empty(_chip.Log);
    }

    [RigTheory]
    [InlineData("DUAL", FtdiChannel.A, 33)]
    [InlineData("DUAL", FtdiChannel.B, 34)]
    [InlineData("QUAD", FtdiChannel.B, 50)]
    [InlineData("", FtdiChannel.B, 66)]
    [InlineData("ENDSINB", FtdiChannel.A, 81)]
    public void A_serial_number_and_a_channel_pick_the_port(string serialNumber, FtdiChannel channel, int location)
    {
        _chip.Attach(s_mixedBag);
        Open(serialNumber, channel).Dispose();
        Assert.Equal([$"FT_OpenEx {location}", "FT_Close"], [_chip.Log[0], _chip.Log[^1]]);
    }

    [RigFact]
    public void A_serial_port_that_is_in_use_does_not_hide_the_only_chip()
    {
        _chip.Attach("1 5 97 UART FT232R USB UART", "2 8 17 - Single RS232-HS");
        Open().Dispose();
        Assert.Equal("FT_OpenEx 17", _chip.Log[0]);
    }

    [RigFact]
    public void The_longest_frame_is_one_write_with_time_enough()
    {
        using Ft232HPort port = Open();
        port.Write(Sample.Bytes(65_536), 10_000);
        Assert.Equal(Sample.Bytes(65_536), _chip.Wire);
        Assert.Equal("FT_Write 65545", _chip.Lines("FT_Write")[^1]);
        Assert.True(int.TryParse(_chip.Lines("FT_SetTimeouts")[^1].Split(' ')[1], out int ms) && ms > 53_000);
    }

    [RigTheory]
    [InlineData(0, "took only 54 of 109 bytes (it timed out)")]
    [InlineData(4, "did not take a write (FT_IO_ERROR)")]
    public void After_a_short_or_failed_write_the_chip_is_set_up_afresh(int status, string message)
    {
        using Ft232HPort port = Open();
        _chip.FailOnce("FT_Write", status);
        Assert.Contains(message, Assert.Throws<IOException>(() => port.Write(new byte[100], 1_000_000)).Message);
        int before = _chip.Wire.Length;
        port.Write([1, 2], 1_000_000);
        Assert.Equal([1, 2], _chip.Wire[before..]);
    }

    [RigTheory]
    [InlineData("FT_CreateDeviceInfoList", 18, "could not be listed (FT_OTHER_ERROR)")]
    [InlineData("FT_OpenEx", 3, "FT232H RIG001 is busy")]
    [InlineData("FT_OpenEx", 2, "could not be opened (FT_DEVICE_NOT_FOUND)")]
    [InlineData("FT_ResetDevice", 4, "could not be opened")]
    [InlineData("FT_SetUSBParameters", 5, "could not be put in MPSSE mode")]
    [InlineData("FT_SetChars", 4, "could not be put in MPSSE mode")]
    [InlineData("FT_SetLatencyTimer", 4, "could not be put in MPSSE mode")]
    [InlineData("FT_SetBitMode", 17, "could not be put in MPSSE mode (FT_NOT_SUPPORTED)")]
    [InlineData("FT_Purge", 4, "could not be put in MPSSE mode")]
    [InlineData("FT_SetTimeouts", 4, "did not take a write")]
    [InlineData("FT_Read", 4, "does not answer in MPSSE mode")]
    public void Each_failure_to_open_has_its_message_and_closes_the_handle(string call, int status, string message)
    {
        _chip.FailOnce(call, status);
        Assert.Contains(message, Assert.Throws<IOException>(() => Open()).Message);
        Assert.Equal(_chip.Lines("FT_OpenEx").Length, _chip.Lines("FT_Close").Length);
    }

    [RigFact]
    public void One_channel_can_be_busy_while_the_other_opens()
    {
        _chip.Attach("3 6 33 DUALA Dual RS232-HS A", "2 6 34 DUALB Dual RS232-HS B");
        Open("DUAL", FtdiChannel.B).Dispose();
        Assert.Contains("has claimed channel A", Assert.Throws<IOException>(() => Open("DUAL")).Message);
    }

    [RigFact]
    public void A_frame_takes_no_memory()
    {
        using var strip = new LedStrip(Open(), Chip.Apa104, 30);
        Assert.Equal(0, Sample.Allocated(strip.Show));
    }

    public void Dispose() => _chip.Dispose();

    private static Ft232HPort Open(string? serialNumber = null, FtdiChannel channel = FtdiChannel.A) =>
        new(() => new D2xxContext(), TimeProvider.System, serialNumber, channel);
}
