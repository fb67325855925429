using System.Text;

namespace Apa10x.Tests.Captures;

/// <summary>A cut or altered capture gives frames or a clear error, and never a crash or a hang.</summary>
public class DamagedCaptureTests
{
    private const int TimeoutMs = 120_000;

    private static readonly double[] s_edges = Capture.Edges([0x12, 0x34, 0x56]);

    [Theory(Timeout = TimeoutMs)]
    [InlineData("Time [s],Channel 0\n", "{0:0.000000000},{1}\n")]
    [InlineData("; Sample rate: 25 MHz\nTime(s), 0, 1\n", "{0:E6}, {1}, X\r\n")]
    [InlineData("Time [s],Channel 0\n", "2026-01-05T10:00:{0:00.000000000}+00:00,{1}\n")]
    public Task Csv(string header, string row) => Task.Run(() =>
    {
        byte[] original = Encoding.UTF8.GetBytes(header + Exports.Rows(s_edges, row));
        Assert.InRange(CountRefused(Mutations.Of(original, 300, [.. "019eE-,.;\"X\n"u8])), 30, 295);
    });

    [Fact(Timeout = TimeoutMs)]
    public Task Sigrok_csv() => Task.Run(() =>
    {
        const string Header = "; libsigrok 0.5.2\n; Channels (1/8): D0\n; Samplerate: 24 MHz\nnanoseconds,logic\n";
        string rows = string.Concat(Enumerable.Range(1, 60).Select(sample => $"{41 * sample},{sample / 10 % 2}\n"));
        byte[] original = Encoding.UTF8.GetBytes(Header + rows);
        Assert.InRange(CountRefused(Mutations.Of(original, 300, [.. "019G-,.;\n"u8])), 30, 295);
    });

    [Theory(Timeout = TimeoutMs)]
    [InlineData(0)]
    [InlineData(1)]
    public Task Saleae_binary(int version) => Task.Run(() =>
    {
        byte[] original = Exports.Saleae(version, (0, s_edges[..12], 200_000));
        byte[][] files = [.. Mutations.Of(original, 100, [0, 1, 0xFF]), .. Mutations.OfEachByte(original, 0xFF)];
        Assert.InRange(CountRefused(files), 100, files.Length - 10);
    });

    [Fact(Timeout = TimeoutMs)]
    public Task Sigrok_session() => Task.Run(() =>
    {
        byte[] original = Exports.Session(Exports.SessionMetadata, ("logic-1-1", Exports.Samples(s_edges, 8)));
        byte[][] files = [.. Mutations.Of(original, 100, [0, 1, 0xFF]), .. Mutations.OfEachByte(original, 0xFF)];
        Assert.InRange(CountRefused(files), 100, files.Length - 10);
    });

    [Fact(Timeout = TimeoutMs)]
    public Task Sigrok_metadata() => Task.Run(() =>
    {
        byte[] samples = Exports.Samples(s_edges, 8);
        byte[] original = Encoding.UTF8.GetBytes(Exports.SessionMetadata);
        IEnumerable<byte[]> files = Mutations.Of(original, 200, [.. "09=[\n"u8])
            .Select(metadata => Exports.Zip(("metadata", metadata), ("logic-1-1", samples)));
        Assert.InRange(CountRefused(files), 20, 195);
    });

    private static int CountRefused(IEnumerable<byte[]> files) =>
        Mutations.CountRefused<InvalidDataException>(files, file => Capture.Decode(file));
}
