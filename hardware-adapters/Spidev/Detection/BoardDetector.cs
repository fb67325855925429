using System.Globalization;
using System.Text.RegularExpressions;

namespace Apa10x.Spidev;

/// <summary>Finds out from the running system what is behind a node.</summary>
internal static partial class BoardDetector
{
    public static BusFacts Detect(ILinux linux, string path, BusSettings given)
    {
        int bus = FindBus(linux, path) ?? given.Bus ?? 0;
        var sysfs = new SysfsController(linux, bus);
        BoardModel machine = IdentifyMachine(linux);
        BoardModel found = IdentifyBoard(machine, sysfs.Compatibles);
        BoardModel board = given.Board is { } named ? BoardCatalog.Get(named) : found;
        SpiController controller = board.GetController(bus, sysfs.Compatibles);
        if (found != BoardCatalog.Unknown)
        {
            // Whatever board was named, the real controller would split a longer transfer.
            int realLimit = found.GetController(bus, sysfs.Compatibles).MaxLength;
            controller = controller with { MaxLength = Math.Min(controller.MaxLength, realLimit) };
        }

        return new(board, controller, bus, ReadBufferSize(linux))
        {
            HasDma = sysfs.HasDma() ?? controller.HasDma,
            Core = board.Core is null ? null : CoreClock.Read(linux, board.Board, shipped: board.Core),
            GivenParentHz = given.ParentClockHz,
            KnownParentHz = board.IsRaspberryPi ? null : ReadParentHz(linux, controller, sysfs, bus),
            IsBootEeprom = bus == BusFacts.BootEepromBus && IsPi5(machine, board, sysfs),
        };
    }

    public static BoardModel IdentifyMachine(ILinux linux) =>
        BoardCatalog.Identify(linux.ReadText(PiModel.CompatiblePath) ?? "");

    /// <summary>Asks the kernel first, since a link or a container may give the node any name.</summary>
    public static int? FindBus(ILinux? linux, string path)
    {
        string? kernelName = linux?.ReadDeviceNumbers(path) is { } numbers
            ? linux.ReadLinkName($"/sys/dev/char/{numbers}")
            : null;
        Match node = NodeName().Match(kernelName ?? linux?.ReadLinkName(path) ?? path);
        return node.Success ? int.Parse(node.Groups[1].Value, CultureInfo.InvariantCulture) : null;
    }

    /// <summary>The controller decides, but the Pis share theirs with each other and with other makers.</summary>
    private static BoardModel IdentifyBoard(BoardModel machine, IReadOnlyList<string> compatibles)
    {
        if (compatibles.Count == 0 || machine.Has(compatibles))
        {
            return machine;
        }

        return BoardCatalog.All.FirstOrDefault(model => !model.IsRaspberryPi && model.Has(compatibles))
            ?? BoardCatalog.Unknown;
    }

    /// <summary>Where the device tree is hidden, a Broadcom controller tells: no older Pi has a bus 10.</summary>
    private static bool IsPi5(BoardModel machine, BoardModel board, SysfsController sysfs) =>
        machine.Board == SpidevBoard.Pi5
        || board.Board == SpidevBoard.Pi5
        || (machine == BoardCatalog.Unknown && BoardCatalog.Get(SpidevBoard.Pi4).Has(sysfs.Compatibles));

    private static int? ReadParentHz(ILinux linux, SpiController controller, SysfsController sysfs, int bus)
    {
        if (controller.Parent is not { } parent)
        {
            return null;
        }

        bool isCertain = parent.IsFixed && controller.Matches(sysfs.Compatibles);
        return isCertain ? parent.UsualHz : ClockSummary.ReadParentHz(linux, parent, sysfs.DeviceName, bus);
    }

    private static int ReadBufferSize(ILinux linux)
    {
        string? text = linux.ReadText("/sys/module/spidev/parameters/bufsiz");
        return int.TryParse(text, CultureInfo.InvariantCulture, out int size) && size > 0
            ? size
            : BusFacts.DefaultBufferSize;
    }

    [GeneratedRegex(@"spidev([0-9]{1,5})\.[0-9]+$")]
    private static partial Regex NodeName();
}
