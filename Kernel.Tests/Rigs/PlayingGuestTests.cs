using System.Globalization;

namespace Apa10x.Tests.Rigs;

/// <summary>What <c>show</c> does only on a device, here the kernel's own spidev.</summary>
public class PlayingGuestTests
{
    private static readonly Lazy<Guest> s_guest = new(() => Guest.WithOwnClock("playing.sh"));

    [RigFact]
    public void A_chip_with_a_demo_gets_a_still_picture_again_and_again_until_a_signal()
    {
        s_guest.Value.Expect("still", "starts a demo after 450 ms", "kept refreshed until Ctrl+C", "exit 0");
        (int Count, string Pixels)[] runs = ReadRuns("still-wire");
        Assert.Equal(["01020304", "00000000"], runs.Select(run => run.Pixels));

        // The run lasts 3 s.
        Assert.InRange(runs[0].Count, 3000 / 450, 30);
    }

    [RigFact]
    public void A_chip_with_a_demo_gets_black_while_a_pipe_has_not_begun()
    {
        s_guest.Value.Expect("slow-pipe", "exit 0");
        (int Count, string Pixels)[] runs = ReadRuns("slow-pipe-wire");
        Assert.Equal(["00000000", "41424344"], runs.Select(run => run.Pixels));
        Assert.InRange(runs[0].Count, 2000 / 450, 20);
    }

    [RigFact]
    public void A_stalled_picture_goes_on_dithering_and_ends_rounded_plainly()
    {
        s_guest.Value.Expect("dithered", "rounded plainly", "exit 0");
        (int Count, string Pixels)[] runs = ReadRuns("dithered-wire");
        Assert.InRange(runs.Length, 10, 110);

        // 0x41 at a brightness of 6 is 1.53.
        Assert.Equal("020202 020202 020202 020202", runs[^1].Pixels);
    }

    [RigFact]
    public void An_error_during_play_blanks_the_strip()
    {
        s_guest.Value.Expect("cut-short", "ends inside a frame", "exit 2");
        Assert.Equal([(1, "414243"), (1, "000000")], ReadRuns("cut-short-wire"));
    }

    private static (int Count, string Pixels)[] ReadRuns(string step) =>
    [
        .. from line in s_guest.Value[step].Split('\n')
           where line.StartsWith(' ')
           let parts = line.Trim().Split(' ', 2)
           select (int.Parse(parts[0], CultureInfo.InvariantCulture), parts[1]),
    ];
}
