using System.CommandLine;
using Apa10x.Cli.Input;
using Apa10x.Cli.Input.Images;

namespace Apa10x.Cli.Options;

/// <summary>The options that encode and show share: the settings, and where the pixels come from.</summary>
internal sealed class FrameOptions
{
    private readonly Option<string> _color = Values.Text(
        "--color", "LIST", "Colours parted by commas, such as red,#F80,00FF88. They repeat to fill --pixels.");

    private readonly Option<string> _input = Values.Text(
        "--input",
        "FILE|-",
        $"A {ImageFormat.AllNames}, or raw pixels, which with --pixels are a stream of frames. - is standard input.");

    private readonly Option<bool> _raw =
        Values.Flag("--raw", "Take --input as raw pixels, whatever its name and content suggest.");

    private readonly Option<string> _rawFormat = Values.Text(
        "--raw-format",
        "NAME",
        $"Raw pixels are one of {string.Join(", ", ValueParser.GetNames<PixelFormat>())}. Default: the chip's own.");

    private readonly Option<bool> _print =
        Values.Flag("--print-config", "Print the settings file that these flags amount to, and do nothing else.");

    public SettingsOptions Settings { get; } = new(Enum.GetValues<SettingTopic>());

    public OptionGroup[] Groups =>
    [
        .. Settings.Groups,
        new(OptionGroup.MostUsed, _color, _input),
        new(OptionGroup.SettingsFile, _print),
        new("Raw input", _raw, _rawFormat),
    ];

    public PixelFormat? ReadRawFormat(ParseResult parsed) => parsed.ReadChoice<PixelFormat>(_rawFormat);

    /// <summary>Checks that exactly one source was given, among ours and the command's own.</summary>
    public void RequireOneSource(ParseResult parsed, params Option[] own)
    {
        Option[] sources = [_color, _input, .. own];
        if (sources.Count(parsed.Has) != 1)
        {
            string names = string.Join(", ", sources.Select(option => option.Name));
            throw new UsageException($"Give the pixels with exactly one of {names}.");
        }
    }

    /// <summary>Prints the settings if that was asked for. Colours or a file may give their length.</summary>
    public bool TryPrintConfig(ParseResult parsed, Setup setup, Host host, TextWriter output)
    {
        if (!parsed.GetValue(_print))
        {
            return false;
        }

        if (setup.Size is null && (parsed.Has(_color) || parsed.Has(_input)))
        {
            using FrameSource source = OpenSource(parsed, setup, FrameLimit.Encoded, host);
            setup.Fit(source.Size.Pixels);
        }

        output.WriteLine(setup.ToJson());
        IEnumerable<Option> others = parsed.CommandResult.Command.Options
            .Except([_print, .. Settings.Groups.SelectMany(group => group.Options)]);
        if (string.Join(", ", others.Where(parsed.Has).Select(option => option.Name)) is { Length: > 0 } dropped)
        {
            host.Warn($"A settings file does not hold {dropped}. Give the same again beside --config.");
        }

        return true;
    }

    public FrameSource OpenSource(ParseResult parsed, Setup setup, FrameLimit limit, Host host)
    {
        FrameSource source = parsed.Read(_color, list => ColorSource.Create(list, setup.Info.PixelFormat, setup.Size))
            ?? InputSource.Open(ReadRequest(parsed, setup, limit), host);
        bool extracts = setup.Settings.ListParts().Any(part => part.ExtractWhite is true || part.MatchWhite is true);
        if (source.Format is PixelFormat.Rgbw or PixelFormat.Rgbwc && extracts)
        {
            host.Warn(
                "These pixels have a white of their own, which they keep, so --extract-white does not extract any. "
                + "If raw input is RGB, add --raw-format rgb.");
        }

        return source;
    }

    /// <summary>Tells whether the input may keep us waiting. A named pipe has no length.</summary>
    public bool ReadsPipe(ParseResult parsed) =>
        parsed.GetValue(_input) is { } path && (path == "-" || path.StartsWith("/dev/", StringComparison.Ordinal)
            || (File.Exists(path) && new FileInfo(path).Length == 0));

    private InputRequest ReadRequest(ParseResult parsed, Setup setup, FrameLimit limit)
    {
        bool isMixed = setup.Info.Chips.DistinctBy(chip => chip.PixelFormat).Count() > 1;
        PixelFormat usualFormat = isMixed ? PixelFormat.Rgb : setup.Info.PixelFormat;
        return new(parsed.GetValue(_input)!, ReadRawFormat(parsed) ?? usualFormat, setup.Size, limit)
        {
            IsRaw = parsed.GetValue(_raw),
            HasMap = setup.Settings.Map is not null,
            Gamma = setup.Settings.Gamma ?? 1,
        };
    }
}
