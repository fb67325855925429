using Apa10x.Dpi;
using Apa10x.Spidev;

namespace Apa10x.Devices;

/// <summary>Reads what an output's settings say of the board behind its port.</summary>
internal static class Boards
{
    /// <summary>A Pi's parallel display output, which carries lanes and is no SPI port.</summary>
    public const string Dpi = "dpi";

    public const string Ft232H = "ft232h";

    public static IReadOnlyList<string> All { get; } =
    [
        .. BoardCatalog.All.Where(model => model != BoardCatalog.Unknown).Select(GetName),
        Ft232H,
        Dpi,
        GetName(BoardCatalog.Unknown),
    ];

    public static string? ReadName(OutputPlan output)
    {
        string? name;
        try
        {
            name = output.Board is null ? null : ValueParser.Choice(output.Board, All);
        }
        catch (FormatException error)
        {
            throw output.Refuse(nameof(OutputSettings.Board), error.Message);
        }

        if (name is Ft232H or Dpi)
        {
            RefuseBusSettings(output, $"does not describe \"board\" {name}. Leave it out.");
        }

        return name;
    }

    /// <summary>Gives the Raspberry Pi that an output names, or null if it names none.</summary>
    public static DpiBoard? ReadDpiBoard(OutputPlan output) => ReadName(output) switch
    {
        "pi0" or "pi1" or "pi2" or "pi3" => DpiBoard.Pi0To3,
        "pi4" => DpiBoard.Pi4,
        "pi5" => DpiBoard.Pi5,
        _ => null,
    };

    /// <summary>Reads what was said of a spidev bus. The board must not be the FT232H or the DPI output.</summary>
    public static BusSettings ReadBus(OutputPlan output) => output.Bus is < 0 or > short.MaxValue
        ? throw output.Refuse(
            nameof(OutputSettings.Bus), $"{output.Bus} is out of range; give a value from 0 to {short.MaxValue}.")
        : new(ReadName(output) is { } name ? ValueParser.Choice<SpidevBoard>(name) : null,
            output.Bus,
            output.ParentClockHz);

    /// <summary>Models the named board, with a bufsiz that is as large as needed.</summary>
    public static ISpiProfile? ReadProfile(OutputPlan output)
    {
        switch (ReadName(output))
        {
            case null:
                RefuseBusSettings(output, "describes a board, but none is named. Add \"board\".");
                return null;
            case Ft232H:
                return Ft232HPort.DefaultProfile;
            case Dpi:
                throw output.Refuse(
                    nameof(OutputSettings.Board),
                    "\"board\" dpi is no SPI port: it sends parallel strips. Use it with --lanes in timing or show.");
            default:
                return ModelBus(output);
        }
    }

    /// <summary>Gives an encoder's warnings, and one more if its frame is too long for the board as shipped.</summary>
    public static string[] FindWarnings(LedEncoder encoder, int pixels, ISpiProfile? profile) =>
        [.. encoder.Warnings.Append(encoder.DescribeTooLong(pixels, AsShipped(profile))).OfType<string>()];

    /// <summary>Gives a modelled board with the bufsiz that it is shipped with.</summary>
    public static ISpiProfile? AsShipped(ISpiProfile? profile) =>
        profile is SpidevProfile spidev ? new SpidevProfile(spidev.Board) : profile;

    /// <summary>Refuses all that describes a board, where none matters.</summary>
    public static void RefuseBoard(OutputPlan output, string reason)
    {
        if (output.Board is not null)
        {
            throw output.Refuse(nameof(OutputSettings.Board), $"{reason} Leave \"board\" out.");
        }

        RefuseBusSettings(output, $"describes an SPI bus. {reason} Leave it out.");
    }

    /// <summary>Refuses the settings that only a spidev bus has, with a reason that follows the key.</summary>
    public static void RefuseBusSettings(OutputPlan output, string reason)
    {
        if (output.Bus is not null)
        {
            throw output.Refuse(nameof(OutputSettings.Bus), $"\"bus\" {reason}");
        }

        if (output.ParentClockHz is not null)
        {
            throw output.Refuse(nameof(OutputSettings.ParentClockHz), $"\"parentClockHz\" {reason}");
        }
    }

    private static string GetName(BoardModel model) => model.Board.ToString().ToLowerInvariant();

    private static SpidevProfile ModelBus(OutputPlan output)
    {
        BusSettings given = ReadBus(output);
        BusFacts facts = BusFacts.AsShipped(given.Board!.Value, given.Bus ?? 0, bufferSize: int.MaxValue);
        string? problem = facts.IsBootEeprom ? SpidevErrors.DescribeBootEeprom($"\"bus\" {facts.Bus}")
            : facts.Bus > facts.Board.LastBus
                ? $"a {facts.Board.Name} has no SPI{facts.Bus}. Give a bus from 0 to {facts.Board.LastBus}."
            : null;
        return problem is null
            ? new SpidevProfile(facts with { GivenParentHz = given.ParentClockHz })
            : throw output.Refuse(nameof(OutputSettings.Bus), problem);
    }
}
