using Sdcb.SimdCodecs.Abstractions;
using Sdcb.SimdCodecs.Bmp;
using Sdcb.SimdCodecs.Gif;
using Sdcb.SimdCodecs.Jpeg;
using Sdcb.SimdCodecs.Png;
using Sdcb.SimdCodecs.Webp;

namespace Apa10x.Cli.Input.Images;

/// <summary>A kind of image that is read.</summary>
/// <param name="Name">Its name in messages.</param>
/// <param name="Codec">Its decoder.</param>
/// <param name="Check">Refuses a file that is cut short in a way that the decoder accepts.</param>
internal sealed record ImageFormat(string Name, ImageDecoderRegistration Codec, Action<ImageFile>? Check = null)
{
    /// <summary>Enough to tell PNG, JPEG and GIF.</summary>
    public const int ShortSignatureLength = 4;

    public const int LongSignatureLength = 18;

    public const string AllNames = "PNG, JPEG, GIF, WebP or BMP";

    /// <summary>Gets whether the check covers every frame, so that an animation need not be decoded ahead.</summary>
    public bool ChecksAllFrames { get; init; }

    /// <summary>Tells the format by its signature. Unlike the decoders' tests, these can tell it from pixels.</summary>
    public static ImageFormat? Identify(ReadOnlySpan<byte> head) => head switch
    {
        [_, (byte)'P', (byte)'N', (byte)'G', ..] => new("PNG", PngImageDecoder.Registration, CutChecks.Png),
        [0xFF, 0xD8, 0xFF, (>= 0xE0 and <= 0xEF) or 0xFE or 0xDB or 0xC4 or 0xC0 or 0xC2, ..] =>
            new("JPEG", JpegImageDecoder.Registration, CutChecks.Jpeg),
        _ when head.StartsWith("GIF8"u8) =>
            new("GIF", GifImageDecoder.Registration, GifCheck.Run) { ChecksAllFrames = true },
        _ when WebpImageDecoder.CanDecode(head) => new("WebP", WebpImageDecoder.Registration),
        _ when IsBmp(head) => new("BMP", BmpImageDecoder.Registration, CutChecks.Bmp),
        _ => null,
    };

    /// <summary>Tells whether it takes a long signature to know what this is.</summary>
    public static bool NeedsLongSignature(ReadOnlySpan<byte> head) =>
        head.StartsWith("RIFF"u8) || head.StartsWith("BM"u8);

    /// <summary>Two letters could be a pixel, so the header's zeros, or a known length of it, must follow.</summary>
    private static bool IsBmp(ReadOnlySpan<byte> head) => head.StartsWith("BM"u8) && head[2..]
        is [_, _, _, _, 0, 0, 0, 0, not 0, _, 0, 0, ..]
        or [_, _, _, _, _, _, _, _, not 0, _, 0, 0, 12 or 40 or 108 or 124, 0, 0, 0, ..];
}
