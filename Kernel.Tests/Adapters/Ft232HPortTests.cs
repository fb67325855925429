using Apa10x.Ft232H;

namespace Apa10x.Tests.Adapters;

public class Ft232HPortTests
{
    private const string SetUp = "open FT1 A|configure|mode 0|mode 2|purge|AA|87|AB|87|8A|97|8D|85|800003";

    private readonly FakeFtdi _ftdi = new();

    [Fact]
    public void A_one_wire_frame_is_one_USB_write_that_leaves_the_line_low()
    {
        using var strip = new LedStrip(_ftdi.OpenPort(), Chip.Apa104, 1024);
        Assert.Equal(SetUp, string.Join('|', _ftdi.Log));
        _ftdi.Log.Clear();
        _ftdi.UsbWrites.Clear();
        strip.Show();

        // Divisor 11 is 2.5 MHz, and the frame has 9,404 bytes.
        Assert.Equal(["860B00", "11BB24", "800003"], _ftdi.Log);
        Assert.Single(_ftdi.UsbWrites);
    }

    [Fact]
    public void Timing_is_checked_at_the_clock_that_exists()
    {
        using var strip = new LedStrip(_ftdi.OpenPort(), Chip.Apa104, 1, new() { ClockHz = 2_400_000 });
        strip.Show();
        Assert.Equal(new SpiClock(30_000_000, 13), strip.Waveform!.Clock);
        Assert.Equal(83.3, strip.Waveform.MarginNs, 1);
        Assert.Contains("860C00", _ftdi.Log);

        var lacking = new LedOptions { ClockHz = 3_200_000 };
        Assert.Throws<TimingException>(() => new LedEncoder(Chip.Apa104, lacking, Ft232HPort.DefaultProfile));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(65_533)]
    [InlineData(65_534)]
    [InlineData(65_535)]
    [InlineData(65_536)]
    [InlineData(65_537)]
    public void Every_byte_near_64_KiB_arrives_once_and_the_chip_stays_in_step(int length)
    {
        using Ft232HPort port = _ftdi.OpenPort();
        port.Write(Sample.Bytes(length), 4_000_000);
        port.Write([1, 2, 3], 4_000_000);
        port.Flush();
        Assert.Equal([.. Sample.Bytes(length), 1, 2, 3], _ftdi.Wire);

        // No command is cut in two: each has one USB write, besides three to set up and one to drain.
        int commands = _ftdi.Log.Count(call => call.StartsWith("11", StringComparison.Ordinal));
        Assert.Equal(commands, _ftdi.UsbWrites.Count - 4);
    }

    [Fact]
    public void The_last_frame_is_out_before_the_port_closes()
    {
        Ft232HPort port = _ftdi.OpenPort();
        var strip = new LedStrip(port, Chip.Apa104, 10);
        strip.Show();
        Assert.Empty(_ftdi.Wire);
        strip.Dispose();

        Assert.Equal(Reference.OneWireFrame(new byte[30], resetLength: 94), _ftdi.Wire);
        Assert.Equal(("87", 0), (_ftdi.Log[^1], _ftdi.OpenContexts));
        Assert.Throws<ObjectDisposedException>(() => port.Write([1], 1000));
    }

    [Fact]
    public void A_bare_port_drains_too_and_a_mute_chip_does_not_block_it()
    {
        using (Ft232HPort port = _ftdi.OpenPort())
        {
            port.Write([7], 1_000_000);
        }

        using (Ft232HPort port = _ftdi.OpenPort())
        {
            port.Write([8], 1_000_000);
            _ftdi.IsMute = true;
        }

        Assert.Equal([7], _ftdi.Wire);
        Assert.Equal(0, _ftdi.OpenContexts);
    }

    [Theory]
    [InlineData(20, "took only 20 of 109 bytes")]
    [InlineData(-1, "did not take a write")]
    public void After_a_short_or_failed_write_the_chip_is_set_up_afresh(int result, string message)
    {
        using Ft232HPort port = _ftdi.OpenPort();
        _ftdi.NextWriteResult = result;
        Assert.Contains(message, Assert.Throws<IOException>(() => port.Write(new byte[100], 1_000_000)).Message);
        _ftdi.Log.Clear();
        port.Write([1, 2], 1_000_000);
        port.Flush();

        Assert.Equal($"{SetUp}|861D00|110100|800003|81|87", string.Join('|', _ftdi.Log));
        Assert.Equal([1, 2], _ftdi.Wire);
    }

    [Fact]
    public void After_a_replug_the_same_chip_is_opened_again()
    {
        using Ft232HPort port = _ftdi.OpenPort();
        _ftdi.Attached[0] = (0x6014, 0x0900, "OTHER");
        _ftdi.NextWriteResult = -666;
        Assert.Throws<IOException>(() => port.Write([1], 1_000_000));
        Assert.Contains("'FT1'", Assert.Throws<IOException>(() => port.Write([2], 1_000_000)).Message);

        _ftdi.Attached.Add((0x6014, 0x0900, null));
        Assert.Contains("No permission", Assert.Throws<IOException>(() => port.Write([2], 1_000_000)).Message);

        _ftdi.Attached[1] = (0x6014, 0x0900, "FT1");
        port.Write([3], 1_000_000);
        port.Flush();
        Assert.Equal([3], _ftdi.Wire);
        Assert.Equal(1, _ftdi.OpenContexts);
    }

    [Fact]
    public void The_time_out_grows_with_the_time_on_the_wire()
    {
        using Ft232HPort port = _ftdi.OpenPort();
        port.Write(new byte[50_000], 10_000);
        Assert.True(_ftdi.UsbWrites[^1].Timeout > TimeSpan.FromSeconds(40));
    }

    [Theory]
    [InlineData("NoPermission", typeof(UnauthorizedAccessException), "/etc/udev/rules.d/")]
    [InlineData("Busy", typeof(IOException), "is busy")]
    [InlineData("Failed", typeof(IOException), "could not be opened")]
    [InlineData("Opened", typeof(IOException), "does not answer in MPSSE mode: it timed out")]
    public void Each_failure_to_open_has_its_cure_and_frees_the_context(string result, Type type, string cure)
    {
        (_ftdi.OpenResult, _ftdi.IsMute) = (Enum.Parse<OpenResult>(result), true);
        Assert.Contains(cure, Assert.Throws(type, () => _ftdi.OpenPort()).Message);
        Assert.Equal(0, _ftdi.OpenContexts);
    }

    [Fact]
    public void Chips_are_chosen_by_serial_number_and_channel()
    {
        _ftdi.Attached.AddRange([(0x6010, 0x0700, "DUAL"), (0x6011, 0x0800, "QUAD"), (0x6010, 0x0500, "OLD")]);
        _ftdi.OpenPort("DUAL", FtdiChannel.B).Dispose();
        _ftdi.OpenPort("QUAD").Dispose();

        string Refusal(string? serialNumber = null, FtdiChannel channel = FtdiChannel.A) =>
            Assert.Throws<IOException>(() => _ftdi.OpenPort(serialNumber, channel)).Message;

        IEnumerable<string> opens = _ftdi.Log.Where(call => call.StartsWith("open", StringComparison.Ordinal));
        Assert.Equal(["open DUAL B", "open QUAD A"], opens);
        Assert.EndsWith("FT232H FT1, FT2232H DUAL, FT4232H QUAD.", Refusal());
        Assert.Contains("no channel B", Refusal("FT1", FtdiChannel.B));
        _ftdi.Attached.RemoveRange(0, 3);
        Assert.Contains("is attached. Plug one in", Refusal());
    }

    [LinuxFact]
    public void A_missing_library_names_its_package() => Assert.Contains(
        "apt-get install libftdi1-2",
        Assert.Throws<DllNotFoundException>(() => LibFtdi.Load(["libftdi1.so.999"])).Message);

    [Fact]
    public void The_shipped_udev_rule_is_the_one_in_the_message()
    {
        string rules = Path.Combine(Workspace.Repository, "hardware-adapters/Ft232H/60-apa10x-ftdi.rules");
        Assert.EndsWith(File.ReadLines(rules).Last(), FtdiPicker.NoPermission().Message);
    }

    [Fact]
    public void A_hundred_thousand_frames_take_no_memory_and_no_handle()
    {
        using var strip = new LedStrip(_ftdi.OpenPort(), Chip.Apa104, 30);
        _ftdi.IsRecording = false;
        Assert.Equal((0, 1), (Sample.Allocated(strip.Show, 100_000), _ftdi.OpenContexts));
    }
}
