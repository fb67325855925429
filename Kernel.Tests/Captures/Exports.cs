using System.IO.Compression;
using System.Text;

namespace Apa10x.Tests.Captures;

/// <summary>Writes edges, in ns and rising first, in the layouts of analysers' exports.</summary>
internal static class Exports
{
    public const double TailNs = 100_000;

    public const string SessionMetadata =
        "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\ntotal probes=2\nsamplerate=8 MHz\n"
        + "probe1=D0\nprobe2=D1\nunitsize=1\n";

    /// <summary>Writes a row for each change. The format takes the time in seconds and the level.</summary>
    public static string Rows(double[] edges, string format = "{0:0.000000000},{1}\n", double offsetNs = 0)
    {
        string Row(double ns, int level) => string.Format(null, format, (ns + offsetNs) / 1e9, level);

        return Row(0, 0) + string.Concat(edges.Select((ns, i) => Row(ns, 1 - (i % 2)))) + Row(edges[^1] + TailNs, 0);
    }

    /// <summary>Gives the level of each sample.</summary>
    public static byte[] Samples(double[] edges, double megahertz)
    {
        int ToSample(double ns) => (int)Math.Ceiling(ns * megahertz / 1000);

        byte[] samples = new byte[ToSample(edges[^1] + TailNs)];
        foreach (double[] pulse in edges.Chunk(2))
        {
            samples.AsSpan(ToSample(pulse[0])..ToSample(pulse[1])).Fill(1);
        }

        return samples;
    }

    /// <summary>Writes Logic 2's binary export. Each chunk starts low. Only version 1 has several.</summary>
    public static byte[] Saleae(int version, params (double BeginNs, double[] Edges, double EndNs)[] chunks)
    {
        var file = new MemoryStream();
        using var writer = new BinaryWriter(file);
        writer.Write("<SALEAE>"u8);
        writer.Write(version);
        writer.Write(0);
        if (version == 1)
        {
            writer.Write((ulong)chunks.Length);
        }

        foreach ((double beginNs, double[] edges, double endNs) in chunks)
        {
            writer.Write(0);
            if (version == 1)
            {
                writer.Write(100e6);
            }

            writer.Write(beginNs / 1e9);
            writer.Write(endNs / 1e9);
            writer.Write((ulong)edges.Length);
            Array.ForEach(edges, ns => writer.Write(ns / 1e9));
        }

        return file.ToArray();
    }

    public static byte[] Session(string metadata, params (string Name, byte[] Content)[] chunks) =>
        Zip([("version", [.. "2"u8]), ("metadata", Encoding.UTF8.GetBytes(metadata)), .. chunks]);

    public static byte[] Zip(params (string Name, byte[] Content)[] entries)
    {
        var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in entries)
            {
                using Stream entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return file.ToArray();
    }
}
