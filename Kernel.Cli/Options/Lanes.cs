namespace Apa10x.Cli.Options;

/// <summary>Cuts one chain of LEDs into outputs, and gives each output its share of the flags that are lists.</summary>
internal sealed class Lanes(LedSettings leds, Host host)
{
    private const string Terminal = "terminal";
    private const string OwnOutputs = "The settings file has its own outputs. Leave out --lanes and further devices.";

    private readonly List<(Setting Setting, object[] Values)> _lists = [];
    private int[]? _lengths;

    /// <summary>Gets or sets the number of outputs.</summary>
    public int Count { get; set; } = Math.Max(leds.Outputs.Count, 1);

    /// <summary>Gets whether <c>--lanes</c> was given.</summary>
    public bool IsGiven { get; private set; }

    /// <summary>Gets the LEDs of all lanes, if their lengths were listed.</summary>
    public int? LedCount => _lengths?.Sum();

    /// <summary>Gets the devices as the flags name them.</summary>
    public string[] Devices { get; private set; } = [];

    /// <summary>Gets whether the flags put the terminal in place of every device, also of a settings file's.</summary>
    public bool AsksForTerminal => Devices.All(device => Names.Normalize(device) is Terminal or "simulated");

    /// <summary>Gets or sets a limit for each lane, or none.</summary>
    public double[] Limits { get; set; } = [];

    /// <summary>Reads the value of <c>--lanes</c>, and gives their number.</summary>
    public int Parse(string text)
    {
        IsGiven = !leds.HasParts() ? true : throw new UsageException(OwnOutputs);
        string[] parts = text.Split(',', StringSplitOptions.TrimEntries);
        if (parts.Length == 1)
        {
            return Count = ValueParser.Whole(text, 1, LaneRules.MaxLanes);
        }

        _lengths = parts.Length <= LaneRules.MaxLanes
            ? [.. parts.Select(part => ValueParser.Whole(part, 0, LedSettings.MaxPixels))]
            : throw new FormatException($"{parts.Length} lanes are too many; list at most {LaneRules.MaxLanes}.");
        return Count = LedCount is > 0 and <= LedSettings.MaxPixels
            ? parts.Length
            : throw new FormatException($"They add up to {LedCount} LEDs; give from 1 to {LedSettings.MaxPixels}.");
    }

    public void SetDevices(string[] devices)
    {
        Devices = devices;
        if (devices is [string only])
        {
            leds.Device = Names.Normalize(only) == Terminal ? leds.Device : only;
            return;
        }

        SetEach(Setting.Find(nameof(leds.Device))!, [.. devices]);
    }

    /// <summary>Gives each lane its own value. Without <c>--lanes</c>, the first list tells their number.</summary>
    public void SetEach(Setting setting, object[] values)
    {
        Count = leds.HasParts() ? throw new UsageException(OwnOutputs) : IsGiven || Count > 1 ? Count : values.Length;
        _lists.Add(values.Length == Count ? (setting, values) : throw new UsageException(
            $"There are {Count} lanes, but {setting.Flag} names {values.Length}. Give one for each lane."));
    }

    /// <summary>Makes the outputs, unless the settings have their own.</summary>
    /// <param name="chain">The plan of the settings before they are cut.</param>
    public void Cut(InstallationInfo chain)
    {
        if (!leds.HasParts() && ShareOut(chain.LedCount) is { Length: > 1 } lengths)
        {
            if (_lists is [] && Devices is [_] && chain.Devices is [{ Kind: DeviceKind.Spidev or DeviceKind.Ftdi }])
            {
                throw new UsageException($"--lanes gives {Count}, but --device names 1. An SPI port carries one lane, "
                    + "so repeat --device for each, or use --device dpi.");
            }

            // Outputs would each inherit or ignore these, but the flags change the chain before it is cut.
            if (leds.EditsChain())
            {
                leds.SpellOutWiring(chain);
            }

            leds.Outputs = [.. lengths.Select(length => new OutputSettings { Pixels = length })];
        }

        foreach ((int lane, OutputSettings output) in leds.Outputs.Index())
        {
            _lists.ForEach(list => list.Setting.Set(output, list.Values[lane]));
            if (Limits is not [])
            {
                output.Limit(Limits[lane], host);
            }
        }
    }

    private int[] ShareOut(int ledCount)
    {
        if (_lengths is not null)
        {
            return LedCount == ledCount ? _lengths : throw new UsageException(
                $"--lanes adds up to {LedCount} LEDs, but the frame has {ledCount}. "
                + "Make them agree. The lanes count every LED, also those that a map, --skip or --group adds.");
        }

        (int length, int longer) = Math.DivRem(ledCount, Count);
        if (length == 0 && Count > 1)
        {
            throw new UsageException($"{ledCount} LEDs are too few for {Count} lanes. Give --pixels for all of them.");
        }

        if (longer > 0)
        {
            host.Warn(
                $"{ledCount} LEDs do not divide into {Count} lanes, so the first {longer} have {length + 1} "
                + $"and the rest {length}. For another cut, list the lengths in --lanes.");
        }

        return [.. Enumerable.Range(0, Count).Select(lane => lane < longer ? length + 1 : length)];
    }
}
