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
