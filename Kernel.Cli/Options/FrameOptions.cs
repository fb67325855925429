using System.CommandLine;
using Apa10x.Cli.Input;

namespace Apa10x.Cli.Options;

/// <summary>The options that encode and show share: where the pixels come from, and how they are encoded.</summary>
internal sealed class FrameOptions
{
    private readonly Option<string> _color = Values.Text("--color", "LIST", "Colours parted by commas, such as red,#F80,00FF88. They repeat to fill --pixels.");
    private readonly Option<string> _input = Values.Text("--input", "FILE|-", "A PNG, JPEG or GIF, or raw pixels. - is standard input.");
    private readonly Option<bool> _raw = Values.Flag("--raw", "Take --input as raw pixels, even if it starts like an image.");
    private readonly Option<string> _rawFormat = Values.Text("--raw-format", "NAME", "Raw pixels are rgb, bgr, rgba, bgra, rgbw, white or rgb48. Default: the chip's own.");
    private readonly SymbolOptions _symbols = new();
    private readonly ColorOptions _colors = new();
    private readonly LayoutOptions _layout = new();

    public ChipOptions Chip { get; } = new();

    /// <summary>Lists the options, with the chip and the source in front of the command's own.</summary>
    public Option[] With(params Option[] own) => [Chip.All[0], _color, _input, _layout.Pixels, .. own, .. Chip.All[1..4], .. _colors.All, .. _layout.ForMatrices, .. _symbols.All, .. Chip.All[4..], _raw, _rawFormat];

    public LedOptions ReadOptions(ParseResult parsed) => _colors.Apply(parsed, _symbols.Apply(parsed, Chip.Read(parsed))) with { Layout = _layout.ReadLayout(parsed) };

    public FrameSize? ReadSize(ParseResult parsed) => _layout.ReadSize(parsed);

    /// <summary>Checks that exactly one source was given, among ours and the command's own.</summary>
    public void RequireOneSource(ParseResult parsed, params Option<string>[] own)
    {
        Option<string>[] sources = [_color, _input, .. own];
        if (sources.Count(option => parsed.GetValue(option) is not null) != 1)
        {
            throw new UsageException($"Give the pixels with exactly one of {string.Join(", ", sources.Select(option => option.Name))}.");
        }
    }

    public FrameSource OpenSource(ParseResult parsed, FrameLimit limit, Host host)
    {
        PixelFormat chipFormat = Chip.ReadChip(parsed).PixelFormat;
        FrameSize? size = ReadSize(parsed);
        FrameSource source = parsed.Read(_color, list => ColorSource.Create(list, chipFormat, size))
            ?? InputFile.OpenFrames(parsed.GetValue(_input)!, parsed.GetValue(_raw), parsed.ReadChoice<PixelFormat>(_rawFormat) ?? chipFormat, size, limit, host);
        if (source.Format == PixelFormat.Rgbw && _colors.Apply(parsed, new()).ExtractWhite)
        {
            source.Dispose();
            throw new UsageException("--extract-white is for RGB pixels, but these have a white of their own. Leave it out; if raw input is RGB, add --raw-format rgb.");
        }

        return source;
    }
}
