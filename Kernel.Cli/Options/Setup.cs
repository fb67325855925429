namespace Apa10x.Cli.Options;

/// <summary>The settings of one run and their plan. They may have to wait for the source to tell their size.</summary>
internal sealed class Setup
{
    private readonly Host _host;
    private readonly Func<Setup> _readAgain;

    public Setup(LedSettings settings, Lanes lanes, Host host, string? configPath, Func<Setup> readAgain)
    {
        (Settings, Lanes, _host, ConfigPath, _readAgain) = (settings, lanes, host, configPath, readAgain);
        bool hasSize = settings.HasSize() || lanes.LedCount is not null;
        if (!settings.HasSize())
        {
            settings.Pixels = settings.CountPixels(lanes.LedCount ?? 0);
        }

        Info = host.Plan(settings);
        if (hasSize)
        {
            Complete();
        }
    }

    public LedSettings Settings { get; }

    public Lanes Lanes { get; }

    public string? ConfigPath { get; }

    public InstallationInfo Info { get; private set; }

    /// <summary>Gets the size of a frame, or null until a source gives it. Till then, there are no pixels.</summary>
    public FrameSize? Size { get; private set; }

    public Messages Messages => new(hasFile: ConfigPath is not null);

    /// <summary>Gives a chain whose length no setting gives that of its source.</summary>
    public void Fit(int pixels)
    {
        if (Size is null)
        {
            Settings.Pixels = pixels;
            Info = _host.Plan(Settings);
            Complete();
        }
    }

    /// <summary>Reads the settings file again, with the same flags on top.</summary>
    public LedSettings Reread()
    {
        Setup fresh = _readAgain();
        fresh.Fit(Info.PixelCount);
        return fresh.Settings;
    }

    /// <summary>Words the warnings of some ports and of the settings, each once.</summary>
    public IEnumerable<string> ListWarnings(IEnumerable<PortPlan> ports) =>
        ports.SelectMany(port => port.Warnings).Concat(Info.Warnings).Select(Messages.Describe).Distinct();

    public void Warn(IEnumerable<LedWarning> warnings) => _host.Warn(warnings.Select(Messages.Describe).Distinct());

    /// <summary>Gives the settings as a file that may be saved anywhere.</summary>
    public string ToJson()
    {
        if (Size is null)
        {
            throw new UsageException("--print-config needs the strip's length. Add --pixels N, or --matrix WxH.");
        }

        // A file's own maps have been given their full paths by loading it.
        Settings.Map = Settings.Map is null ? null : Path.GetFullPath(Settings.Map);

        // A pipe will be gone.
        if (Settings.Map?.StartsWith("/dev/", StringComparison.Ordinal) is true && Settings.Segments.Count == 0)
        {
            Settings.SpellOutWiring(Info);
        }

        return Settings.ToJson().TrimEnd();
    }

    private void Complete()
    {
        if (Lanes.Count > 1 || Lanes.IsGiven)
        {
            Lanes.Cut(Info);
            Info = _host.Plan(Settings);
        }

        int width = Info.Width ?? Info.PixelCount;
        Size = new(width, Info.Width is null ? 1 : Info.PixelCount / width, IsMatrix: Info.Width is not null);
    }
}
