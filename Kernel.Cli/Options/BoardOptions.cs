using System.CommandLine;
using Apa10x.Spidev;

namespace Apa10x.Cli.Options;

/// <summary>The options that describe the board behind a port.</summary>
internal sealed class BoardOptions
{
    /// <summary>A Pi's parallel display output, which carries lanes and is no SPI port.</summary>
    public const string Dpi = "dpi";

    public const string Ft232H = "ft232h";

    private const int MaxBus = short.MaxValue;

    private static readonly string[] s_boards =
    [
        .. BoardCatalog.All.Where(model => model != BoardCatalog.Unknown).Select(GetName),
        Ft232H,
        Dpi,
        GetName(BoardCatalog.Unknown),
    ];

    private readonly Option<string> _board =
        Values.Text("--board", "NAME", $"Whose clock divider and limits to model: {string.Join(", ", s_boards)}.");

    private readonly Option<string> _bus =
        Values.Text("--bus", "N", "Which of the board's SPI buses to model: the B of /dev/spidevB.C. Default: 0.");

    private readonly Option<string> _parentClock =
        Values.Text("--parent-clock", "HZ", "The clock that the board's SPI controller divides, such as 150MHz.");

    public Option[] All => [_board, _bus, _parentClock];

    /// <summary>Gives an encoder's warnings, and one more if its frame is too long for the board as shipped.</summary>
    public static string[] FindWarnings(LedEncoder encoder, int pixels, ISpiProfile? profile)
    {
        ISpiProfile? shipped = profile is SpidevProfile spidev ? new SpidevProfile(spidev.Board) : profile;
        return [.. encoder.Warnings.Append(encoder.DescribeTooLong(pixels, shipped)).OfType<string>()];
    }

    public string? ReadName(ParseResult parsed)
    {
        string? name = parsed.Read(_board, text => ValueParser.Choice(text, s_boards));
        if (name is Ft232H or Dpi)
        {
            RefuseSpidevOptions(parsed, $"does not describe --board {name}. Leave it out.");
        }

        return name;
    }

    /// <summary>Reads what was said of a spidev bus. The board must not be the FT232H or the DPI output.</summary>
    public BusSettings ReadSettings(ParseResult parsed) => new(
        ReadName(parsed) is { } name ? ValueParser.Choice<SpidevBoard>(name) : null,
        parsed.ReadWhole(_bus, 0, MaxBus),
        parsed.Read<int?>(_parentClock, text => ValueParser.Hertz(text)));

    /// <summary>Models the named board, with a bufsiz that is as large as needed.</summary>
    public ISpiProfile? ReadProfile(ParseResult parsed)
    {
        switch (ReadName(parsed))
        {
            case null:
                RefuseSpidevOptions(parsed, "describes a board, but none is named. Add --board.");
                return null;
            case Ft232H:
                return Ft232HPort.DefaultProfile;
            case Dpi:
                throw new UsageException(
                    "--board dpi is no SPI port: it sends parallel strips. Use it with --lanes in timing or show.");
            default:
                return ModelBus(ReadSettings(parsed));
        }
    }

    /// <summary>Refuses the options that only a spidev bus has, with a reason that follows the option's name.</summary>
    public void RefuseSpidevOptions(ParseResult parsed, string reason)
    {
        if (new[] { _bus, _parentClock }.FirstOrDefault(option => parsed.GetValue(option) is not null) is { } given)
        {
            throw new UsageException($"{given.Name} {reason}");
        }
    }

    private static string GetName(BoardModel model) => model.Board.ToString().ToLowerInvariant();

    private static SpidevProfile ModelBus(BusSettings given)
    {
        BusFacts facts = BusFacts.AsShipped(given.Board!.Value, given.Bus ?? 0, bufferSize: int.MaxValue);
        if (facts.IsBootEeprom)
        {
            throw new UsageException(SpidevErrors.DescribeBootEeprom($"--bus {facts.Bus}"));
        }

        if (facts.Bus > facts.Board.LastBus)
        {
            throw new UsageException(
                $"--bus: a {facts.Board.Name} has no SPI{facts.Bus}. Give a bus from 0 to {facts.Board.LastBus}.");
        }

        return new SpidevProfile(facts with { GivenParentHz = given.ParentClockHz });
    }
}
