using System.Runtime.CompilerServices;

namespace Apa10x.Tests.Support;

internal static class Snapshot
{
    [ModuleInitializer]
    internal static void Initialize()
    {
        DiffEngine.DiffRunner.Disabled = true;
        Verifier.UseProjectRelativeDirectory("Snapshots");
        VerifySourceGenerators.Initialize();
    }

    /// <summary>Writes a frame at one pixel a line.</summary>
    public static string OfFrame(byte[] frame, int startLength, Rgb[] pixels, int bytesPerPixel) => string.Join('\n',
    [
        $"start   {Convert.ToHexString(frame, 0, startLength)}",
        .. pixels.Select((pixel, i) => $"{Convert.ToHexString([pixel.R, pixel.G, pixel.B])}  {BitConverter.ToString(frame, startLength + (i * bytesPerPixel), bytesPerPixel).Replace('-', ' ')}"),
        $"end     {Convert.ToHexString(frame.AsSpan(startLength + (pixels.Length * bytesPerPixel)))}",
    ]);
}
