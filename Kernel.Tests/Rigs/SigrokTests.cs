using Apa10x.Tests.Captures;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Rigs;

/// <summary>An outside decoder reads our VCD, and we read the files that it writes.</summary>
public sealed class SigrokTests : IDisposable
{
    private static readonly byte[] s_pixels = Sample.Bytes(3 * 24);

    private readonly Workspace _files = new();

    [RigFact]
    public void Sigrok_decodes_our_one_wire_VCD_to_the_pixels()
    {
        Encode("ws2812b");
        string decoded = Sigrok("-I vcd:downsample=10 -i ours.vcd -P rgb_led_ws281x:din=din -A rgb_led_ws281x=rgb");
        Assert.Equal(
            s_pixels.Chunk(3).Select(pixel => $"rgb_led_ws281x-1: #{Convert.ToHexStringLower(pixel)}"),
            decoded.TrimEnd().Split('\n'));
    }

    [RigFact]
    public void Sigrok_decodes_our_clocked_VCD_to_the_frame()
    {
        Encode("apa102");
        string decoded = Sigrok("-I vcd -i ours.vcd -P spi:clk=clk:mosi=din:cpol=0:cpha=0 -A spi=mosi-data");
        Assert.Equal(
            Reference.Apa102Frame(s_pixels).Select(value => $"spi-1: {value:X2}"),
            decoded.TrimEnd().Split('\n'));
    }

    [RigTheory]
    [InlineData("vcd")]
    [InlineData("srzip")]
    [InlineData("csv")]
    public void We_decode_what_sigrok_converts(string format)
    {
        Encode("ws2812b");
        Sigrok($"-I vcd:downsample=125 -i ours.vcd -O {format} -o theirs");
        ToolRun run = Decode("ws2812b");
        Assert.Contains(Wire(Reference.Reorder(s_pixels, "RGB", "GRB")), run.Text);
        Assert.Contains("allowing 125 ns", run.Error);
    }

    [RigTheory]
    [InlineData("srzip")]
    [InlineData("csv")]
    [InlineData("csv:label=channel")]
    [InlineData("csv:label=off")]
    [InlineData("csv:time=true:trigger=true")]
    [InlineData("csv:time=true:dedup=true:label=channel")]
    public void We_decode_what_sigrok_exports_from_a_session_at_24_MHz(string format)
    {
        _files.Write("samples", Exports.Samples(Capture.Edges(s_pixels), megahertz: 24));
        Sigrok("-I binary:samplerate=24000000:numchannels=8 -i samples -o session.sr");
        Sigrok($"-i session.sr -O {format} -o theirs");
        string frame = Decode("ws2812b").Text;
        Assert.Contains(Wire(s_pixels), frame);
        Assert.Contains("\"startNs\":100000,\"partial\":false", frame);
    }

    [RigTheory]
    [InlineData("srzip")]
    [InlineData("csv")]
    public void We_decode_a_clocked_chip_from_sigrok(string format)
    {
        Encode("apa102");
        Sigrok($"-I vcd:downsample=25 -i ours.vcd -O {format} -o theirs");
        Assert.Contains(Wire(Reference.Apa102Pixels(s_pixels, _ => 31)), Decode("apa102").Text);
    }

    [RigTheory]
    [InlineData("bits")]
    [InlineData("ols")]
    [InlineData("wavedrom")]
    [InlineData("binary")]
    public void Sigroks_other_formats_are_refused_as_such(string format)
    {
        Encode("ws2812b");
        Sigrok($"-I vcd:downsample=125 -i ours.vcd -O {format} -o theirs");
        ToolRun.Of("decode --chip ws2812b --clock 2.4MHz", "--input", _files["theirs"])
            .IsRefused("an output of sigrok-cli that is neither VCD nor CSV");
    }

    public void Dispose() => _files.Dispose();

    private static string Wire(byte[] bytes) => $"\"wire\":\"{Convert.ToHexStringLower(bytes)}\"";

    private string Sigrok(string arguments) => _files.Run("sigrok-cli", arguments.Split(' '));

    private void Encode(string chip) =>
        ToolRun.Of(s_pixels, $"encode --chip {chip} --input -", "--output", _files["ours.vcd"]).Succeeds();

    private ToolRun Decode(string chip) =>
        ToolRun.Of($"decode --chip {chip} --json", "--input", _files["theirs"]).Succeeds();
}
