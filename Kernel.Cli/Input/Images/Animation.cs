using Sdcb.SimdCodecs.Abstractions;
using CodecFormat = Sdcb.SimdCodecs.Abstractions.PixelFormat;

namespace Apa10x.Cli.Input.Images;

/// <summary>Plays a GIF or WebP through one canvas, so that memory does not grow with its length.</summary>
internal static class Animation
{
    // Browsers play a delay this short at the default, and files rely on it.
    private static readonly TimeSpan s_tooShort = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan s_default = TimeSpan.FromMilliseconds(100);

    /// <summary>Checks that the decoder finds every frame, and gives them as they are needed.</summary>
    public static IEnumerable<Picture> Open(ImageDecoderRegistration codec, byte[] file, int frameCount, byte[] canvas)
    {
        using IImageFrameReader reader = OpenReader(codec, file);
        return reader.FrameCount == frameCount ? Play(codec, file, canvas) : throw Unreadable();
    }

    private static IEnumerable<Picture> Play(ImageDecoderRegistration codec, byte[] file, byte[] canvas)
    {
        using IImageFrameReader reader = OpenReader(codec, file);
        foreach (FrameTiming frame in reader.EnumerateFramesInto(canvas, stride: 0, CodecFormat.Rgba32))
        {
            yield return new(canvas, frame.Duration > s_tooShort ? frame.Duration : s_default);
        }
    }

    private static IImageFrameReader OpenReader(ImageDecoderRegistration codec, byte[] file) =>
        codec.TryOpenFrames!(file, out IImageFrameReader? reader) ? reader : throw Unreadable();

    private static InvalidDataException Unreadable() => new("its frames cannot be read");
}
