using System.Buffers;
using System.IO.Pipelines;

namespace Apa10x.Cli.Input;

/// <summary>Opens and reads a file or standard input.</summary>
internal static class InputFile
{
    public const string StandardInput = "-";

    private const int BufferLength = 1 << 16;

    public static Stream Open(string path, Host host)
    {
        if (path == StandardInput)
        {
            if (host.InputIsTerminal)
            {
                host.Say("Waiting for data on standard input, which is this terminal. "
                    + "Pipe a program into the tool, or press Ctrl+C and give --input a file.");
            }

            return host.Input;
        }

        if (Directory.Exists(path))
        {
            throw new UsageException($"--input: '{path}' is a folder. Name a file.");
        }

        return File.Exists(path)
            ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0)
            : throw new UsageException($"--input: '{path}' does not exist. Name a file, or - for standard input.");
    }

    public static string Describe(string path) => path == StandardInput ? "standard input" : $"'{path}'";

    /// <summary>Gives the length of a regular file. Pipes and devices have none.</summary>
    public static long? GetLength(Stream stream) => stream is { CanSeek: true, Length: > 0 } ? stream.Length : null;

    /// <summary>Gives the first bytes, and leaves <paramref name="stream"/> to be read from its start.</summary>
    /// <param name="stream">A file or a pipe that nothing was read from.</param>
    /// <param name="least">The bytes to wait for from a pipe.</param>
    /// <param name="most">The bytes to give, if they are there.</param>
    public static byte[] Peek(ref Stream stream, int least, int most)
    {
        long? length = GetLength(stream);
        var pipe = PipeReader.Create(stream, new(bufferSize: BufferLength));
        ReadOnlySequence<byte> read = pipe.ReadAtLeastAsync(least).AsTask().GetAwaiter().GetResult().Buffer;
        byte[] head = read.Slice(0, Math.Min(read.Length, most)).ToArray();
        pipe.AdvanceTo(read.Start);
        stream = length is null ? pipe.AsStream() : Rewind(stream);
        return head;
    }

    public static Stream Rewind(Stream file)
    {
        file.Position = 0;
        return file;
    }

    public static string ToText(byte[] head) => new StreamReader(new MemoryStream(head)).ReadToEnd();

    /// <summary>Reads to the end, but refuses as soon as the stream is known to be over the limit.</summary>
    public static byte[] ReadAll(Stream stream, int limit, string refusal)
    {
        long length = GetLength(stream) ?? 0;
        using var memory = new MemoryStream(length <= limit ? (int)length : throw new UsageException(refusal));
        Copy(stream, memory, limit, refusal);
        return memory.Length == memory.Capacity ? memory.GetBuffer() : memory.ToArray();
    }

    /// <summary>Copies to the end. Unlike <see cref="Stream.CopyTo(Stream)"/>, it refuses an endless pipe.</summary>
    public static void Copy(Stream source, Stream copy, long limit, string refusal)
    {
        byte[] buffer = new byte[BufferLength];
        while (source.Read(buffer) is > 0 and int count)
        {
            copy.Write(buffer, 0, copy.Position + count <= limit ? count : throw new UsageException(refusal));
        }
    }
}
