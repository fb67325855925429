using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Network;

/// <summary><c>show --listen</c> with a settings file.</summary>
public sealed class ListenConfigTests : IDisposable
{
    private readonly Workspace _files = new();
    private RunningTool _tool = null!;
    private Loopback _sender = null!;

    [Fact]
    public void The_channels_follow_the_outputs_each_segment_in_its_own_format()
    {
        Listen("ddp", """{ "segments": [{ "pixels": 1 }, { "pixels": 1, "chip": "sk6812-rgbw" }] }, { "pixels": 1 }""");
        _sender.Send(Datagram.Ddp(0, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10], push: true));
        _tool.EndsWith(0);
        Assert.Contains("offsets 0 to 9", _tool.Error);
        Assert.StartsWith("frame 0\n  010203 04050607 08090a\n", _tool.Output);
    }

    [Fact]
    public void RGB_data_for_RGB_and_RGBW_outputs_together_is_explained()
    {
        Listen("ddp", """{ "pixels": 1 }, { "pixels": 1, "chip": "sk6812-rgbw" }""");
        _sender.Send(Datagram.Ddp(0, [1, 2, 3, 4, 5, 6], push: true, type: 0x0B));
        _tool.EndsWith(0);
        Assert.Matches("calls its pixels RGB, but .* use --raw-format rgb\\.", _tool.Error);
    }

    [Theory]
    [InlineData("", "010203 04050607 08090a")]
    [InlineData(" --raw-format rgb", "010203 040506 070809")]
    public void Outputs_begin_their_own_universes(string options, string shown)
    {
        const string Outputs = """
            { "pixels": 1, "universe": 7 }, { "pixels": 1, "chip": "sk6812-rgbw", "universe": 3 }, { "pixels": 1 }
            """;
        Listen("artnet", Outputs, options);
        _sender.Send(Datagram.ArtDmx(3, [4, 5, 6, 7, 8, 9, 10, 11]), Datagram.ArtDmx(7, [1, 2, 3, 99]));
        _tool.EndsWith(0);
        Assert.Contains("universe 3 and universe 7.", _tool.Error);
        Assert.StartsWith($"frame 0\n  {shown}\n", _tool.Output);
    }

    [Fact]
    public void The_flag_overrides_the_universe_of_the_first_output()
    {
        Listen("sacn", """{ "pixels": 1, "universe": 1 }, { "pixels": 1, "universe": 9 }""", " --universe 4");
        Assert.Contains("universe 4 and universe 9.", _tool.Error);
    }

    [Fact]
    public void An_output_that_runs_into_the_universe_of_the_next_is_refused()
    {
        string file = WriteSettings("""{ "pixels": 200, "universe": 1 }, { "pixels": 1, "universe": 2 }""");
        ToolRun.Of($"show --config {file} --listen sacn://127.0.0.1:0").IsRefused("Universe 2 would be in two places");
    }

    public void Dispose()
    {
        _tool?.Dispose();
        _sender?.Dispose();
        _files.Dispose();
    }

    private string WriteSettings(string outputs) =>
        _files.Write("leds.json", Encoding.UTF8.GetBytes($$"""{ "chip": "ws2812b", "outputs": [{{outputs}}] }"""));

    private void Listen(string protocol, string outputs, string options = "")
    {
        _tool = new($"show --config {WriteSettings(outputs)} --listen {protocol}://127.0.0.1:0 --frames 1{options}");
        _tool.AwaitError("Listening for");
        _sender = new(IPEndPoint.Parse(Regex.Match(_tool.Error, @"127\.0\.0\.1:\d+").Value).Port);
    }
}
