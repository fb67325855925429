namespace Apa10x;

/// <summary>The kinds of port that settings can name.</summary>
public enum DeviceKind
{
    /// <summary>Simulated LEDs, or no device at all.</summary>
    Simulated,

    /// <summary>A Linux SPI port.</summary>
    Spidev,

    /// <summary>An FTDI chip on USB.</summary>
    Ftdi,

    /// <summary>A display output, whose pins are lanes.</summary>
    Dpi,

    /// <summary>Any pin of a Raspberry Pi 5, through its PIO block.</summary>
    Pio,
}

/// <summary>The port that an output names.</summary>
/// <param name="Kind">Its kind.</param>
/// <param name="Unit">A path, a serial number or a connector. Null stands for the usual one.</param>
/// <param name="Channel">The channel of an FTDI chip.</param>
internal sealed record DeviceName(DeviceKind Kind, string? Unit = null, FtdiChannel Channel = FtdiChannel.A)
{
    private const string FtdiSyntax = "ft232h[:SERIAL[:B]]";

    /// <summary>Gets the forms of the real devices that this system has.</summary>
    public static string[] Syntax =>
        OperatingSystem.IsLinux() ? ["/dev/spidevB.C", FtdiSyntax, "pio", "dpi[:CONNECTOR]"] : [FtdiSyntax];

    public static DeviceName Read(OutputPlan output) =>
        output.Part.Parse(nameof(output.Device), Parse) ?? new(DeviceKind.Simulated);

    /// <summary>Tells whether several outputs may name a device, which may be the caller's own.</summary>
    public static bool TakesSeveral(string? text) =>
        text is null || Names.Normalize(text.Split(':')[0]) is "simulated" or "terminal" or "pio" or "dpi";

    public static string DescribeUnknown(string? text) =>
        $"'{text}' is not a device. Write {string.Join(" or ", Syntax)}; 'apa10x doctor' lists them.";

    private static DeviceName Parse(string text)
    {
        string[] parts = text.Split(':', StringSplitOptions.TrimEntries);
        string? unit = parts is [_, { Length: > 0 } second, ..] ? second : null;
        return (Names.Normalize(parts[0]), parts.Length) switch
        {
            ("simulated" or "terminal", 1) => new(DeviceKind.Simulated),
            ("ft232h" or "ft2232h" or "ft4232h", <= 3) =>
                new(DeviceKind.Ftdi, unit, SettingText.Choice<FtdiChannel>(parts.ElementAtOrDefault(2) ?? "A")),
            ("pio", 1) => new(DeviceKind.Pio),
            ("dpi", _) => new(DeviceKind.Dpi, unit is null ? null : string.Join(':', parts[1..])),
            _ when text.Contains('/') => new(DeviceKind.Spidev, text),
            _ => throw new FormatException(DescribeUnknown(text)),
        };
    }
}
