using System.Globalization;
using System.Text.RegularExpressions;

namespace Apa10x.Spidev;

/// <summary>Builds the profile of a node from what the running system says.</summary>
internal static partial class BoardDetector
{
    /// <summary>A Jetson's driver restarts for each piece of this size, which leaves a gap.</summary>
    private const int TegraMaxLength = 16_384;

    public static SpidevProfile Detect(ILinux linux, string path, SpidevBoard? board)
    {
        string compatible = linux.ReadText("/proc/device-tree/compatible") ?? "";
        Match node = NodeName().Match(linux.ResolveLink(path));
        bool hasSize = int.TryParse(linux.ReadText("/sys/module/spidev/parameters/bufsiz"), CultureInfo.InvariantCulture, out int bufferSize) && bufferSize > 0;
        return new SpidevProfile(
            board ?? Identify(compatible),
            node.Success ? int.Parse(node.Groups[1].Value, CultureInfo.InvariantCulture) : 0,
            hasSize ? bufferSize : SpidevProfile.DefaultBufferSize,
            linux.ReadText("/boot/firmware/config.txt") ?? linux.ReadText("/boot/config.txt"),
            compatible.Contains("nvidia,tegra", StringComparison.Ordinal) ? TegraMaxLength : null);
    }

    /// <summary>The models that share a processor with another family come first.</summary>
    private static SpidevBoard Identify(string compatible) => new (string Mark, SpidevBoard Board)[]
    {
        ("raspberrypi,model-zero", SpidevBoard.Pi0),
        ("raspberrypi,2-model", SpidevBoard.Pi2),
        ("brcm,bcm2712", SpidevBoard.Pi5),
        ("brcm,bcm2711", SpidevBoard.Pi4),
        ("brcm,bcm2837", SpidevBoard.Pi3),
        ("brcm,bcm2836", SpidevBoard.Pi2),
        ("brcm,bcm2835", SpidevBoard.Pi1),
    }.FirstOrDefault(entry => compatible.Contains(entry.Mark, StringComparison.Ordinal)).Board;

    [GeneratedRegex(@"spidev([0-9]{1,5})\.[0-9]+$")]
    private static partial Regex NodeName();
}
