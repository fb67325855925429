using System.Text;
using Apa10x.Cli.Captures;
using Apa10x.Simulation;

namespace Apa10x.Tests.Captures;

/// <summary>Makes waveforms and VCD text for tests, and reads any capture.</summary>
internal static class Capture
{
    public const string Header = "$timescale 1 ns $end\n$var wire 1 ! D0 $end\n$enddefinitions $end\n";

    /// <summary>Gives the times of a frame's edges in ns, rising first, after a reset.</summary>
    public static double[] Edges(
        byte[] wire, double zeroNs = 400, double oneNs = 800, double periodNs = 1250, double startNs = 100_000) =>
    [
        .. from i in Enumerable.Range(0, wire.Length * 8)
           let rise = startNs + (i * periodNs)
           let isOne = (wire[i / 8] & (0x80 >> (i % 8))) != 0
           from edge in (double[])[rise, rise + (isOne ? oneNs : zeroNs)]
           select edge,
    ];

    /// <summary>Moves each edge to the first sample that sees it.</summary>
    public static double[] Sampled(double[] edges, double megahertz) =>
        [.. edges.Select(ns => Math.Ceiling(ns * megahertz / 1000) * 1000 / megahertz)];

    /// <summary>Writes edges as an analyser with a given sample period would see them.</summary>
    public static string Changes(
        double[] edges, double tickNs = 1, double sampleNs = 1, double tailNs = 100_000, string format = "#{0} {1}!\n")
    {
        string Change(double ns, int level) =>
            string.Format(null, format, (long)Math.Round(Math.Ceiling(ns / sampleNs) * sampleNs / tickNs), level);

        string changes = string.Concat(edges.Select((ns, i) => Change(ns, 1 - (i % 2))));
        return $"{Change(0, 0)}{changes}#{(long)((edges[^1] + tailNs) / tickNs)}\n";
    }

    public static List<DecodedFrame> Decode(string text, Chip chip = Chip.Ws2812b, CaptureOptions? options = null) =>
        Decode(Encoding.UTF8.GetBytes(text), new(ChipInfo.Get(chip)), options);

    public static List<DecodedFrame> Decode(
        byte[] content, DecoderSettings? settings = null, CaptureOptions? options = null)
    {
        using var file = new CaptureFile(new MemoryStream(content));
        CaptureReader reader = file.OpenReader(options?.SampleRateHz)
            ?? throw new InvalidDataException("No reader takes the file.");
        List<DecodedFrame> frames = [];
        CaptureDecoder.Decode(reader, options ?? new(), settings ?? new(ChipInfo.Get(Chip.Ws2812b)), frames.Add);
        return frames;
    }

    public static string Refusal(string text, CaptureOptions? options = null) =>
        Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] content, CaptureOptions? options = null) =>
        Assert.Throws<InvalidDataException>(() => Decode(content, settings: null, options)).Message;

    public static void AssertClean(byte[] wire, List<DecodedFrame> frames)
    {
        DecodedFrame frame = Assert.Single(frames);
        Assert.Equal(wire, frame.Wire);
        Assert.Empty(frame.Violations);
        Assert.False(frame.IsPartial);
    }
}
