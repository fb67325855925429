using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Rigs;

/// <summary>An outside decoder reads our VCD, and we read its.</summary>
public sealed class SigrokTests : IDisposable
{
    private static readonly byte[] s_pixels = Sample.Bytes(3 * 24);

    private readonly Workspace _files = new();

    [RigFact]
    public void Sigrok_decodes_our_one_wire_VCD_to_the_pixels()
    {
        Encode("ws2812b");
        string decoded = _files.Run("sigrok-cli", "-I", "vcd:downsample=10", "-i", "ours.vcd", "-P", "rgb_led_ws281x:din=din", "-A", "rgb_led_ws281x=rgb");
        Assert.Equal(s_pixels.Chunk(3).Select(pixel => $"rgb_led_ws281x-1: #{Convert.ToHexStringLower(pixel)}"), decoded.TrimEnd().Split('\n'));
    }

    [RigFact]
    public void Sigrok_decodes_our_clocked_VCD_to_the_frame()
    {
        Encode("apa102");
        string decoded = _files.Run("sigrok-cli", "-I", "vcd", "-i", "ours.vcd", "-P", "spi:clk=clk:mosi=din:cpol=0:cpha=0", "-A", "spi=mosi-data");
        Assert.Equal(Reference.Apa102Frame(s_pixels).Select(value => $"spi-1: {value:X2}"), decoded.TrimEnd().Split('\n'));
    }

    [RigFact]
    public void We_decode_the_VCD_that_sigrok_writes()
    {
        Encode("ws2812b");
        _files.Run("sigrok-cli", "-I", "vcd:downsample=125", "-i", "ours.vcd", "-O", "vcd", "-o", "theirs.vcd");
        ToolRun run = ToolRun.Of("decode --chip ws2812b --json", "--input", _files["theirs.vcd"]).Succeeds();
        Assert.Contains($"\"wire\":\"{Convert.ToHexStringLower(Reference.Reorder(s_pixels, "RGB", "GRB"))}\"", run.Text);
        Assert.Contains("allowing 125 ns", run.Error);
    }

    public void Dispose() => _files.Dispose();

    private void Encode(string chip) => ToolRun.Of(s_pixels, $"encode --chip {chip} --input -", "--output", _files["ours.vcd"]).Succeeds();
}
