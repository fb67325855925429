using Apa10x.Cli.Input.Images;

namespace Apa10x.Cli.Input;

/// <summary>Opens <c>--input</c>, and tells an image from raw pixels by its content.</summary>
internal static class InputFile
{
    private static readonly string[] s_imageExtensions = [".png", ".jpg", ".jpeg", ".gif", ".bmp", ".webp", ".tif", ".tiff", ".ppm", ".heic", ".avif", ".svg", ".mp4"];

    public static Stream Open(string path, Host host) =>
        path == "-" ? host.Input
        : Directory.Exists(path) ? throw new UsageException($"--input: '{path}' is a folder. Name a file.")
        : !File.Exists(path) ? throw new UsageException($"--input: '{path}' does not exist. Name a file, or - for standard input.")
        : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);

    public static string Describe(string path) => path == "-" ? "standard input" : $"'{path}'";

    /// <summary>Gives the length of a regular file. Pipes and devices have none.</summary>
    public static long? GetLength(Stream stream) => stream is { CanSeek: true, Length: > 0 } ? stream.Length : null;

    public static FrameSource OpenFrames(string path, bool isRaw, PixelFormat rawFormat, FrameSize? size, FrameLimit limit, Host host)
    {
        Stream file = Open(path, host);
        try
        {
            long? length = GetLength(file);
            int frameLength = length is null && size is { } frame ? frame.Pixels * rawFormat.BytesPerPixel() : int.MaxValue;
            int signatureLength = Math.Clamp(frameLength, ImageStructure.MinSignatureLength, ImageStructure.SignatureLength);
            var stream = new PeekStream(file, isRaw ? 0 : signatureLength);
            ImageKind? kind = ImageStructure.Identify(stream.Head);
            if (kind is null && !isRaw && s_imageExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
            {
                kind = ImageKind.Other;
            }

            FrameSource source = kind switch
            {
                null => RawSource.Create(length is null ? stream : Rewind(file), length, Describe(path), rawFormat, size, limit),
                ImageKind.Other => throw new UsageException($"{Describe(path)} is not a PNG, JPEG or GIF, or its start is damaged. Convert it to PNG; if it holds raw pixels, add --raw."),
                _ => ImageSource.Create(
                    ReadAll(stream, length, Limits.FileBytes, $"{Describe(path)} is over the limit of {Limits.FileBytes >> 20} MB for an image. Scale it down."),
                    kind.Value,
                    Describe(path),
                    size,
                    limit,
                    host),
            };
            return source with { OpenFile = file };
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public static Stream Rewind(Stream file)
    {
        file.Position = 0;
        return file;
    }

    public static byte[] ReadAll(Stream stream, long? length, int limit, string refusal)
    {
        using var memory = new MemoryStream(length > limit ? throw new UsageException(refusal) : (int)length.GetValueOrDefault());
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            memory.Write(buffer, 0, memory.Length + count <= limit ? count : throw new UsageException(refusal));
        }

        return memory.Length == memory.Capacity ? memory.GetBuffer() : memory.ToArray();
    }
}
