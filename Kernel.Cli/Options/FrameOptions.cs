using System.CommandLine;
using Apa10x.Cli.Input;
using Apa10x.Cli.Input.Images;

namespace Apa10x.Cli.Options;

/// <summary>The options that encode and show share: where the pixels come from, and how they are encoded.</summary>
internal sealed class FrameOptions
{
    private readonly Option<string> _color = Values.Text(
        "--color",
        "LIST",
        "Colours parted by commas, such as red,#F80,00FF88. They repeat to fill --pixels.");

    private readonly Option<string> _input =
        Values.Text("--input", "FILE|-", $"A {ImageFormat.AllNames}, or raw pixels. - is standard input.");

    private readonly Option<bool> _raw =
        Values.Flag("--raw", "Take --input as raw pixels, whatever its name and content suggest.");

    private readonly Option<string> _rawFormat = Values.Text(
        "--raw-format",
        "NAME",
        $"Raw pixels are one of {string.Join(", ", ValueParser.GetNames<PixelFormat>())}. Default: the chip's own.");

    private readonly SymbolOptions _symbols = new();
    private readonly ColorOptions _colors = new();
    private readonly LayoutOptions _layout =
        new(pixelsHelp: "The number of pixels. Raw input is then a stream of frames.");

    public ChipOptions Chip { get; } = new();

    public LaneOptions Lanes { get; } = new();

    /// <summary>Lists these options and the command's own. The help has an order of its own.</summary>
    public Option[] With(params Option[] own) =>
    [
        .. Chip.All, _color, _input, _raw, _rawFormat, _layout.Pixels, Lanes.Option,
        .. _layout.Wiring, .. _colors.All, .. _symbols.All, .. own,
    ];

    /// <summary>Reads the encoder's options. A chain whose length no option gives has that of the source.</summary>
    public LedOptions ReadOptions(ParseResult parsed, FrameSize? sourceSize = null)
    {
        LedOptions options = _colors.Apply(parsed, _symbols.Apply(parsed, Chip.Read(parsed)));
        return options with { Layout = _layout.ReadLayout(parsed, ReadSize(parsed) ?? sourceSize) };
    }

    public FrameSize? ReadSize(ParseResult parsed) => _layout.ReadSize(parsed, leds: Lanes.ReadSize(parsed)?.Pixels);

    public PixelFormat? ReadRawFormat(ParseResult parsed) => parsed.ReadChoice<PixelFormat>(_rawFormat);

    /// <summary>Checks that exactly one source was given, among ours and the command's own.</summary>
    public void RequireOneSource(ParseResult parsed, params Option<string>[] own)
    {
        Option<string>[] sources = [_color, _input, .. own];
        if (sources.Count(option => parsed.GetValue(option) is not null) != 1)
        {
            string names = string.Join(", ", sources.Select(option => option.Name));
            throw new UsageException($"Give the pixels with exactly one of {names}.");
        }
    }

    public FrameSource OpenSource(ParseResult parsed, FrameLimit limit, Host host)
    {
        PixelFormat chipFormat = Chip.ReadPixelFormat(parsed);
        FrameSize? size = ReadSize(parsed);
        FrameSource source = parsed.Read(_color, list => ColorSource.Create(list, chipFormat, size))
            ?? InputSource.Open(ReadRequest(parsed, chipFormat, size, limit), host);
        if (source.Format is PixelFormat.Rgbw or PixelFormat.Rgbwc && _colors.Apply(parsed, new()).ExtractWhite)
        {
            host.Warn([
                "These pixels have a white of their own, which they keep, so --extract-white does not extract any. "
                + "If raw input is RGB, add --raw-format rgb."]);
        }

        return source;
    }

    private InputRequest ReadRequest(ParseResult parsed, PixelFormat chipFormat, FrameSize? size, FrameLimit limit)
    {
        string path = parsed.GetValue(_input)!;
        PixelFormat rawFormat = ReadRawFormat(parsed) ?? chipFormat;
        return new(path, rawFormat, size, limit, VideoCommand.Write(parsed, path, size, chipFormat))
        {
            IsRaw = parsed.GetValue(_raw),
            Gamma = _colors.Apply(parsed, new()).Gamma,
        };
    }
}
