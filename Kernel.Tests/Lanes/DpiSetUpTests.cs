using System.Text;
using Apa10x.Dpi;
using Apa10x.Tests.Adapters;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Lanes;

/// <summary>What is advised on a Pi, in a model of its boot files and sysfs.</summary>
public sealed class DpiSetUpTests : IDisposable
{
    private const string Kms = "dtoverlay=vc4-kms-v3d\n";

    private const string Overlay = "dtoverlay=vc4-kms-dpi-generic,rgb888,clock-frequency=38400000\n"
        + "dtparam=hactive=1920,hfp=0,hsync=1,hbp=0,vactive=663,vfp=1,vsync=1,vbp=1\n";

    private readonly Workspace _root = new();
    private readonly DrmOutputs _outputs;

    public DpiSetUpTests()
    {
        _outputs = new DrmOutputs(_root.Folder);
        Write("proc/device-tree/compatible", "raspberrypi,4-model-b\0brcm,bcm2711\0");
    }

    [Theory]
    [InlineData("quiet splash", "quiet splash", "Remove the word 'splash' from /boot/firmware/cmdline.txt")]
    [InlineData("quiet", "quiet splash\n", "Remove the word 'splash'")]
    [InlineData("splash", null, "Remove the word 'splash'")]
    [InlineData("splash", "quiet", "turns it off already, so reboot")]
    [InlineData("splash plymouth.enable=0", null, null)]
    [InlineData("logo.nologo disable_splash=1", "nosplash", null)]
    public void A_boot_splash_is_a_hazard(string running, string? next, string? cure)
    {
        Write("proc/cmdline", running);
        Write("boot/firmware/cmdline.txt", next);
        Write("boot/firmware/config.txt", Kms + Overlay);
        string? hazard = _outputs.DescribeSplash();
        Assert.Equal(cure is null, hazard is null);
        Assert.Contains(cure ?? "", hazard ?? "");
        Assert.Equal(cure is not null, Report().Contains("REACHES THE LEDS"));
    }

    [Theory]
    [InlineData("dtparam=spi=on", "'dtparam=spi=on'")]
    [InlineData("dtparam=audio=on,i2c_arm", "'dtparam=i2c_arm=on'")]
    [InlineData("[pi4]\ndtoverlay=audremap,pins_18_19", "'dtoverlay=audremap,pins_18_19'")]
    [InlineData("include more.txt", "'enable_uart=1'")]
    [InlineData("dtparam=spi=on\ndtparam=spi=off", "already requested")]
    [InlineData("#dtparam=spi=on\n[pi5]\ndtparam=i2c_arm=on", "already requested")]
    public void An_overlay_that_did_not_start_is_not_advised_again(string others, string cause)
    {
        Write("boot/firmware/config.txt", Kms + Overlay + others);
        Write("boot/firmware/more.txt", "enable_uart=1\ninclude more.txt");
        Assert.All([Refuse(), Report()], text =>
        {
            Assert.Contains(cause, text);
            Assert.DoesNotContain("vactive", text);
        });
    }

    [Fact]
    public void A_new_Pi_gets_every_step_before_its_first_boot_with_DPI()
    {
        Write("boot/config.txt", "dtparam=spi=on");
        Write("boot/cmdline.txt", "splash");
        Assert.Matches(
            "'splash' from /boot/cmdline.txt.*'dtparam=spi=on' from /boot/config.txt.*vc4-kms-v3d.*vactive=663",
            Refuse());
    }

    [Theory]
    [InlineData(1100, "has the right mode already, so reboot.")]
    [InlineData(1200, "Change the DPI lines in /boot/firmware/config.txt to these")]
    public void A_short_mode_is_cured_by_what_is_left_to_do(int pixels, string cure)
    {
        Write("boot/firmware/config.txt", Kms + Overlay);
        DpiRequest request = _outputs.Localize(new(Chip.Apa104, [pixels], options: null));
        DpiMode mode = RecordingScreen.UsualMode with { Height = 97, TotalHeight = 100 };
        Assert.Contains(cure, Assert.Throws<ArgumentException>(() => DpiPlan.ForMode(request, mode, "DPI-1")).Message);
    }

    [Fact]
    public void The_console_is_not_turned_off_twice()
    {
        Write("boot/firmware/cmdline.txt", "quiet drm_kms_helper.fbdev_emulation=0");
        Assert.Equal("/boot/firmware/cmdline.txt turns it off already, so reboot.", _outputs.ConsoleCure);
    }

    [Theory]
    [InlineData("brcm,bcm2711", "disabled", "HDMI-A-1 was lit first")]
    [InlineData("brcm,bcm2711", "enabled", "Try fewer lines")]
    [InlineData("brcm,bcm2837", "disabled", "Try fewer lines")]
    public void On_a_Pi_4_a_lit_HDMI_output_is_named(string compatible, string dpiState, string cause)
    {
        Write("proc/device-tree/compatible", compatible);
        Write("sys/class/drm/card1-HDMI-A-1/enabled", "enabled\n");
        Write("sys/class/drm/card1-DPI-1/enabled", dpiState);
        DrmOutput output = _outputs.Require(name: null, _outputs.Localize(new(Chip.Ws2812b, [1], options: null)));
        Assert.Contains(cause, DrmErrors.ForCall(output, DrmErrors.EINVAL, DrmErrors.SwitchOn).Message);
    }

    public void Dispose() => _root.Dispose();

    private void Write(string path, string? text)
    {
        if (text is not null)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(_root[path])!);
            _root.Write(path, Encoding.ASCII.GetBytes(text));
        }
    }

    private string Refuse()
    {
        var request = new DpiRequest(Chip.Apa104, [30], options: null) { HasNoLength = true };
        return Assert.Throws<IOException>(() => DpiStrip.Open(request, _outputs, null, allowConsole: true)).Message;
    }

    private string Report()
    {
        var machine = new Machine(Linux: null, new FakeFtdi().CreateContext) { Displays = _outputs };
        return ToolRun.Of([], host => host.On(machine), "doctor --chip ws2812b").Succeeds().Text;
    }
}
