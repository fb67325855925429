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

    private readonly Option<bool> _print =
        Values.Flag("--print-config", "Print the settings file that these flags amount to, and do nothing else.");

    private readonly PowerFlags _power = new();
    private readonly LaneOptions _lanes = new();

    private readonly SettingsOptions _settings = new(
    [
        .. ChipFlags.Wire(), .. ChipFlags.Symbols(), ChipFlags.KeepAlive(), .. ColorFlags.All(),
        .. LayoutFlags.All(pixelsHelp: "The number of pixels. Raw input is then a stream of frames."),
    ]);

    /// <summary>Lists these options and the command's own. The help has an order of its own.</summary>
    public Option[] With(params Option[] own) =>
        [.. _settings.All, _print, _color, _input, _raw, _rawFormat, _lanes.Option, .. _power.All, .. own];

    public bool PrintsConfig(ParseResult parsed) => parsed.GetValue(_print);

    public bool HasLanes(ParseResult parsed) => parsed.Has(_lanes.Option);

    public LedSettings ReadSettings(ParseResult parsed)
    {
        LedSettings settings = _settings.Read(parsed);
        SettingsOptions.RequireChip(settings);
        return settings;
    }

    /// <summary>Adds the lanes and their limits to the settings.</summary>
    public Setup ReadSetup(ParseResult parsed, LedSettings settings, Host host, params string[] laneDevices)
    {
        LaneRequest lanes = _lanes.Read(parsed, settings, laneDevices);
        double[] limits = _power.Apply(parsed, settings, Math.Max(lanes.Count, settings.Outputs.Count));
        foreach ((OutputSettings output, double limit) in settings.Outputs.Zip(limits))
        {
            output.MaxMilliamps = limit;
        }

        return new(settings, lanes with { MaxMilliamps = limits }, host);
    }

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

    /// <summary>Prints the settings. Colours or a file may give their length.</summary>
    public void PrintConfig(ParseResult parsed, Setup setup, Host host, TextWriter output)
    {
        if (setup.Size is null && (parsed.Has(_color) || parsed.Has(_input)))
        {
            using FrameSource source = OpenSource(parsed, setup, FrameLimit.Encoded, host);
            setup.Fit(source.Size);
        }

        setup.Print(output);
    }

    public FrameSource OpenSource(ParseResult parsed, Setup setup, FrameLimit limit, Host host)
    {
        FrameSource source = parsed.Read(_color, list => ColorSource.Create(list, setup.Info.PixelFormat, setup.Size))
            ?? InputSource.Open(ReadRequest(parsed, setup, limit), host);
        bool extracts = setup.Settings.ListParts().Any(part => part.ExtractWhite is true || part.MatchWhite is true);
        if (source.Format is PixelFormat.Rgbw or PixelFormat.Rgbwc && extracts)
        {
            host.Warn([
                "These pixels have a white of their own, which they keep, so --extract-white does not extract any. "
                + "If raw input is RGB, add --raw-format rgb."]);
        }

        return source;
    }

    private InputRequest ReadRequest(ParseResult parsed, Setup setup, FrameLimit limit)
    {
        string path = parsed.GetValue(_input)!;
        bool isMixed = setup.Info.Chips.DistinctBy(chip => chip.PixelFormat).Count() > 1;
        PixelFormat usualFormat = isMixed ? PixelFormat.Rgb : setup.Info.PixelFormat;
        return new(path, ReadRawFormat(parsed) ?? usualFormat, setup.Size, limit)
        {
            IsRaw = parsed.GetValue(_raw),
            HasMap = setup.Settings.Map is not null,
            Gamma = setup.Settings.Gamma ?? 1,
        };
    }
}
