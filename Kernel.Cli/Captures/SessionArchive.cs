using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;

namespace Apa10x.Cli.Captures;

/// <summary>The zip of a sigrok session (.sr): its metadata, and its chunks of samples as one stream.</summary>
internal sealed class SessionArchive : IDisposable
{
    public const long MaxFileBytes = uint.MaxValue;

    public const string TooLarge = "The session is over the limit of 4 GB. Save a shorter range, or export it as VCD.";

    /// <summary>Three quarters of an hour of 8 channels at 24 MHz.</summary>
    private const long MaxSampleBytes = 1L << 36;

    /// <summary>The directory is read whole. This holds over 100,000 chunks.</summary>
    private const int MaxDirectoryBytes = 1 << 23;

    private const int MaxMetadataBytes = 1 << 16;

    private readonly ZipArchive _zip;
    private readonly Crc32 _checksum = new();
    private readonly Queue<ZipArchiveEntry> _entries = [];
    private Stream? _content;
    private long _bytesRead;

    /// <param name="file">A stream that can seek. It is left open.</param>
    public SessionArchive(Stream file)
    {
        CheckSize(file);
        try
        {
            _zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
            _ = _zip.Entries.Count;
        }
        catch (InvalidDataException)
        {
            throw Damaged("its zip directory cannot be read");
        }
    }

    public static ReadOnlySpan<byte> Signature => "PK\u0003\u0004"u8;

    public static InvalidDataException Damaged(string fault) =>
        new($"The .sr file is damaged: {fault}. Save the capture again.");

    public string ReadMetadata()
    {
        ZipArchiveEntry entry = _zip.GetEntry("metadata") ?? throw new InvalidDataException(
            "This is a zip archive, such as a workbook or a session of Logic 2 or DSView, but not a sigrok session "
            + "(.sr). Export the capture as VCD or CSV.");
        if (entry.Length is < 0 or > MaxMetadataBytes)
        {
            throw Damaged($"its metadata is over the limit of {MaxMetadataBytes} bytes");
        }

        Enqueue(entry);
        byte[] text = new byte[entry.Length + 1];
        int length = 0;
        for (int count; (count = Read(text.AsSpan(length))) > 0;)
        {
            length += count;
        }

        return Encoding.UTF8.GetString(text, 0, length);
    }

    /// <summary>Lines up the samples: one entry of this name in version 1, and NAME-1, NAME-2... since.</summary>
    public void OpenSamples(string name)
    {
        int chunkCount = _zip.Entries.Count(entry => IsChunkOf(name, entry.FullName));
        IEnumerable<string> names = chunkCount == 0
            ? [name]
            : Enumerable.Range(1, chunkCount).Select(number => $"{name}-{number}");
        long bytesLeft = MaxSampleBytes;
        foreach (string chunk in names)
        {
            ZipArchiveEntry entry = _zip.GetEntry(chunk) ?? throw Damaged($"it lacks {Excerpt.Quote(chunk)}");
            if (entry.Length < 0 || entry.Length > bytesLeft)
            {
                throw new InvalidDataException(
                    $"The session's samples are over the limit of {MaxSampleBytes >> 30} GB. Save a shorter range.");
            }

            bytesLeft -= entry.Length;
            Enqueue(entry);
        }
    }

    /// <summary>Reads on through the entries that were lined up. Gives 0 at their end.</summary>
    public int Read(Span<byte> buffer)
    {
        while (_entries.TryPeek(out ZipArchiveEntry? entry))
        {
            int count = Unpack(entry, buffer);
            _checksum.Append(buffer[..count]);
            _bytesRead += count;

            // ZipArchive stops at the stated length without a word, so only the checksum shows that there was more.
            bool isComplete = count == 0 || _bytesRead >= entry.Length;
            if (isComplete && (_bytesRead != entry.Length || _checksum.GetCurrentHashAsUInt32() != entry.Crc32))
            {
                throw UnpacksWrongly(entry);
            }

            if (count > 0)
            {
                return count;
            }

            _content!.Dispose();
            (_content, _bytesRead) = (null, 0);
            _checksum.Reset();
            _entries.Dequeue();
        }

        return 0;
    }

    public void Dispose()
    {
        _content?.Dispose();
        _zip.Dispose();
    }

    private static bool IsChunkOf(string name, string entry) =>
        entry.StartsWith($"{name}-", StringComparison.Ordinal)
        && int.TryParse(entry.AsSpan(name.Length + 1), NumberStyles.None, CultureInfo.InvariantCulture, out _);

    private static InvalidDataException UnpacksWrongly(ZipArchiveEntry entry) =>
        Damaged($"{Excerpt.Quote(entry.FullName)} does not unpack to the {entry.Length} bytes that it states");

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

    private void Enqueue(ZipArchiveEntry entry)
    {
        // Deflate adds only a few bytes to each block that it cannot shrink.
        long mostPacked = entry.Length + (entry.Length / 4) + 64;
        _entries.Enqueue(entry.CompressedLength <= mostPacked ? entry : throw UnpacksWrongly(entry));
    }

    private int Unpack(ZipArchiveEntry entry, Span<byte> buffer)
    {
        try
        {
            _content ??= entry.Open();
            return _content.Read(buffer);
        }
        catch (InvalidDataException)
        {
            throw UnpacksWrongly(entry);
        }
    }
}
