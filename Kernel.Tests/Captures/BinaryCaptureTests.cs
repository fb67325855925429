using System.Buffers.Binary;
using Apa10x.Simulation;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Captures;

/// <summary>Saleae's binary export and sigrok's sessions.</summary>
public class BinaryCaptureTests
{
    private static readonly byte[] s_wire = Sample.Bytes(12);
    private static readonly double[] s_edges = Capture.Edges(s_wire);
    private static readonly byte[] s_samples = Exports.Samples(s_edges, megahertz: 8);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Both_of_Saleaes_versions_are_read(int version) =>
        Capture.AssertClean(s_wire, Capture.Decode(Exports.Saleae(version, (-5000, s_edges, 400_000))));

    [Fact]
    public void Chunks_that_touch_are_one_recording() => Capture.AssertClean(s_wire, Capture.Decode(
        Exports.Saleae(1, (0, s_edges[..60], s_edges[60] - 20), (s_edges[60] - 10, s_edges[60..], 400_000))));

    [Fact]
    public void A_gap_between_chunks_makes_the_frames_beside_it_partial()
    {
        byte[] file = Exports.Saleae(1, (0, s_edges[..60], s_edges[60]), (s_edges[131], s_edges[132..], 400_000));
        List<DecodedFrame> frames = Capture.Decode(file);
        Assert.Equal([s_wire[..3], s_wire[9..]], frames.Select(frame => frame.Wire));
        Assert.All(frames, frame => Assert.Equal((true, 0), (frame.IsPartial, frame.ViolationCount)));
    }

    [Fact]
    public void A_clocked_chip_takes_a_file_for_each_wire()
    {
        // The data rises before each clock of a one, and falls after it.
        byte[] frame = Reference.Apa102Frame([0x12, 0x34, 0x56]);
        double[] clock = Capture.Edges(frame, zeroNs: 300, oneNs: 300, periodNs: 1000, startNs: 1200);
        double[] pulses = Capture.Edges(frame, zeroNs: 0, oneNs: 600, periodNs: 1000, startNs: 1000);
        double[] data = [.. pulses.Chunk(2).Where(pulse => pulse[1] > pulse[0]).SelectMany(pulse => pulse)];
        using var files = new Workspace();
        string dataFile = files.Write("digital_0.bin", Exports.Saleae(0, (0, data, 1e6)));
        string clockFile = files.Write("digital_1.bin", Exports.Saleae(0, (0, clock, 1e6)));

        ToolRun.Of("decode --chip apa102 --input", dataFile).IsRefused("--clock-signal digital_1.bin");
        ToolRun run = ToolRun.Of("decode --chip apa102 --input", dataFile, "--clock-signal", clockFile);
        Assert.Contains("  123456\n", run.Succeeds().Text);
    }

    [Fact]
    public void A_faulty_Saleae_file_is_refused()
    {
        byte[] file = Exports.Saleae(0, (0, s_edges, 400_000));
        Assert.Contains("is cut short", Capture.Refusal(file[..^3]));
        Assert.Contains("goes on after its last transition", Capture.Refusal([.. file, .. file]));
        Assert.Contains("analog export", Capture.Refusal([.. file[..12], 1, .. file[13..]]));
        Assert.Contains("has version 2", Capture.Refusal([.. file[..8], 2, .. file[9..]]));
        Assert.Contains("goes back in time", Capture.Refusal(Exports.Saleae(0, (0, [20, 10], 30))));
        Assert.Contains("impossible time", Capture.Refusal(Exports.Saleae(0, (0, [double.NaN], 30))));
    }

    [Fact]
    public void A_session_of_version_1_has_one_entry()
    {
        byte[] file = Exports.Session(Exports.SessionMetadata.Replace("=", " = "), ("logic-1", s_samples));
        Capture.AssertClean(s_wire, Capture.Decode(file));
    }

    [Fact]
    public void Chunks_are_read_by_number_and_may_split_a_sample()
    {
        // Channel 9 has the strip, and one with no name has noise.
        string metadata = Exports.SessionMetadata.Replace("probe1=", "probe10=").Replace("unitsize=1", "unitsize=3");
        byte[] samples = [.. s_samples.SelectMany((level, i) => (byte[])[(byte)(i % 2), (byte)(2 * level), 0])];
        (string, byte[])[] chunks = [.. samples.Chunk(401).Select((chunk, i) => ($"logic-1-{i + 1}", chunk)).Reverse()];
        Capture.AssertClean(s_wire, Capture.Decode(Exports.Session(metadata, chunks)));
    }

    [Fact]
    public void A_session_is_read_from_a_pipe()
    {
        byte[] file = Exports.Session(Exports.SessionMetadata, ("logic-1-1", s_samples));
        ToolRun run = ToolRun.Of(file, "decode --chip ws2812b --json --input -").Succeeds();
        Assert.Contains(Convert.ToHexStringLower(s_wire), run.Text);
    }

    [Theory]
    [InlineData("samplerate=8 MHz", "", "logic-1-1", "Give it with --sample-rate")]
    [InlineData("unitsize=1", "unitsize=9", "logic-1-1", "limit of 64 channels")]
    [InlineData("unitsize=1", "unitsize=0", "logic-1-1", "its unitsize is not a number of bytes")]
    [InlineData("capturefile=logic-1", "", "analog-1-1-1", "no logic channel")]
    [InlineData("unitsize=1", "unitsize=1", "logic-1-2", "it lacks 'logic-1-1'")]
    public void A_faulty_session_is_refused(string line, string replacement, string chunk, string message)
    {
        byte[] file = Exports.Session(Exports.SessionMetadata.Replace(line, replacement), (chunk, s_samples));
        Assert.Contains(message, Capture.Refusal(file));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(5000)]
    [InlineData(2_000_000)]
    public void A_chunk_that_does_not_unpack_to_what_it_says_is_refused(uint statedLength)
    {
        const int LengthField = 24;
        byte[] file = Exports.Session(Exports.SessionMetadata, ("logic-1-1", new byte[1 << 20]));
        int directoryEntry = file.AsSpan().LastIndexOf("PK\u0001\u0002"u8);
        BinaryPrimitives.WriteUInt32LittleEndian(file.AsSpan(directoryEntry + LengthField), statedLength);
        Assert.Contains($"does not unpack to the {statedLength} bytes", Capture.Refusal(file));
    }

    [Fact]
    public void A_session_over_a_limit_is_refused_before_it_is_unpacked()
    {
        const int LengthField = 24;
        (string, byte[])[] chunks = [.. Enumerable.Range(1, 20).Select(number => ($"logic-1-{number}", s_samples))];
        byte[] file = Exports.Session(Exports.SessionMetadata, chunks);
        Span<byte> directory = file;
        for (int chunk = 0; chunk < chunks.Length; chunk++)
        {
            directory = directory[..directory.LastIndexOf("PK\u0001\u0002"u8)];
            BinaryPrimitives.WriteUInt32LittleEndian(file.AsSpan(directory.Length + LengthField), 4_000_000_000);
        }

        Assert.Contains("limit of 64 GB", Capture.Refusal(file));
        Assert.Contains("metadata is over the limit", Capture.Refusal(Exports.Session(new string('#', 70_000))));

        const int EndRecordLength = 22;
        byte[] padded = [.. file[..^EndRecordLength], .. new byte[9 << 20], .. file[^EndRecordLength..]];
        Assert.Contains("directory is over the limit", Capture.Refusal(padded));
    }
}
