using Apa10x.Dpi;
using Apa10x.Spidev;

namespace Apa10x.Devices;

/// <summary>Reads what an output's settings say of the board behind its port.</summary>
internal static class Boards
{
    /// <summary>These two stand for a kind of port, and not for a computer.</summary>
    private const string Dpi = "dpi", Ft232H = "ft232h";

    private const string Board = nameof(OutputSettings.Board), Bus = nameof(OutputSettings.Bus);

    public static IReadOnlyList<string> All { get; } =
        [.. Enum.GetNames<SpidevBoard>().Select(name => name.ToLowerInvariant()), Ft232H, Dpi];

    /// <summary>Gives the kind of port to plan for, which a board may tell where the LEDs are simulated.</summary>
    public static DeviceKind ReadKind(OutputPlan output, DeviceKind device)
    {
        string? board = ReadName(output);
        DeviceKind kind = board switch
        {
            null => device,
            Dpi => DeviceKind.Dpi,
            Ft232H => DeviceKind.Ftdi,
            _ when device == DeviceKind.Dpi && ReadDpiBoard(output) is not null => device,
            "pi5" when device == DeviceKind.Pio => device,
            _ => DeviceKind.Spidev,
        };
        if (device != DeviceKind.Simulated && device != kind)
        {
            throw output.Refuse(
                Board, $"`Board` {board} does not describe `Device` {output.Device}. Leave `Board` out.");
        }

        if (kind != DeviceKind.Spidev
            && new[] { Bus, nameof(OutputSettings.ParentClockHz) }.FirstOrDefault(output.Part.Has) is { } stray)
        {
            string described = board is null ? $"`Device` {output.Device}" : $"`Board` {board}";
            throw output.Refuse(stray, kind == DeviceKind.Simulated
                ? $"`{stray}` describes a board, but none is named. Add `Board`."
                : $"`{stray}` does not describe {described}. Leave it out.");
        }

        return kind;
    }

    /// <summary>Gives the Raspberry Pi that an output names, or null if it names none.</summary>
    public static DpiBoard? ReadDpiBoard(OutputPlan output) => DpiBoard.Of(ReadBoard(output));

    /// <summary>Reads what was said of a spidev bus. Its number is the device's own, where that has one.</summary>
    public static BusSettings ReadBus(OutputPlan output, int? deviceBus)
    {
        LedSettings given = output.Part.Values;
        return given.Bus is int named && deviceBus is int real && named != real
            ? throw output.Refuse(Bus, $"`Bus` is {named}, but {output.Device} is on bus {real}. Leave `Bus` out.")
            : new(ReadBoard(output), deviceBus ?? given.Bus, given.ParentClockHz);
    }

    /// <summary>Refuses a bus that the board does not have, or that must not be used.</summary>
    public static BusFacts CheckBus(OutputPlan output, BusFacts facts)
    {
        string key = output.Part.Has(Bus) ? Bus : nameof(output.Device);
        string? fault = facts.IsBootEeprom ? SpidevErrors.DescribeBootEeprom($"Bus {facts.Bus}")
            : key == Bus && facts.Bus > facts.Board.LastBus
                ? $"A {facts.Board.Name} has no SPI{facts.Bus}. Give a bus from 0 to {facts.Board.LastBus}."
            : null;
        return fault is null ? facts : throw output.Refuse(key, fault);
    }

    private static SpidevBoard? ReadBoard(OutputPlan output) =>
        Enum.TryParse(ReadName(output), ignoreCase: true, out SpidevBoard board) ? board : null;

    private static string? ReadName(OutputPlan output) =>
        output.Part.Parse(Board, text => SettingText.Choice(BoardCatalog.ResolveAlias(text), All));
}
