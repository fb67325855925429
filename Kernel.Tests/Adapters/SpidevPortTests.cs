namespace Apa10x.Tests.Adapters;

public class SpidevPortTests
{
    [Fact]
    public void Any_node_opens_in_plain_mode_0_with_a_cautious_plan()
    {
        var linux = new FakeLinux("acme,new-board\0");
        SpidevPort port = linux.OpenPort();
        using var strip = new LedStrip(port, Chip.Apa104, 10);

        Assert.Equal([(0x40016B01u, (byte)0), (0x40016B03u, (byte)8)], linux.Settings);
        Assert.Empty(linux.Transfers);
        Assert.True(port.Profile.IsAssumed);
        Assert.Equal(4, strip.Waveform!.Symbols.Slots);
        Assert.Contains("assumed", Assert.Single(strip.Warnings));
    }

    [Fact]
    public void A_transfer_has_its_own_speed_and_no_receive_buffer()
    {
        var linux = new FakeLinux();
        using SpidevPort port = linux.OpenPort();
        port.Write([], 1);
        port.Write([1, 2, 3], 2_400_000);

        (byte[] header, byte[] data) = Assert.Single(linux.Transfers);
        Assert.Equal([1, 2, 3], data);

        // rx_buf, len, speed_hz, delay_usecs, bits_per_word and the rest.
        string[] fields = ["0000000000000000", "03000000", "009F2400", "0000", "08", "0000000000"];
        Assert.Equal(string.Concat(fields), Convert.ToHexString(header, 8, 24));
    }

    [Fact]
    public void A_frame_over_bufsiz_is_refused_at_once_with_a_size_that_works()
    {
        // At 2.381 MHz with this reset, 435 pixels are 4,095 bytes.
        var options = new LedOptions { ClockHz = 2_400_000 };
        var linux = new FakeLinux(FakeLinux.Pi4, "4096\n");
        using (var strip = new LedStrip(linux.OpenPort(), Chip.Apa104, 435, options))
        {
            strip.Show();
        }

        LedStrip OpenLonger(FakeLinux kernel) => new(kernel.OpenPort(), Chip.Apa104, 436, options);
        string message = Assert.Throws<ArgumentException>(() => OpenLonger(linux)).Message;
        Assert.All(["(435 pixels)", "spidev.bufsiz=8192", "cmdline.txt"], part => Assert.Contains(part, message));
        Assert.Equal((4095, 0), (Assert.Single(linux.Transfers).Data.Length, linux.OpenHandles));

        var raised = new FakeLinux(FakeLinux.Pi4, "8192");
        using LedStrip longer = OpenLonger(raised);
        longer.Show();
        Assert.Equal(4104, Assert.Single(raised.Transfers).Data.Length);
    }

    [Theory]
    [InlineData("4223", 4096)]
    [InlineData("4224", 4224)]
    public void The_limit_is_the_longest_transfer_that_an_arm64_kernel_takes(string bufsiz, int limit)
    {
        var linux = new FakeLinux(bufsiz: bufsiz);
        using SpidevPort port = linux.OpenPort();
        port.Write(new byte[port.MaxTransferLength], 1_000_000);
        Assert.Equal(limit, Assert.Single(linux.Transfers).Data.Length);
    }

    [Fact]
    public void A_write_of_4096_bytes_passes_and_one_more_never_reaches_the_kernel()
    {
        var linux = new FakeLinux();
        using SpidevPort port = linux.OpenPort();
        port.Write(new byte[4096], 1_000_000);

        // Any call would now give this result.
        linux.Faults.Enqueue(4097);
        IOException error = Assert.Throws<IOException>(() => port.Write(new byte[4097], 1_000_000));
        Assert.Contains("spidev.bufsiz=8192", error.Message);
        Assert.Equal((1, 1), (linux.Transfers.Count, linux.Faults.Count));
    }

    [Theory]
    [InlineData(2, typeof(FileNotFoundException), "dtparam=spi=on")]
    [InlineData(13, typeof(UnauthorizedAccessException), "usermod -aG spi")]
    [InlineData(1, typeof(UnauthorizedAccessException), "No permission")]
    [InlineData(6, typeof(IOException), "no device behind it")]
    [InlineData(12, typeof(IOException), "Lower spidev.bufsiz")]
    [InlineData(21, typeof(IOException), "is not a spidev device")]
    [InlineData(24, typeof(IOException), "errno 24")]
    public void Each_failure_to_open_has_its_cure(int errno, Type type, string cure) =>
        Assert.Contains(cure, Assert.Throws(type, () => new FakeLinux { OpenErrno = errno }.OpenPort()).Message);

    [Theory]
    [InlineData(25, "is not a spidev device")]
    [InlineData(22, "refuses SPI mode 0")]
    [InlineData(108, "has gone away")]
    public void A_failed_set_up_closes_the_node(int errno, string cure)
    {
        var linux = new FakeLinux();
        linux.Faults.Enqueue(-errno);
        Assert.Contains(cure, Assert.Throws<IOException>(() => linux.OpenPort()).Message);
        Assert.Equal(0, linux.OpenHandles);
    }

    [Theory]
    [InlineData(-90, "spidev.bufsiz=")]
    [InlineData(-22, "refuses 3 bytes at 1000 Hz")]
    [InlineData(-108, "has gone away")]
    [InlineData(-19, "has gone away")]
    [InlineData(-110, "timed out")]
    [InlineData(-5, "reported a fault")]
    [InlineData(-12, "no memory")]
    [InlineData(-14, "errno 14")]
    [InlineData(2, "only 2 of 3 bytes")]
    public void Each_failure_to_send_has_its_cure_and_the_next_write_goes_out(int result, string cure)
    {
        var linux = new FakeLinux();
        using SpidevPort port = linux.OpenPort();
        linux.Faults.Enqueue(result);
        Assert.Contains(cure, Assert.Throws<IOException>(() => port.Write([1, 2, 3], 1000)).Message);

        // An interrupted call is tried again.
        linux.Faults.Enqueue(-4);
        port.Write([4], 1000);
        Assert.Equal([4], Assert.Single(linux.Transfers).Data);
    }

    [Fact]
    public void A_hundred_thousand_frames_take_no_memory_and_no_handle()
    {
        var linux = new FakeLinux(FakeLinux.Pi4) { IsRecording = false };
        SpidevPort port = linux.OpenPort();
        using (var strip = new LedStrip(port, Chip.Apa104, 30))
        {
            Assert.Equal((0, 1), (Sample.Allocated(strip.Show, 100_000), linux.OpenHandles));
        }

        Assert.Equal(0, linux.OpenHandles);
        Assert.Throws<ObjectDisposedException>(() => port.Write([1], 1000));
    }

    [LinuxFact]
    public void Real_system_calls_refuse_a_missing_node_and_a_plain_file()
    {
        using var workspace = new Workspace();
        string file = workspace.Write("plain", [1, 2, 3]);

        Assert.Throws<FileNotFoundException>(() => SpidevPort.Open(workspace["spidev0.0"]));
        foreach (string path in new[] { file, workspace.Folder })
        {
            Assert.Contains("is not a spidev device", Assert.Throws<IOException>(() => SpidevPort.Open(path)).Message);
        }

        Assert.Equal([1, 2, 3], File.ReadAllBytes(file));
    }

    [LinuxFact]
    public void Real_system_calls_follow_a_link_to_the_boot_EEPROMs_name()
    {
        using var workspace = new Workspace();
        string link = File.CreateSymbolicLink(workspace["leds"], workspace.Write("spidev10.0", [])).FullName;
        Assert.Contains("EEPROM", Assert.Throws<IOException>(() => SpidevPort.Open(link, SpidevBoard.Pi5)).Message);
    }
}
