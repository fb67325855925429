using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Network;

/// <summary><c>show --listen</c> with a settings file.</summary>
public class ListenConfigTests
{
    [Fact]
    public void The_channels_follow_the_outputs_each_segment_in_its_own_format()
    {
        using var files = new Workspace();
        string file = files.Write("leds.json", """
            { "chip": "ws2812b", "outputs": [
                { "segments": [{ "pixels": 1 }, { "pixels": 1, "chip": "sk6812-rgbw" }] }, { "pixels": 1 } ] }
            """u8.ToArray());
        using var tool = new RunningTool($"show --config {file} --listen ddp://127.0.0.1:0 --frames 1");
        tool.AwaitError("offsets 0 to 9");
        using var sender = new UdpClient(new IPEndPoint(IPAddress.Loopback, port: 0));
        var receiver = IPEndPoint.Parse(Regex.Match(tool.Error, @"127\.0\.0\.1:\d+").Value);
        sender.Send(Datagram.Ddp(0, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10], push: true), receiver);
        tool.EndsWith(0);
        Assert.StartsWith("frame 0\n  010203 04050607 08090a\n", tool.Output);
    }
}
