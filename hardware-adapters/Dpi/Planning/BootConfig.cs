using System.Text.RegularExpressions;
using Apa10x.Spidev;

namespace Apa10x.Dpi;

/// <summary>What the lines of config.txt mean for DPI.</summary>
/// <param name="path">The file.</param>
/// <param name="lines">Those of its lines that apply to this board, with no comments.</param>
internal sealed partial class BootConfig(string path, IReadOnlyList<string> lines)
{
    public const string UsualPath = ConfigFile.UsualPath;

    public string Path => path;

    public bool HasDpiOverlay => lines.Any(line => IsOverlay(line, DpiOverlay.Name));

    /// <summary>Gets whether the full KMS driver, which the DPI overlay needs, is loaded.</summary>
    public bool HasKms => lines.Any(line => IsOverlay(line, "vc4-kms-v3d"));

    /// <summary>Tells whether every value in some lines, such as <c>vactive=663</c>, is the one in force.</summary>
    public bool Has(IEnumerable<string> wanted) =>
        HasDpiOverlay && wanted.SelectMany(ListParameters).All(each => ReadParameter(each.Name) == each.Value);

    /// <summary>Lists the settings that take one of GPIO0-27. Any one of them keeps DPI from starting.</summary>
    public IEnumerable<string> ListPinUsers()
    {
        IEnumerable<string> parameters =
            from name in lines.SelectMany(ListParameters).Select(each => each.Name).Distinct()
            where PinParameter().IsMatch(name) && ReadParameter(name) is "on" or "1" or "true" or "yes"
            select $"dtparam={name}=on";
        IEnumerable<string> overlays = lines.Where(line => PinOverlay().IsMatch(line));
        string? uart = lines.LastOrDefault(line => line.StartsWith("enable_uart=", StringComparison.Ordinal));
        return parameters.Concat(overlays).Concat(uart == "enable_uart=1" ? [uart] : []);
    }

    private static bool IsOverlay(string line, string name) =>
        line.StartsWith($"dtoverlay={name}", StringComparison.Ordinal);

    /// <summary>Parameters follow an overlay's name, or stand in a dtparam line. One with no value is on.</summary>
    private static IEnumerable<(string Name, string Value)> ListParameters(string line) =>
        from parameter in line.Split('=', 2) switch
        {
            ["dtparam", string list] => list.Split(','),
            ["dtoverlay", string list] when IsOverlay(line, DpiOverlay.Name) => list.Split(',', ':')[1..],
            _ => [],
        }
        let parts = parameter.Split('=', 2, StringSplitOptions.TrimEntries)
        select (parts[0], parts.ElementAtOrDefault(1) ?? "on");

    [GeneratedRegex("^(spi|i2c|i2c[01]|i2c_arm|i2c_vc|i2s|uart0)$")]
    private static partial Regex PinParameter();

    [GeneratedRegex("^dtoverlay=(audremap|spi[0-9]|i2c[0-9-]|uart[0-9]|w1-gpio|pwm|ws2812-pio|gpio-(ir|fan|shutdown))")]
    private static partial Regex PinOverlay();

    private string? ReadParameter(string name) =>
        lines.SelectMany(ListParameters).LastOrDefault(each => each.Name == name).Value;
}
