using Apa10x.Dpi;
using Apa10x.Tests.Adapters;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Lanes;

/// <summary>Finding a connector, in a model of sysfs. The guest has the kernel's own, but no DPI connector.</summary>
public sealed class DrmOutputTests : IDisposable
{
    private readonly Workspace _root = new();
    private readonly DrmOutputs _outputs;

    public DrmOutputTests()
    {
        _outputs = new DrmOutputs(_root.Folder);
        Add("drm/card1", "drm/card1-HDMI-A-1", "drm/card1/device/graphics/fb0", "drm/card2", "drm/renderD128");
        Add("vtconsole/vtcon1");
        _root.Write("sys/class/vtconsole/vtcon1/name", "(M) frame buffer device\n"u8.ToArray());
        _root.Write("sys/class/vtconsole/vtcon1/bind", "1\n"u8.ToArray());
    }

    [Fact]
    public void Only_a_DPI_connector_is_taken_unless_one_is_named()
    {
        string message = Assert.Throws<IOException>(() => Open(allowConsole: true)).Message;
        Assert.StartsWith("There is no DPI connector (there is only HDMI-A-1).", message);
        Assert.Contains("dtoverlay=vc4-kms-dpi-generic", message);
        Assert.Equal("card1", _outputs.Find("hdmi-a-1")?.Card);

        Add("drm/card2-DPI-1");
        Assert.Equal("card2", _outputs.Find(name: null)?.Card);
    }

    [Fact]
    public void A_console_counts_only_on_the_same_card()
    {
        Add("drm/card2-DPI-1");
        Assert.Null(_outputs.DescribeConsole(_outputs.Find("DPI-1")!));

        Add("drm/card2/device/graphics/fb1");
        string message = Assert.Throws<IOException>(() => Open(allowConsole: false)).Message;
        Assert.StartsWith("The kernel's console takes DPI-1 back", message);
        Assert.Contains("drm_kms_helper.fbdev_emulation=0", message);

        // The frame buffer keeps the console's last picture.
        _root.Write("sys/class/vtconsole/vtcon1/bind", "0\n"u8.ToArray());
        Assert.StartsWith("The kernel shows /dev/fb1 on DPI-1", _outputs.DescribeConsole(_outputs.Find("DPI-1")!));
    }

    [Fact]
    public void A_boot_splash_is_refused()
    {
        Add("drm/card2-DPI-1");
        Directory.CreateDirectory(_root["proc"]);
        _root.Write("proc/cmdline", "quiet splash"u8.ToArray());
        Assert.Contains("Remove the word 'splash'", Assert.Throws<IOException>(() => Open(false)).Message);
    }

    [LinuxFact]
    public void Doctor_gives_each_cure()
    {
        Assert.Contains("\nDPI: no connector, only HDMI-A-1\n  -> The kernel's console is on", Report());

        Add("drm/card2-DPI-1", "drm/card2/device/graphics/fb1");
        Assert.Matches(
            "\nDPI: DPI-1 cannot be opened\n  -> .*card2, the device of DPI-1, does not exist.*\n"
                + "  -> .*REACHES THE LEDS",
            Report());
    }

    [LinuxFact]
    public void A_node_that_is_no_display_is_named()
    {
        Add("drm/card2-DPI-1");
        Directory.CreateDirectory(_root["dev/dri"]);
        _root.Write("dev/dri/card2", []);
        string message = Assert.Throws<IOException>(() => Open(allowConsole: false)).Message;
        Assert.StartsWith("DPI-1 could not be taken over: errno 25", message);
    }

    public void Dispose() => _root.Dispose();

    private void Add(params string[] folders) =>
        Array.ForEach(folders, folder => Directory.CreateDirectory(_root[$"sys/class/{folder}"]));

    private DpiStrip Open(bool allowConsole) =>
        DpiStrip.Open(new(Chip.Ws2812b, [10], options: null), _outputs, connector: null, allowConsole);

    private string Report()
    {
        var machine = new Machine(Linux: null, new FakeFtdi().CreateContext) { Displays = _outputs };
        return ToolRun.Of([], host => host.On(machine), "doctor --chip ws2812b").Succeeds().Text;
    }
}
