namespace Apa10x;

/// <summary>Lets a reader seek in a pipe. A long one goes to a temporary file, so that memory stays constant.</summary>
internal static class Spool
{
    private const int MaxBytesInMemory = 1 << 22;

    /// <summary>Gives the length of a regular file. Pipes and devices have none.</summary>
    public static long? GetLength(Stream stream) => stream is { CanSeek: true, Length: > 0 } ? stream.Length : null;

    /// <summary>Copies the rest of a stream. Gives null if that is over the limit.</summary>
    public static Stream? TryCopy(Stream source, long maxBytes)
    {
        Stream copy = new MemoryStream();
        try
        {
            byte[] buffer = new byte[1 << 16];
            for (int count; (count = source.Read(buffer)) > 0;)
            {
                if (copy.Position + count > maxBytes)
                {
                    copy.Dispose();
                    return null;
                }

                if (copy is MemoryStream { Length: > MaxBytesInMemory } memory)
                {
                    copy = CreateTemporaryFile();
                    memory.WriteTo(copy);
                }

                copy.Write(buffer, 0, count);
            }

            copy.Position = 0;
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    private static FileStream CreateTemporaryFile()
    {
        string path = Path.GetTempFileName();
        FileOptions options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, options);

        // Unlinked at once where that is possible, so that Ctrl+C leaves nothing behind.
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }

        return file;
    }
}
