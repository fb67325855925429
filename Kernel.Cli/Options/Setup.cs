using Apa10x.Maps;

namespace Apa10x.Cli.Options;

/// <summary>The settings of one run, which may have to wait for the source to tell their size.</summary>
internal sealed class Setup
{
    private readonly LaneRequest _lanes;
    private readonly Host _host;

    public Setup(LedSettings settings, LaneRequest lanes, Host host)
    {
        (Settings, _lanes, _host) = (settings, lanes, host);
        if (!settings.HasSize() && lanes.Lengths is { } lengths)
        {
            (int leds, int skip, int group) = (lengths.Sum(), settings.Skip ?? 0, Math.Max(settings.Group ?? 1, 1));
            settings.Pixels = leds >= skip && (leds - skip) % group == 0 ? (leds - skip) / group : throw new UsageException(
                $"{leds} LEDs are not {skip} skipped and then groups of {group}. Make them agree.");
        }

        bool hasSize = settings.HasSize();
        settings.Pixels = hasSize ? settings.Pixels : 0;
        Info = InstallationInfo.Of(settings);
        Size = !hasSize ? null
            : Info.Width is int width ? new FrameSize(width, Info.PixelCount / width, IsMatrix: true)
            : new FrameSize(Info.PixelCount, 1, IsMatrix: false);
        CutIntoLanes();
    }

    public LedSettings Settings { get; }

    public InstallationInfo Info { get; private set; }

    /// <summary>Gets the size of a frame, or null until a source gives it. Till then, there are no pixels.</summary>
    public FrameSize? Size { get; private set; }

    public int LaneCount => _lanes.Count;

    public bool IsLimited => Settings.ListParts().Any(part => part.MaxMilliamps is not null);

    public int LedCount => Info.Layout?.Count ?? Info.PixelCount;

    /// <summary>Gives a chain whose length no setting gives that of its source.</summary>
    public void Fit(FrameSize source)
    {
        if (Size is null)
        {
            (Size, Settings.Pixels) = (source, source.Pixels);
            Info = InstallationInfo.Of(Settings);
            CutIntoLanes();
        }
    }

    /// <summary>Writes the settings as a file that may be saved anywhere.</summary>
    public void Print(TextWriter output)
    {
        if (Size is null)
        {
            throw new UsageException("--print-config needs the strip's length. Add --pixels N, or --matrix WxH.");
        }

        InstallationInfo.Of(Settings);
        if (Settings.Map is { } map && Path.GetFullPath(map) is var path)
        {
            Settings.Map = path;
            if (path.StartsWith("/dev/", StringComparison.Ordinal) && Settings.Segments.Count == 0)
            {
                // A pipe will be gone.
                Settings.SpellOutWiring(Info.Layout!);
            }
        }

        output.WriteLine(Settings.ToJson().TrimEnd());
    }

    private void CutIntoLanes()
    {
        if (Size is null || _lanes.Cut(LedCount, _host) is not { Length: > 1 } lengths)
        {
            return;
        }

        // Outputs would each inherit these, but the flags change the chain before it is cut.
        if (Settings.EditsChain())
        {
            Settings.SpellOutWiring(Info.Layout!);
        }

        Settings.Outputs = [.. lengths.Select(_lanes.CreateOutput)];
    }
}
