using System.Globalization;

namespace Apa10x.Spidev;

/// <summary>One Pi, as far as config.txt tells it from others.</summary>
/// <param name="Filters">The model filters that apply to it.</param>
/// <param name="HasPrimaryMiniUart">Whether its header has the mini UART, which needs a steady core clock.</param>
internal sealed record PiModel(IReadOnlyList<string> Filters, bool HasPrimaryMiniUart)
{
    public const string CompatiblePath = "/proc/device-tree/compatible";

    private const int NewStyleRevision = 1 << 23;
    private const int ComputeModule3Plus = 0x10;

    /// <summary>The models that differ from their family. A name comes before any that it starts with.</summary>
    private static readonly (SpidevBoard Board, string Name, PiModel Model)[] s_variants =
    [
        (SpidevBoard.Pi0, "model-zero-2", new(["pi0", "pi0w", "pi02"], HasPrimaryMiniUart: true)),
        (SpidevBoard.Pi0, "model-zero-w", new(["pi0", "pi0w"], HasPrimaryMiniUart: true)),
        (SpidevBoard.Pi1, "compute-module", new(["pi1", "cm1"], HasPrimaryMiniUart: false)),
        (SpidevBoard.Pi3, "3-model-a-plus", new(["pi3", "pi3+"], HasPrimaryMiniUart: true)),
        (SpidevBoard.Pi3, "3-model-b-plus", new(["pi3", "pi3+"], HasPrimaryMiniUart: true)),
        (SpidevBoard.Pi3, "3-compute-module", new(["pi3", "cm3"], HasPrimaryMiniUart: false)),
        (SpidevBoard.Pi4, "400", new(["pi4", "pi400"], HasPrimaryMiniUart: true)),
        (SpidevBoard.Pi4, "4-compute-module-s", new(["pi4", "cm4s"], HasPrimaryMiniUart: false)),
        (SpidevBoard.Pi4, "4-compute-module", new(["pi4", "cm4"], HasPrimaryMiniUart: false)),
    ];

    /// <summary>Gets the type in its revision code, if that shows.</summary>
    public long? BoardType { get; private init; }

    /// <summary>Gets the last eight digits of its serial number, if that shows.</summary>
    public long? SerialNumber { get; private init; }

    public static PiModel Read(Func<string, string?> readText, SpidevBoard board)
    {
        string compatible = readText(CompatiblePath) ?? "";
        string[] cpuInfo = (readText("/proc/cpuinfo") ?? "").Split('\n');
        long? revision = ReadHex(cpuInfo, "Revision");
        long? boardType = (revision & NewStyleRevision) > 0 ? (revision >> 4) & 0xFF : null;

        // The device tree does not tell a Compute Module 3+ from a 3.
        PiModel model = board == SpidevBoard.Pi3 && boardType == ComputeModule3Plus
            ? new(["pi3", "pi3+", "cm3+"], HasPrimaryMiniUart: false)
            : FindVariant(board, compatible) ?? GetPlainModel(board);
        return model with { BoardType = boardType, SerialNumber = ReadHex(cpuInfo, "Serial") & uint.MaxValue };
    }

    private static PiModel? FindVariant(SpidevBoard board, string compatible) => s_variants
        .Where(variant => variant.Board == board)
        .FirstOrDefault(variant => compatible.Contains($"raspberrypi,{variant.Name}", StringComparison.Ordinal))
        .Model;

    private static PiModel GetPlainModel(SpidevBoard board) =>
        new([board.ToString().ToLowerInvariant()], HasPrimaryMiniUart: board is SpidevBoard.Pi3 or SpidevBoard.Pi4);

    private static long? ReadHex(string[] cpuInfo, string name)
    {
        string? text = cpuInfo.FirstOrDefault(line => line.StartsWith(name, StringComparison.Ordinal))?.Split(':')[^1];
        return long.TryParse(text, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out long value) ? value : null;
    }
}
