using System.Text.RegularExpressions;

namespace Apa10x.Spidev;

/// <summary>One entry for each <see cref="SpidevBoard"/>, from the drivers in Linux 6.12.</summary>
internal static partial class BoardCatalog
{
    private static readonly SpiController s_piMain = new()
    {
        Compatibles = ["brcm,bcm2835-spi"],
        Divider = ClockDivider.Even(65_536),
        MaxLength = 65_532,
        DmaLength = 96,
        IsGapless = true,
    };

    private static readonly SpiController s_piAuxiliary = s_piMain with
    {
        Compatibles = ["brcm,bcm2835-aux-spi"],
        Buses = [1, 2],
        Divider = ClockDivider.Even(8192),
        HasDma = false,
        IsGapless = false,
        OneWireFault = "is this Pi's auxiliary controller. It has no DMA and pauses every three bytes, "
            + "which garbles one-wire LEDs.",
    };

    private static readonly SpiController s_pi5 = new()
    {
        Compatibles = ["snps,dw-apb-ssi"],
        Parent = new(200_000_000) { IsFixed = true },
        Divider = ClockDivider.Even(65_534),
    };

    private static readonly SpiController s_allwinner = new()
    {
        Compatibles = ["allwinner,sun8i-h3-spi"],
        Parent = new(24_000_000, "mod") { NameStems = ["spi"], IsRaised = true },
        Divider = ClockDivider.Even(512).ThenPowersOfTwo(32_768),
        MaxHz = 100_000_000,
        MaxLength = 0xFF_FFFE,
        DmaLength = 65,
    };

    private static readonly SpiController s_rockchip = new()
    {
        Compatibles = ["rockchip,*-spi"],
        Parent = new(200_000_000, "spiclk") { NameStems = ["clk_spi", "sclk_spi"] },
        Divider = ClockDivider.Even(65_534),
        MaxHz = 50_000_000,
        MaxLength = 65_535,
        DmaLength = 64,
    };

    private static readonly SpiController s_ti = new()
    {
        Compatibles = ["ti,omap2-mcspi", "ti,omap4-mcspi"],
        Parent = new(48_000_000) { IsFixed = true },
        Divider = ClockDivider.Whole(4096).ThenPowersOfTwo(32_768),
        MaxLength = 65_535,
        DmaLength = 160,
    };

    private static readonly SpiController s_amlogic = new()
    {
        Compatibles = ["amlogic,meson-gx-spicc"],
        Parent = new(166_666_667, "core"),
        Divider = ClockDivider.PowersOfTwo(4, 512),
        MaxHz = 30_000_000,
        HasDma = false,
        OneWireFault = "cannot carry one-wire LEDs reliably: an Amlogic controller has no DMA and stalls every "
            + "15 or 16 bytes, at times for over 50 microseconds, which latches part of a frame.",
    };

    private static readonly SpiController s_tegra = new()
    {
        Compatibles = ["nvidia,tegra*-spi"],
        Parent = new(408_000_000, "spi") { IsOneLevelUp = true },
        Divider = ClockDivider.HalfSteps(257),
        MaxHz = 25_000_000,
        MaxLength = 16_384,
        DmaLength = 257,
    };

    /// <summary>Gets the model of any other board. It is given a Pi's limits.</summary>
    public static BoardModel Unknown { get; } =
        new(SpidevBoard.Unknown, "not modelled", new SpiController { MaxLength = 65_532, DmaLength = 96 });

    /// <summary>Gets the boards. A Pi that shares its processor with another family comes before that family.</summary>
    public static IReadOnlyList<BoardModel> All { get; } =
    [
        new(SpidevBoard.Pi0, "Raspberry Pi Zero", s_piMain, s_piAuxiliary)
        {
            MachineMarks = ["raspberrypi,model-zero"],
            Aliases = ["0", "0w", "02", "02w", "zero", "zerow", "zerowh", "zero2", "zero2w", "zero2wh", "cm0"],
            Core = new(400, 250),
            LastBus = 2,
        },
        new(SpidevBoard.Pi1, "Raspberry Pi 1", s_piMain, s_piAuxiliary)
        {
            MachineMarks = ["brcm,bcm2835"],
            Aliases = ["1", "1a+", "1b", "1b+", "cm1"],
            Core = new(250, 250),
            LastBus = 2,
        },
        new(SpidevBoard.Pi2, "Raspberry Pi 2", s_piMain, s_piAuxiliary)
        {
            MachineMarks = ["raspberrypi,2-model", "brcm,bcm2836"],
            Aliases = ["2", "2b"],
            Core = new(250, 250),
            LastBus = 2,
        },
        new(SpidevBoard.Pi3, "Raspberry Pi 3", s_piMain, s_piAuxiliary)
        {
            MachineMarks = ["brcm,bcm2837"],
            Aliases = ["3", "3+", "3a+", "3b", "3b+", "cm3", "cm3+"],
            Core = new(400, 250),
            LastBus = 2,
        },
        new(
            SpidevBoard.Pi4,
            "Raspberry Pi 4",
            s_piMain,
            s_piAuxiliary,
            s_piMain with { Buses = [3, 4, 5, 6], HasDma = false })
        {
            MachineMarks = ["brcm,bcm2711"],
            Aliases = ["4", "4b", "400", "cm4", "cm4s"],
            Core = new(500, 200),
            LastBus = 6,
        },
        new(SpidevBoard.Pi5, "Raspberry Pi 5", s_pi5)
        {
            MachineMarks = ["brcm,bcm2712"],
            Aliases = ["5", "5b", "500", "500+", "cm5"],
            LastBus = 5,
        },
        new(
            SpidevBoard.Allwinner,
            "Allwinner",
            s_allwinner,
            s_allwinner with { Compatibles = ["allwinner,sun6i-a31-spi"], DmaLength = 129 },
            s_allwinner with { Compatibles = ["allwinner,sun50i-r329-spi"], Parent = null, Divider = null }),
        new(SpidevBoard.Rockchip, "Rockchip", s_rockchip),
        new(
            SpidevBoard.Beaglebone,
            "TI",
            s_ti,
            s_ti with { Compatibles = ["ti,am654-mcspi"], Parent = new(48_000_000), MaxLength = 4095 })
        {
            Aliases = ["bbb", "beagleboneblack", "pocketbeagle"],
        },
        new(
            SpidevBoard.Amlogic,
            "Amlogic",
            s_amlogic,
            s_amlogic with
            {
                Compatibles = ["amlogic,meson-axg-spicc"],
                Divider = ClockDivider.Even(512),
                MaxHz = 80_000_000,
            },
            s_amlogic with
            {
                Compatibles = ["amlogic,meson-g12a-spicc"],
                Parent = null,
                Divider = null,
                MaxHz = 166_666_666,
            }),
        new(SpidevBoard.Jetson, "NVIDIA Tegra", s_tegra)
        {
            MachineMarks = ["nvidia,tegra"],
            Aliases = ["jetsonnano", "tegra"],
        },
        Unknown,
    ];

    /// <summary>Finds the board from the device tree's list of what the machine is compatible with.</summary>
    public static BoardModel Identify(string compatible) =>
        All.FirstOrDefault(model => model.MachineMarks.Any(compatible.Contains)) ?? Unknown;

    /// <summary>Turns a name such as zero2w or "Raspberry Pi 4 Model B" into a board's own, or leaves it.</summary>
    public static string ResolveAlias(string name)
    {
        string key = Decoration().Replace(name.ToLowerInvariant(), "");
        return All.FirstOrDefault(model => model.Aliases.Contains(key))?.Board.ToString().ToLowerInvariant() ?? name;
    }

    public static BoardModel Get(SpidevBoard board) =>
        All.FirstOrDefault(model => model.Board == board)
        ?? throw new ArgumentOutOfRangeException(nameof(board), board, "Use a named SpidevBoard value.");

    [GeneratedRegex("^(raspberry[-_ ]?|ras|r)?pi|model|[-_ ]")]
    private static partial Regex Decoration();
}
