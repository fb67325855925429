using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;

namespace Apa10x.Cli.Captures;

/// <summary>The zip of a sigrok session (.sr): its metadata, and its chunks of samples.</summary>
internal sealed class SessionArchive : IDisposable
{
    public const int BlockLength = 1 << 16;
    public const long MaxFileBytes = uint.MaxValue;

    public const string TooLarge = "The session is over the limit of 4 GB. Save a shorter range, or export it as VCD.";

    /// <summary>Three quarters of an hour of 8 channels at 24 MHz.</summary>
    private const long MaxSampleBytes = 1L << 36;

    /// <summary>The directory is read whole. This holds over 100,000 chunks.</summary>
    private const int MaxDirectoryBytes = 1 << 23;

    private const int MaxMetadataBytes = 1 << 16;

    private readonly ZipArchive _zip;
    private readonly byte[] _buffer = new byte[BlockLength];

    /// <param name="file">A stream that can seek. It is left open.</param>
    public SessionArchive(Stream file)
    {
        CheckSize(file);
        const string Fault = "its zip directory cannot be read";
        _zip = Guard(() => new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true), Fault);
        Guard(() => _zip.Entries, Fault);
    }

    public static ReadOnlySpan<byte> Signature => "PK\u0003\u0004"u8;

    public static InvalidDataException Damaged(string fault) =>
        new($"The .sr file is damaged: {fault}. Save the capture again.");

    public string ReadMetadata()
    {
        ZipArchiveEntry entry = _zip.GetEntry("metadata") ?? throw new InvalidDataException(
            "This is a zip archive, such as a workbook or a session of Logic 2 or DSView, but not a sigrok session "
            + "(.sr). Export the capture as VCD or CSV.");
        return entry.Length is >= 0 and <= MaxMetadataBytes
            ? Encoding.UTF8.GetString([.. Unpack(entry).SelectMany(block => block)])
            : throw Damaged($"its metadata is over the limit of {MaxMetadataBytes} bytes");
    }

    /// <summary>Streams the samples: one entry of this name in version 1, and NAME-1, NAME-2... since.</summary>
    public IEnumerable<ArraySegment<byte>> ReadSamples(string name)
    {
        int chunkCount = _zip.Entries.Count(entry => IsChunkOf(name, entry.FullName));
        IEnumerable<string> names = chunkCount == 0
            ? [name]
            : Enumerable.Range(1, chunkCount).Select(number => $"{name}-{number}");
        ZipArchiveEntry[] chunks =
            [.. names.Select(chunk => _zip.GetEntry(chunk) ?? throw Damaged($"it lacks {Excerpt.Quote(chunk)}"))];
        return chunks.Sum(chunk => (double)(ulong)chunk.Length) <= MaxSampleBytes
            ? chunks.SelectMany(Unpack)
            : throw new InvalidDataException(
                $"The session's samples are over the limit of {MaxSampleBytes >> 30} GB. Save a shorter range.");
    }

    public void Dispose() => _zip.Dispose();

    private static bool IsChunkOf(string name, string entry) =>
        entry.StartsWith($"{name}-", StringComparison.Ordinal)
        && int.TryParse(entry.AsSpan(name.Length + 1), NumberStyles.None, CultureInfo.InvariantCulture, out _);

    private static T Guard<T>(Func<T> read, string fault)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException)
        {
            throw Damaged(fault);
        }
    }

    /// <summary>Finds the directory's size from the record that ends a zip, before the directory is read.</summary>
    private static void CheckSize(Stream file)
    {
        const int DirectoryOffsetField = 16;
        const int MaxEndRecordBytes = 22 + ushort.MaxValue;
        if (file.Length > MaxFileBytes)
        {
            throw new InvalidDataException(TooLarge);
        }

        byte[] tail = new byte[Math.Min(file.Length, MaxEndRecordBytes)];
        file.Position = file.Length - tail.Length;
        file.ReadExactly(tail);
        int record = tail.AsSpan().LastIndexOf("PK\u0005\u0006"u8);
        if (record < 0 || record + DirectoryOffsetField + sizeof(uint) > tail.Length)
        {
            throw Damaged("it is cut short");
        }

        uint directoryOffset = BinaryPrimitives.ReadUInt32LittleEndian(tail.AsSpan(record + DirectoryOffsetField));
        if (file.Length - directoryOffset > MaxDirectoryBytes)
        {
            throw new InvalidDataException(
                $"The zip's directory is over the limit of {MaxDirectoryBytes >> 20} MB. Save a shorter range.");
        }
    }

    /// <summary>Gives an entry's blocks, each valid until the next is read.</summary>
    private IEnumerable<ArraySegment<byte>> Unpack(ZipArchiveEntry entry)
    {
        string fault = $"{Excerpt.Quote(entry.FullName)} does not unpack to the {entry.Length} bytes that it states";

        // Deflate adds only a few bytes to each block that it cannot shrink.
        bool isPlausible = entry.CompressedLength <= entry.Length + (entry.Length / 4) + 64;
        using Stream content = isPlausible ? Guard(entry.Open, fault) : throw Damaged(fault);
        var checksum = new Crc32();
        long length = 0;
        while (Guard(() => content.Read(_buffer), fault) is > 0 and int count)
        {
            checksum.Append(_buffer.AsSpan(0, count));
            length += count;
            yield return new(_buffer, 0, count);
        }

        // ZipArchive stops at the stated length without a word, so only the checksum shows that there was more.
        if (length != entry.Length || checksum.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw Damaged(fault);
        }
    }
}
