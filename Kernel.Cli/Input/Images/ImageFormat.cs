namespace Apa10x.Cli.Input.Images;

/// <summary>A kind of image that is read.</summary>
internal sealed record ImageFormat(string Name, Func<byte[], ImageFile> Open)
{
    /// <summary>Enough to tell PNG, JPEG and GIF.</summary>
    public const int ShortSignatureLength = 4;

    public const int LongSignatureLength = 18;

    public const string AllNames = "PNG, JPEG, GIF, WebP or BMP";

    public static ImageFormat? Identify(ReadOnlySpan<byte> head) => head switch
    {
        [_, (byte)'P', (byte)'N', (byte)'G', ..] => new("PNG", file => new PngFile(file)),
        [0xFF, 0xD8, 0xFF, byte marker, ..] when CanStartJpeg(marker) => new("JPEG", file => new JpegFile(file)),
        _ when head.StartsWith("GIF8"u8) => new("GIF", file => new GifFile(file)),
        _ when IsWebp(head) => new("WebP", file => new WebpFile(file)),
        _ when IsBmp(head) => new("BMP", file => new BmpFile(file)),
        _ => null,
    };

    /// <summary>Tells whether it takes a long signature to know what this is.</summary>
    public static bool NeedsLongSignature(ReadOnlySpan<byte> head) =>
        head.StartsWith("RIFF"u8) || head.StartsWith("BM"u8);

    /// <summary>Application data, a comment, a table or a frame header.</summary>
    private static bool CanStartJpeg(byte marker) =>
        marker is (>= 0xE0 and <= 0xEF) or 0xFE or 0xDB or 0xC4 or 0xC0 or 0xC2;

    private static bool IsWebp(ReadOnlySpan<byte> head) =>
        head.StartsWith("RIFF"u8) && head.Length > 8 && head[8..].StartsWith("WEBP"u8);

    /// <summary>Two letters could be a pixel, so the header's zeros, or a known length of it, must follow.</summary>
    private static bool IsBmp(ReadOnlySpan<byte> head) => head.StartsWith("BM"u8) && head[2..]
        is [_, _, _, _, 0, 0, 0, 0, not 0, _, 0, 0, ..]
        or [_, _, _, _, _, _, _, _, not 0, _, 0, 0, 12 or 40 or 108 or 124, 0, 0, 0, ..];
}
