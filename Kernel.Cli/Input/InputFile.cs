namespace Apa10x.Cli.Input;

/// <summary>Opens and reads a file or standard input.</summary>
internal static class InputFile
{
    public const string StandardInput = "-";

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

    public static Stream Rewind(Stream file)
    {
        file.Position = 0;
        return file;
    }

    /// <summary>Reads to the end, but refuses as soon as the stream is known to be over the limit.</summary>
    public static byte[] ReadAll(Stream stream, long? length, int limit, string refusal)
    {
        if (length > limit)
        {
            throw new UsageException(refusal);
        }

        using var memory = new MemoryStream((int)length.GetValueOrDefault());
        byte[] buffer = new byte[1 << 16];
        while (stream.Read(buffer) is > 0 and int count)
        {
            if (memory.Length + count > limit)
            {
                throw new UsageException(refusal);
            }

            memory.Write(buffer, 0, count);
        }

        return memory.Length == memory.Capacity ? memory.GetBuffer() : memory.ToArray();
    }
}
