using Sdcb.SimdCodecs.Abstractions;
using Sdcb.SimdCodecs.Webp;

namespace Apa10x.Cli.Input.Images;

/// <summary>A WebP: lossy or lossless, still or animated.</summary>
internal sealed class WebpFile : ImageFile
{
    private readonly byte[] _file;

    public WebpFile(byte[] file)
    {
        _file = file;

        // The decoder calls a canvas that is over its own limit damage. The header has each side less one, in 24 bits.
        if (file.Length >= 30 && file.AsSpan(12).StartsWith("VP8X"u8))
        {
            long ReadSide(int at) => 1 + file[at] + (file[at + 1] << 8) + (file[at + 2] << 16);
            (Width, Height) = (ReadSide(24), ReadSide(27));
            if (Width * Height > Limits.ImagePixels)
            {
                return;
            }
        }

        WebpInfo info = WebpDecoder.ReadInfo(file);
        (Width, Height, FrameCount) = (info.Width, info.Height, info.FrameCount);
        if (WebpImageDecoder.TryReadMetadata(file, out ImageMetadata? metadata))
        {
            Orientation = Orientation.FromExif(metadata.Exif.Span);
        }
    }

    public override IEnumerable<Picture> Decode()
    {
        // Only decoding shows the damage in a late frame, and a few bytes can ask for hours of it.
        if (Width * Height * FrameCount > Limits.WebpPixels)
        {
            throw new UsageException(
                $"The WebP's frames together are over the limit of {Limits.WebpPixels} pixels. Scale it down.");
        }

        byte[] canvas = CreateCanvas();
        if (FrameCount == 1)
        {
            WebpDecoder.DecodeTo(_file, canvas);
            return [new(canvas)];
        }

        IEnumerable<Picture> pictures = Animation.Open(WebpImageDecoder.Registration, _file, FrameCount, canvas);
        return pictures.Count() == FrameCount ? pictures : throw CutShort();
    }
}
