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
    public static string OfFrame(byte[] frame, int startLength, Rgb[] pixels, int bytesPerPixel)
    {
        string PixelLine(Rgb pixel, int index)
        {
            string wire = BitConverter.ToString(frame, startLength + (index * bytesPerPixel), bytesPerPixel);
            return $"{Convert.ToHexString([pixel.R, pixel.G, pixel.B])}  {wire.Replace('-', ' ')}";
        }

        string start = Convert.ToHexString(frame, 0, startLength);
        string end = Convert.ToHexString(frame.AsSpan(startLength + (pixels.Length * bytesPerPixel)));
        return string.Join('\n', [$"start   {start}", .. pixels.Select(PixelLine), $"end     {end}"]);
    }
}
