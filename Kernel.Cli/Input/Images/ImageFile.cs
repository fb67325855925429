using Sdcb.SimdCodecs.Abstractions;
using CodecFormat = Sdcb.SimdCodecs.Abstractions.PixelFormat;

namespace Apa10x.Cli.Input.Images;

/// <summary>
/// An image whose header has been read, but none of its pixels, so that the limits are checked before the decoder
/// allocates. One that cannot be read throws <see cref="InvalidDataException"/>.
/// </summary>
internal sealed class ImageFile
{
    // Browsers play a delay this short at the default, and files rely on it.
    private static readonly TimeSpan s_tooShort = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan s_defaultDuration = TimeSpan.FromMilliseconds(100);

    private readonly ImageInfo _info;

    public ImageFile(byte[] content, ImageFormat format)
    {
        (Content, Format) = (content, format);
        if (!format.Codec.TryReadInfo(content, out _info))
        {
            throw Unreadable();
        }

        (Width, Height) = _info.SwapsDimensions ? (_info.Height, _info.Width) : (_info.Width, _info.Height);
    }

    public byte[] Content { get; set; }

    public ImageFormat Format { get; }

    /// <summary>Gets the width as a viewer shows it, after turning by EXIF.</summary>
    public long Width { get; }

    public long Height { get; }

    public int FrameCount => _info.FrameCount;

    public string? Warning { get; set; }

    /// <summary>Gives upright RGBA frames, which may be played many times. Any damage is found first.</summary>
    public IEnumerable<Frame> Decode()
    {
        Format.Check?.Invoke(this);
        if (FrameCount == 1)
        {
            return [new(TurnUpright(DecodeStill(Content)))];
        }

        IEnumerable<Frame> frames = Play(new byte[4 * Width * Height]);
        return Format.ChecksAllFrames || frames.Count() == FrameCount ? frames : throw CutChecks.CutShort();
    }

    /// <summary>Gives the RGBA pixels, as they are stored, of this file or of a copy with the same header.</summary>
    public byte[] DecodeStill(byte[] content)
    {
        byte[] rgba = new byte[4 * Width * Height];
        bool isDecoded = Format.Codec.TryDecodeInto(content, rgba, 0, CodecFormat.Rgba32, default, default);
        return isDecoded ? rgba : throw Unreadable();
    }

    /// <summary>Plays an animation through one canvas, so that memory does not grow with its length.</summary>
    private IEnumerable<Frame> Play(byte[] canvas)
    {
        using IImageFrameReader reader =
            Format.Codec.TryOpenFrames!(Content, out IImageFrameReader? opened) ? opened : throw Unreadable();
        foreach (FrameTiming frame in reader.EnumerateFramesInto(canvas, stride: 0, CodecFormat.Rgba32))
        {
            yield return new(TurnUpright(canvas), frame.Duration > s_tooShort ? frame.Duration : s_defaultDuration);
        }
    }

    private byte[] TurnUpright(byte[] stored)
    {
        if (_info.Orientation == ImageOrientation.Normal)
        {
            return stored;
        }

        byte[] upright = new byte[stored.Length];
        PixelTransform.Orient(stored, _info.Width, _info.Height, 0, CodecFormat.Rgba32, _info.Orientation, upright, 0);
        return upright;
    }

    private InvalidDataException Unreadable()
    {
        // Only this entry point of the decoder throws with the reason.
        Format.Codec.Decode!(Content, default, default).Dispose();
        return new("its pixels cannot be given as 8-bit colours");
    }
}
