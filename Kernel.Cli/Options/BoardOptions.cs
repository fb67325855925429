using System.CommandLine;

namespace Apa10x.Cli.Options;

/// <summary>The options that describe the board behind a port.</summary>
internal sealed class BoardOptions
{
    /// <summary>A Pi's parallel display output, which carries lanes and is no SPI port.</summary>
    public const string Dpi = "dpi";

    private const string Ft232H = "ft232h";

    private static readonly string[] s_boards = ["pi0", "pi1", "pi2", "pi3", "pi4", "pi5", Ft232H, Dpi, "unknown"];

    private readonly Option<string> _board =
        Values.Text("--board", "NAME", $"Whose clock divider and limits to model: {string.Join(", ", s_boards)}.");

    public Option[] All => [_board];

    /// <summary>Gives an encoder's warnings, and one more if its frame is too long for the board as shipped.</summary>
    public static string[] FindWarnings(LedEncoder encoder, int pixels, ISpiProfile? profile)
    {
        ISpiProfile? shipped = profile is SpidevProfile spidev ? new SpidevProfile(spidev.Board) : profile;
        return [.. encoder.Warnings.Append(encoder.DescribeTooLong(pixels, shipped)).OfType<string>()];
    }

    public string? ReadName(ParseResult parsed) => parsed.Read(_board, text => Values.Choice(text, s_boards));

    /// <summary>Models the named board, with a bufsiz that is as large as needed.</summary>
    public ISpiProfile? ReadProfile(ParseResult parsed) => ReadName(parsed) switch
    {
        null => null,
        Ft232H => Ft232HPort.DefaultProfile,
        Dpi => throw new UsageException(
            "--board dpi is no SPI port: it sends parallel strips. Use it with --lanes in 'apa10x timing'."),
        string board => new SpidevProfile(Values.Choice<SpidevBoard>(board), bufferSize: int.MaxValue),
    };
}
