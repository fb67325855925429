namespace Apa10x.Tests.Adapters;

/// <summary>The models of the boards, with no system to ask.</summary>
public class SpidevProfileTests
{
    public static TheoryData<SpidevBoard> AllBoards => [.. Enum.GetValues<SpidevBoard>()];

    [Theory]
    [InlineData(SpidevBoard.Pi5, null, 200, new[] { 92, 84, 80, 68, 64, 32 })]
    [InlineData(SpidevBoard.Pi2, null, 250, new[] { 114, 106, 100, 84, 80, 40 })]
    [InlineData(SpidevBoard.Pi3, null, 400, new[] { 182, 168, 160, 134, 126, 64 })]
    [InlineData(SpidevBoard.Pi4, null, 500, new[] { 228, 210, 200, 168, 158, 80 })]
    [InlineData(SpidevBoard.Pi4, 550, 550, new[] { 250, 230, 220, 184, 172, 86 })]
    [InlineData(SpidevBoard.Allwinner, null, 24, new[] { 12, 10, 10, 8, 8, 4 })]
    [InlineData(SpidevBoard.Rockchip, null, 200, new[] { 92, 84, 80, 68, 64, 32 })]
    [InlineData(SpidevBoard.Rockchip, 150, 150, new[] { 70, 64, 60, 50, 48, 24 })]
    [InlineData(SpidevBoard.Beaglebone, null, 48, new[] { 22, 20, 20, 16, 15, 8 })]
    [InlineData(SpidevBoard.Amlogic, 160, 160, new[] { 128, 128, 64, 64, 64, 32 })]
    [InlineData(SpidevBoard.Jetson, null, 816, new[] { 257, 257, 257, 257, 255, 128 })]
    public void Dividers_are_rounded_up(SpidevBoard board, int? givenMegahertz, int megahertz, int[] dividers)
    {
        int[] requests = [2_200_000, 2_400_000, 2_500_000, 3_000_000, 3_200_000, 6_400_000];
        SpidevProfile profile = givenMegahertz is int given ? new(board, 0, 4096, given * 1_000_000) : new(board);
        Assert.Equal(
            dividers.Select(divider => new SpiClock(megahertz * 1_000_000, divider)),
            requests.Select(profile.GetActualClock));
    }

    [Theory]
    [InlineData(SpidevBoard.Pi4, 1, 500_000_000, 65_536)]
    [InlineData(SpidevBoard.Pi4, int.MaxValue, 500_000_000, 2)]
    [InlineData(SpidevBoard.Allwinner, 40_000, 24_000_000, 1024)]
    [InlineData(SpidevBoard.Allwinner, 12_000_000, 24_000_000, 2)]
    [InlineData(SpidevBoard.Allwinner, 20_000_000, 40_000_000, 2)]
    [InlineData(SpidevBoard.Rockchip, int.MaxValue, 200_000_000, 4)]
    [InlineData(SpidevBoard.Beaglebone, 10_000, 48_000_000, 8192)]
    [InlineData(SpidevBoard.Beaglebone, int.MaxValue, 48_000_000, 1)]
    [InlineData(SpidevBoard.Amlogic, int.MaxValue, 166_666_667, 8)]
    [InlineData(SpidevBoard.Jetson, int.MaxValue, 816_000_000, 33)]
    public void Requests_at_the_ends_give_the_nearest_clock(SpidevBoard board, int request, int baseHz, int divider) =>
        Assert.Equal(new SpiClock(baseHz, divider), new SpidevProfile(board).GetActualClock(request));

    [Theory]
    [InlineData(SpidevBoard.Allwinner, -50)]
    [InlineData(SpidevBoard.Rockchip, 50)]
    [InlineData(SpidevBoard.Beaglebone, 12.5)]
    [InlineData(SpidevBoard.Amlogic, -202)]
    [InlineData(SpidevBoard.Jetson, 49)]
    public void The_plan_for_an_unknown_board_would_have_this_margin(SpidevBoard board, double marginNs)
    {
        var unknown = new LedEncoder(Chip.Apa104, null, new SpidevProfile(SpidevBoard.Unknown));
        SpiClock real = new SpidevProfile(board).GetActualClock(unknown.RequestedClockHz);
        Assert.Equal(marginNs, new Waveform(unknown.ChipInfo.Timing!, real, unknown.Waveform!.Symbols).MarginNs, 0.5);
    }

    [Theory]
    [InlineData(SpidevBoard.Allwinner)]
    [InlineData(SpidevBoard.Rockchip)]
    [InlineData(SpidevBoard.Beaglebone)]
    [InlineData(SpidevBoard.Jetson)]
    public void A_boards_own_plan_has_a_safe_margin_and_bears_a_pause(SpidevBoard board)
    {
        Waveform waveform = new LedEncoder(Chip.Apa104, null, new SpidevProfile(board)).Waveform!;
        Assert.True(waveform is { MarginNs: >= 25, Symbols.Slots: 4 or 8 }, waveform.ToString());
    }

    [Fact]
    public void An_Amlogic_says_that_it_is_no_place_for_one_wire_LEDs()
    {
        var amlogic = new SpidevProfile(SpidevBoard.Amlogic);
        Assert.Contains("cannot carry one-wire", string.Concat(new LedEncoder(Chip.Apa104, null, amlogic).Warnings));
        Assert.Empty(new LedEncoder(Chip.Apa102, null, amlogic).Warnings);
    }

    [Theory]
    [InlineData(SpidevBoard.Pi4, 0, false, null)]
    [InlineData(SpidevBoard.Pi4, 1, true, "auxiliary controller")]
    [InlineData(SpidevBoard.Pi3, 2, true, "auxiliary controller")]
    [InlineData(SpidevBoard.Pi4, 3, true, "an idle clock follows each byte")]
    [InlineData(SpidevBoard.Pi4, 6, true, "an idle clock follows each byte")]
    [InlineData(SpidevBoard.Pi5, 1, true, null)]
    public void A_bus_with_no_DMA_is_planned_for_and_warned_of(SpidevBoard board, int bus, bool pauses, string? cause)
    {
        var encoder = new LedEncoder(Chip.Apa104, null, new SpidevProfile(board, bus));
        string? warning = encoder.Warnings.SingleOrDefault(text => text.Contains("Use SPI0", StringComparison.Ordinal));
        Assert.Equal(pauses ? 4 : 3, encoder.Waveform!.Symbols.Slots);
        Assert.Equal(cause is null, warning is null);
        Assert.Contains(cause ?? "", warning ?? "");
    }

    [Fact]
    public void A_parent_clock_is_assumed_until_it_is_given()
    {
        var assumed = new SpidevProfile(SpidevBoard.Rockchip);
        var given = new SpidevProfile(SpidevBoard.Rockchip, bus: 0, bufferSize: 4096, parentClockHz: 150_000_000);
        Assert.Equal((true, 200_000_000), (assumed.IsAssumed, assumed.ParentClockHz));
        Assert.Contains("assumed to be 200 MHz", Assert.Single(assumed.TimingWarnings));
        Assert.Equal((false, 150_000_000, 0), (given.IsAssumed, given.ParentClockHz, given.TimingWarnings.Count));
    }

    [Theory]
    [InlineData(SpidevBoard.Jetson, 0)]
    [InlineData(SpidevBoard.Jetson, 2_000_000_000)]
    [InlineData(SpidevBoard.Unknown, 24_000_000)]
    public void A_parent_clock_that_tells_nothing_is_refused(SpidevBoard board, int hertz)
    {
        ArgumentException error = Assert.ThrowsAny<ArgumentException>(() => new SpidevProfile(board, 0, 4096, hertz));
        Assert.Equal("parentClockHz", error.ParamName);
    }

    [Fact]
    public void Beyond_the_controllers_limit_the_cure_is_not_bufsiz() =>
        Assert.Contains("several ports", new SpidevProfile(SpidevBoard.Pi4).GetTransferLimitCure(65_533));

    [Theory]
    [MemberData(nameof(Sample.AllChips), MemberType = typeof(Sample))]
    public void Every_chip_has_a_plan_on_every_Pi_and_on_the_FT232H(Chip chip)
    {
        IEnumerable<SpidevBoard> boards = Enum.GetValues<SpidevBoard>().Where(board => board <= SpidevBoard.Pi5);
        Assert.All(
            [.. boards.Select(board => new SpidevProfile(board)), Ft232HPort.DefaultProfile],
            profile => Assert.True(new LedEncoder(chip, null, profile).Waveform is null or { Fits: true }));
    }

    [Theory]
    [MemberData(nameof(AllBoards))]
    public void Every_board_has_its_row_in_the_manual(SpidevBoard board)
    {
        string manual = File.ReadAllText(Path.Combine(Workspace.Repository, "docs/guides/hardware.md"));
        Assert.Matches($@"(?m)^\|[^|]*`{board.ToString().ToLowerInvariant()}`", manual);
    }
}
