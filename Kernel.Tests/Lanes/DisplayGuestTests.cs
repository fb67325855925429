using System.Text;
using Apa10x.Simulation;
using Apa10x.Tests.Rigs;

namespace Apa10x.Tests.Lanes;

/// <summary>The published tool on the kernel's own drivers, in one boot. Rigs/Display/job.sh has the steps.</summary>
public class DisplayGuestTests
{
    /// <summary>All different, and the longest fills the mode.</summary>
    private static readonly int[] s_lengths = [.. Enumerable.Range(0, 24).Select(lane => 1100 - (lane * 7 % 24 * 47))];

    private static readonly Lazy<DisplayGuest> s_guest = new(() => new("job.sh", AddFiles));

    [RigTheory]
    [InlineData("black")]
    [InlineData("1")]
    [InlineData("2")]
    public void The_screen_decodes_lane_by_lane_with_no_violation(string frame)
    {
        var leds = new SimulatedLanes(Chip.Ws2812b, s_lengths);
        s_guest.Value.Scan(frame, leds);
        Assert.Equal(GetPixels(frame), leds.Lanes.SelectMany(lane => lane.Colors()).ToArray().ToBytes());
        Assert.All(leds.Lanes, lane => Assert.Equal((1, 0), (lane.FrameCount, lane.Violations.Count)));
    }

    [RigTheory]
    [InlineData("no-driver", 2, "There is no DPI connector (there is none at all)")]
    [InlineData("only-dpi", 2, "There is no DPI connector (there is only Virtual-1)")]
    [InlineData("wrong-name", 2, "no display connector named 'HDMI-A-1'")]
    [InlineData("console", 2, "The kernel's console takes Virtual-1 back")]
    [InlineData("doctor-console", 1, "drm_kms_helper.fbdev_emulation=0")]
    [InlineData("doctor", 0, "room for 1017 ws2812b pixels a lane")]
    [InlineData("doctor-lanes", 1, "vactive=718")]
    [InlineData("doctor-clock", 0, "this driver does not count its frames")]
    [InlineData("doctor-splash", 1, "Remove the word 'splash'")]
    [InlineData("splash", 2, "The boot splash")]
    [InlineData("no-permission", 2, "No permission to open /dev/dri/card0")]
    [InlineData("too-long", 2, "vactive=718")]
    [InlineData("held", 2, "Another program holds Virtual-1")]
    [InlineData("frames", 2, "Virtual-1 has gone away")]
    public void Each_problem_has_its_own_message(string step, int exitCode, string message)
    {
        string text = GetOutput(step);
        Assert.True(text.Contains(message) && text.Contains($"\nexit {exitCode}\n"), $"{step}: {text}");
        Assert.Equal(step.Contains("console") || step.Contains("splash"), text.Contains("REACHES THE LEDS"));
    }

    [RigFact]
    public void A_lane_on_spidev_goes_on_when_the_FT232H_beside_it_is_unplugged()
    {
        static byte[] Frame(string pixels) => Reference.Apa102Frame(Encoding.ASCII.GetBytes(pixels));

        Assert.Contains("The last frame did not reach ft232h.", GetOutput("two-ports"));
        Assert.Contains("\nexit 2\n", GetOutput("two-ports"));
        Assert.Contains(Guest.Hash([.. Frame("\0\0\0"), .. Frame("GHI")]), GetOutput("ft232h-wire"));
        byte[] allFrames = [.. Frame("\0\0\0\0\0\0"), .. Frame("ABCDEF"), .. Frame("JKLMNO"), .. Frame("STUVWX")];
        Assert.Contains(Guest.Hash(allFrames), GetOutput("spidev-wire"));
    }

    private static string GetOutput(string step) => s_guest.Value[step];

    private static byte[] GetPixels(string frame) =>
        frame == "black" ? new byte[3 * s_lengths.Sum()] : Sample.Bytes(3 * s_lengths.Sum(), seed: frame[0]);

    private static void AddFiles(Workspace files)
    {
        files.Write("lanes", Encoding.ASCII.GetBytes(string.Join(',', s_lengths)));
        files.Write("1.rgb", GetPixels("1"));
        files.Write("2.rgb", GetPixels("2"));
    }
}
