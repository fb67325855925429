using System.Text;
using Apa10x.Cli.Captures;
using Apa10x.Cli.Input;
using Apa10x.Simulation;

namespace Apa10x.Tests.Captures;

/// <summary>Makes and reads VCD text for tests.</summary>
internal static class Capture
{
    public const string Header = "$timescale 1 ns $end\n$var wire 1 ! D0 $end\n$enddefinitions $end\n";

    /// <summary>Gives the times of a frame's edges in ns, rising first, after a reset.</summary>
    public static double[] Edges(byte[] wire, double zeroNs = 400, double oneNs = 800, double periodNs = 1250, double startNs = 100_000) =>
    [
        .. from i in Enumerable.Range(0, wire.Length * 8)
           let rise = startNs + (i * periodNs)
           from edge in (double[])[rise, rise + ((wire[i / 8] & (0x80 >> (i % 8))) == 0 ? zeroNs : oneNs)]
           select edge,
    ];

    /// <summary>Writes edges as an analyser with a given sample period would see them.</summary>
    public static string Changes(double[] edges, double tickNs = 1, double sampleNs = 1, double tailNs = 100_000, string format = "#{0} {1}!\n")
    {
        string Change(double ns, int level) => string.Format(null, format, (long)Math.Round(Math.Ceiling(ns / sampleNs) * sampleNs / tickNs), level);
        return Change(0, 0) + string.Concat(edges.Select((ns, i) => Change(ns, 1 - (i % 2)))) + $"#{(long)((edges[^1] + tailNs) / tickNs)}\n";
    }

    public static List<DecodedFrame> Decode(string vcd, Chip chip = Chip.Ws2812b, VcdOptions? options = null) => Decode(Encoding.UTF8.GetBytes(vcd), new(ChipInfo.Get(chip)), options);

    public static List<DecodedFrame> Decode(byte[] vcd, DecoderSettings settings, VcdOptions? options = null)
    {
        List<DecodedFrame> frames = [];
        CaptureDecoder.DecodeVcd(new PeekStream(new MemoryStream(vcd), VcdReader.SniffLength), options ?? new(), settings, frames.Add);
        return frames;
    }

    public static void AssertClean(byte[] wire, List<DecodedFrame> frames)
    {
        DecodedFrame frame = Assert.Single(frames);
        Assert.Equal(wire, frame.Wire);
        Assert.Empty(frame.Violations);
        Assert.False(frame.IsPartial);
    }
}
