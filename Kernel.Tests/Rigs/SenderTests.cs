using System.Text;
using Apa10x.Tests.Network;

namespace Apa10x.Tests.Rigs;

/// <summary>Real senders light the NativeAOT tool's simulated strip, and multicasts cross a virtual cable.</summary>
public sealed class SenderTests : IDisposable
{
    /// <summary>That is 30 universes, and Linux lets a socket join 20.</summary>
    private const int Pixels = 5_000;

    private const string Strip = "192.0.2.1";

    private static readonly string s_scripts = Path.Combine(Workspace.Repository, "Kernel.Tests", "Rigs", "Senders");

    private readonly Workspace _files = new();

    [RigTheory]
    [InlineData("sacn")]
    [InlineData("artnet")]
    public void An_npm_sender_lights_the_right_pixels(string sender) =>
        AssertPixels(Play(isOnOwnNetwork: false, $"{sender}://127.0.0.1:0", sender, "127.0.0.1"));

    [RigTheory]
    [InlineData("sacn", "0.0.0.0", "multicast")]
    [InlineData("sacn", Strip, "multicast")]
    [InlineData("artnet", Strip, "192.0.2.255")]
    public void Multicasts_and_broadcasts_arrive(string sender, string address, string destination) =>
        AssertPixels(Play(isOnOwnNetwork: true, $"{sender}://{address}", sender, destination));

    [RigTheory]
    [InlineData("sacn://0.0.0.0", "sacn", "multicast")]
    [InlineData("artnet://0.0.0.0 --announce", "ola", "0")]
    public void An_address_that_comes_after_the_start_is_followed(string listen, string sender, string destination)
    {
        byte[] pixels = Sample.Bytes(4 * 510);
        string[] arguments = [$"--chip ws2812b --pixels 680 --frames 12 --hold --listen {listen}", sender, destination];
        string text = _files.Run(
            Path.Combine(s_scripts, "on-own-network"),
            [Path.Combine(s_scripts, "before-address"), .. arguments, _files.Write("input", pixels)]);
        Assert.Equal(pixels, ReadFrame(text, number: 11));
    }

    [RigTheory]
    [InlineData("0.0.0.0", 0)]
    [InlineData(Strip, 0)]
    [InlineData(Strip, 32)]
    public void OLA_on_its_default_settings_finds_the_strip_and_lights_it(string address, int universe)
    {
        // OLA has four ports. It sends a universe only to a node whose reply to its poll names it.
        byte[] pixels = Sample.Bytes(4 * 510);
        string listen = $"artnet://{address} --announce --universe {universe} --pixels 680 --frames 12";
        string text = Run(isOnOwnNetwork: true, listen, "ola", $"{universe}", pixels);
        Assert.Contains("0 lost, 0 late, 0 damaged, 0 for other strips", text);
        Assert.Equal(pixels, ReadFrame(text, number: 11));
    }

    [RigTheory]
    [InlineData("0.0.0.0")]
    [InlineData(Strip)]
    public void The_group_of_the_sync_universe_is_joined_when_data_names_it(string address)
    {
        byte[] data = Datagram.Sacn(1, [1, 2, 3], 0, syncUniverse: 0x0102);
        AssertSyncsArrive($"sacn://{address}", data, "239.255.1.2", Datagram.SacnSync(0x0102, 0));
    }

    [RigFact]
    public void A_broadcast_push_shows_what_came_by_unicast()
    {
        byte[] push = Datagram.Ddp(0, [], push: true, type: 0x80);
        byte[] data = Datagram.Ddp(0, [1, 2, 3]);
        string text = Replay($"ddp://{Strip} --pixels 1 --frames 1", data, "255.255.255.255", push);
        Assert.StartsWith("frame 0\n  010203\n", text);
    }

    [RigFact]
    public void A_sync_universe_that_data_does_not_name_can_be_given() => AssertSyncsArrive(
        "sacn://0.0.0.0 --sync-universe 9", Datagram.Sacn(1, [1, 2, 3], 0), "239.255.0.9", Datagram.SacnSync(9, 0));

    [RigFact]
    public void Packets_that_waited_while_the_process_was_stopped_are_no_silence()
    {
        string text = _files.Run(Path.Combine(s_scripts, "stop-and-continue"));
        Assert.Contains("010203", text);
        Assert.DoesNotMatch("000000|silen", text);
    }

    public void Dispose() => _files.Dispose();

    private static void AssertPixels(string text)
    {
        Assert.DoesNotContain("warning", text);
        Assert.Equal(Sample.Bytes(3 * Pixels), ReadFrame(text, number: 2));
    }

    private static byte[] ReadFrame(string text, int number) =>
        Convert.FromHexString([.. text.Split($"frame {number}\n")[1].Split("\n\n")[0].Where(char.IsAsciiHexDigit)]);

    private string Play(bool isOnOwnNetwork, string listen, string sender, string destination) => Run(
        isOnOwnNetwork, $"{listen} --pixels {Pixels} --frames 3", sender, destination, Sample.Bytes(3 * Pixels));

    /// <summary>The data is shown at once, so the run is ended by the message that only the syncs can cause.</summary>
    private void AssertSyncsArrive(string listen, byte[] data, string syncDestination, byte[] sync)
    {
        string text = Replay($"{listen} --pixels 1", data, syncDestination, sync, until: "Syncs arrive|silent");
        Assert.StartsWith("frame 0\n  010203\n", text);
        Assert.Contains("Syncs arrive, but no data", text);
    }

    private string Replay(string listen, byte[] data, string syncDestination, byte[] sync, string until = "")
    {
        byte[] script = Encoding.ASCII.GetBytes($"{Strip} {Convert.ToHexString(data)} {Convert.ToHexString(sync)}");
        return Run(isOnOwnNetwork: true, listen, "replay", syncDestination, script, until);
    }

    private string Run(
        bool isOnOwnNetwork, string listen, string sender, string destination, byte[] input, string until = "")
    {
        string play = Path.Combine(s_scripts, "play");
        string options = $"--chip ws2812b --hold --listen {listen}";
        string[] arguments = [options, sender, destination, _files.Write("input", input), until];
        return isOnOwnNetwork
            ? _files.Run(Path.Combine(s_scripts, "on-own-network"), [play, .. arguments])
            : _files.Run(play, arguments);
    }
}
