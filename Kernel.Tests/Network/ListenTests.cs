using System.Globalization;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using Apa10x.Cli;
using Apa10x.Cli.Listen;
using Apa10x.Tests.Cli;
using static Apa10x.Tests.Network.Datagram;

namespace Apa10x.Tests.Network;

/// <summary><c>show --listen</c>, from the socket to the simulated strip.</summary>
public sealed class ListenTests : IDisposable
{
    private RunningTool _tool = null!;
    private Loopback _sender = null!;

    [Fact]
    public void Colour_options_and_the_wiring_apply_and_it_ends_after_its_frames()
    {
        Listen("ddp", "--chip ws2812b --matrix 2x1 --flip-x --brightness 51 --offset 30 --frames 2 --hold");
        _sender.Send(Ddp(30, [255, 0, 0, 0, 0, 100], push: true));
        _tool.AwaitOutput("frame 0\n  330000 000014\n");
        _sender.Send(Ddp(30, [0, 255, 0, 0, 0, 0], push: true));

        _tool.EndsWith(0);
        Assert.Contains("frame 1\n  003300 000000\n\n", _tool.Output);
        Assert.Contains(", offsets 30 to 35.\nReceiving from 127.0.0.1.\n", _tool.Error);
        Assert.Contains("Received 2 frames in 2 packets: 0 lost, 0 late, 0 damaged", _tool.Error);
    }

    [Theory]
    [InlineData("--chip sk6812-rgbw", "01020304", "01020304")]
    [InlineData("--chip sk6812-rgbw --extract-white", "050607", "00010205")]
    [InlineData("--chip ws2805", "0102030405", "0102030405")]
    [InlineData("--chip sk6812-rgbw --order grbx", "010203", "01020300")]
    [InlineData("--chip ws2812b --raw-format bgr", "010203", "030201")]
    [InlineData("--chip ws2812b --max-current 30 --idle-current 0", "ffffff", "7f7f7f")]
    public void A_pixel_has_the_channels_of_its_chip_unless_told_otherwise(string options, string sent, string shown)
    {
        Listen("artnet", $"{options} --pixels 1 --frames 1");
        _sender.Send(ArtDmx(0, Convert.FromHexString(sent)));
        _tool.EndsWith(0);
        Assert.StartsWith($"frame 0\n  {shown}\n", _tool.Output);
    }

    [Theory]
    [InlineData("")]
    [InlineData(" --board dpi")]
    [InlineData(" --board pi4")]
    public void Lanes_take_their_parts_of_a_frame_and_are_blanked_together(string board)
    {
        Listen("sacn", $"--chip ws2812b --lanes 1,2{board}");
        _sender.Send(Sacn(1, [1, 2, 3, 4, 5, 6, 7, 8, 9], 0), Sacn(1, [], 1, options: Terminated));
        _tool.AwaitOutput("frame 0\n  010203 040506 070809\nframe 1\n  000000 000000 000000\n");
    }

    [Fact]
    public void The_sender_gives_pixels_and_not_the_LEDs_that_skip_or_repeat_them()
    {
        Listen("ddp", "--chip ws2812b --pixels 2 --skip 1 --group 2 --reverse --frames 1");
        _sender.Send(Ddp(0, [1, 2, 3, 4, 5, 6], push: true));
        _tool.EndsWith(0);
        Assert.Contains("offsets 0 to 5.", _tool.Error);
        Assert.StartsWith("frame 0\n  010203 040506\n", _tool.Output);
    }

    [Fact]
    public void Silence_blanks_the_strip_until_the_sender_returns()
    {
        Listen("ddp", "--chip apa102 --pixels 1 --frames 2");
        _sender.Send(Ddp(0, [1, 2, 3], push: true, sequence: 2));
        _tool.AwaitOutput("frame 1\n  000000");
        Assert.Contains("silent, so the strip is blank", _tool.Error);

        _sender.Send(Ddp(0, [4, 5, 6], push: true, sequence: 1));
        _tool.EndsWith(0);
        Assert.Contains("frame 2\n  040506", _tool.Output);
    }

    [Fact]
    public void Hold_keeps_the_last_frame_but_a_signal_blanks_it()
    {
        Listen("sacn", "--chip ws2812b --pixels 1 --hold");
        _sender.Send(Sacn(1, [1, 2, 3], 0), Sacn(1, [], 1, options: Terminated));
        _tool.AwaitError("Holding the last frame");
        _sender.Send(Sacn(1, [4, 5, 6], 0));
        _tool.AwaitOutput("frame 1\n  040506\n");

        _tool.Interrupt();
        _tool.EndsWith(0);
        Assert.Contains("000000\n\n", _tool.Output);
    }

    [Fact]
    public void A_burst_of_all_the_frames_ends_the_run_on_the_last()
    {
        Listen("sacn", "--chip ws2812b --pixels 1 --frames 50");
        _sender.Send([.. Enumerable.Range(1, 50).Select(number => Sacn(1, [0, 0, (byte)number], number))]);
        _sender.Send(Sacn(1, [], 51, options: Terminated));
        _tool.EndsWith(0);
        Assert.Contains("  000032\n\n", _tool.Output);
    }

    [Fact]
    public void Packets_for_other_universes_are_named_and_their_text_is_never_printed()
    {
        Listen("sacn", "--chip ws2812b --pixels 200 --universe 5");
        _sender.Send(Sacn(1, [1], 0, name: "\e[2Jdesk"));
        _tool.AwaitError("warning: Packets arrive for universe 1, but this strip takes universes 5 to 6.");

        _sender.Send(Sacn(9, [1], 0), Sacn(12, [1], 0), [1, 2, 3]);
        _sender.Send(Sacn(5, Sample.Bytes(512), 0, name: "\e[2Jdesk"), Sacn(6, [1], 0));
        _tool.AwaitOutput("frame 0");
        _tool.Interrupt();
        _tool.EndsWith(0);
        Assert.Contains("for universe 1 and universes 9 to 12, but", _tool.Error);
        Assert.Contains("use --universe-size 512", _tool.Error);
        Assert.Contains("Packets from 127.0.0.1 are damaged, or are not sACN", _tool.Error);
        Assert.DoesNotMatch("\e|desk", _tool.Error + _tool.Output);
    }

    [Theory]
    [InlineData("--offset 3", "Packets arrive for offsets 0 to 2, but this strip takes offsets 3 to 5")]
    [InlineData("--offset 1 --allow 127.0.0.2,::1", "Packets from 127.0.0.1 are dropped, since --allow")]
    [InlineData("--offset 0", "calls its pixels RGBW, but they are read as RGB. Change that, or use --raw-format rgbw")]
    public void A_mistake_in_the_set_up_is_explained(string options, string warning)
    {
        Listen("ddp", $"--chip ws2812b --pixels 1 {options}");
        _sender.Send(Ddp(0, [1, 2, 3], push: true, type: 0x1B));
        _tool.AwaitError(warning);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_terminal_shows_the_sender_the_rate_and_the_losses(bool hasPicture)
    {
        Listen("ddp", "--chip ws2812b --pixels 1", host => host with
        {
            ErrorIsTerminal = true,
            OutputIsTerminal = hasPicture,
        });
        byte[] afterLoss = Ddp(0, [1, 2, 3], push: true, sequence: 4);
        _sender.Send(Ddp(0, [1], sequence: 1), Ddp(2, [3], push: true, sequence: 3), afterLoss);

        // The sender goes on, or a busy machine might first look when it is already silent.
        bool IsShownAfterAnotherPacket()
        {
            _sender.Send(afterLoss);
            Thread.Sleep(20);
            return Regex.IsMatch(_tool.Error, "\rFrom 127.0.0.1: [0-9]+ frames a second, 1 lost");
        }

        Eventually.Holds(IsShownAfterAnotherPacket, () => _tool.Error);
    }

    [Fact]
    public void Hyperions_RGB_into_an_RGBW_strip_is_explained()
    {
        Listen("ddp", "--chip sk6812-rgbw --pixels 3");
        _sender.Send(Ddp(0, Sample.Bytes(9), push: true, type: 0x8B));
        _tool.AwaitError("calls its pixels RGB, but they are read as RGBW");
    }

    [Fact]
    public void Packets_that_make_no_frame_are_not_called_silence()
    {
        Listen("ddp", "--chip ws2812b --pixels 1");
        _sender.Send(Ddp(0, [1, 2, 3], push: true, id: 2));
        _tool.AwaitError("warning: Packets arrive for DDP id 2");
        Assert.DoesNotContain("silen", _tool.Error);
    }

    [Fact]
    public void A_poll_gets_no_answer_but_one_mention_of_the_flag()
    {
        Listen("ddp", "--chip ws2812b --pixels 1 --frames 1");
        _sender.Send(DdpQuery(251), DdpQuery(250));
        _tool.AwaitError("--announce answers it");
        _sender.Send(DdpQuery(251), Ddp(0, [1, 2, 3], push: true));
        _tool.EndsWith(0);
        Assert.Equal((1, 0), (Regex.Count(_tool.Error, "--announce"), _sender.Answered));
    }

    [Fact]
    public void With_announce_xLights_learns_the_channels()
    {
        Listen("ddp", "--chip sk6812-rgbw --pixels 30 --offset 6 --announce");
        _sender.Send(DdpQuery(250));
        Assert.EndsWith("\"l\":40,\"ss\":6}]}}", Encoding.ASCII.GetString(_sender.Receive()));
    }

    [Fact]
    public void A_port_in_use_is_refused()
    {
        using var other = new UdpClient(Loopback.AnyPort);
        ToolRun.Of($"show --chip ws2812b --pixels 1 --listen ddp://{other.Client.LocalEndPoint}")
            .IsRefused($"Cannot listen on {other.Client.LocalEndPoint}: the port is in use");
    }

    [Theory]
    [InlineData("ddp://0.0.0.0", "Ddp 0.0.0.0:4048")]
    [InlineData("sacn://127.0.0.1", "Sacn 127.0.0.1:5568")]
    [InlineData("sacn://127.0.0.1:7", "Sacn 127.0.0.1:7")]
    [InlineData("artnet://[::1]", "ArtNet [::1]:6454")]
    public void An_address_has_its_protocols_port(string text, string expected)
    {
        ListenAddress address = ListenAddress.Parse(text);
        Assert.Equal(expected, $"{address.Protocol} {address.EndPoint}");
    }

    [Theory]
    [InlineData("--listen ddp", "Write ddp://ADDRESS[:PORT]")]
    [InlineData("--listen ddp://", "Write ddp://ADDRESS[:PORT]")]
    [InlineData("--listen ddp://:4048", "Write ddp://ADDRESS[:PORT]")]
    [InlineData("--listen dpp://127.0.0.1", "Did you mean 'ddp'")]
    [InlineData("--listen ddp://127.1", "'127.1' is not an IP address")]
    [InlineData("--listen ddp://127.0.0.1:70000", "from 0 to 65535")]
    [InlineData("--listen ddp://127.0.0.1 --allow desk", "--allow: 'desk' is not an IP address")]
    [InlineData("--listen ddp://127.0.0.1 --universe 1", "--universe is for sACN and Art-Net")]
    [InlineData("--listen ddp://127.0.0.1 --color red", "exactly one of")]
    [InlineData("--listen ddp://127.0.0.1 --raw-format rgbw", "ws2812b")]
    [InlineData("--listen artnet://127.0.0.1 --sync-universe 1", "only for sACN")]
    [InlineData("--listen artnet://127.0.0.1 --universe-size 513", "give a value from 1 to 512")]
    [InlineData("--listen artnet://127.0.0.1 --universe 32767", "would end in universe 32768")]
    [InlineData("--listen sacn://127.0.0.1 --universe 0", "give a value from 1 to 63999")]
    [InlineData("--listen sacn://127.0.0.1 --announce", "--announce is for DDP and Art-Net")]
    [InlineData("--color red --announce", "--announce is for frames from the network")]
    [InlineData("--color red --hold", "--hold is for frames from the network")]
    public void A_mistake_gets_one_line_and_no_output(string options, string message) =>
        ToolRun.Of($"show --chip ws2812b --pixels 200 {options}").IsRefused(message);

    [Fact]
    public void A_multicast_group_is_no_address_of_ours() => Assert.Contains(
        "--universe picks", Assert.Throws<FormatException>(() => ListenAddress.Parse("sacn://239.255.0.1")).Message);

    [Fact]
    public void The_length_must_be_given() =>
        ToolRun.Of("show --chip ws2812b --listen ddp://127.0.0.1").IsRefused("Add --pixels");

    public void Dispose()
    {
        _tool?.Dispose();
        _sender?.Dispose();
    }

    private void Listen(string protocol, string options, Func<Host, Host>? configure = null)
    {
        _tool = new($"show --listen {protocol}://127.0.0.1:0 {options}", configure);
        _tool.AwaitError("Listening for");
        string port = Regex.Match(_tool.Error, @"127\.0\.0\.1:([0-9]+)").Groups[1].Value;
        _sender = new(int.Parse(port, CultureInfo.InvariantCulture));
    }
}
