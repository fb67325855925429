namespace Apa10x.Generators.Writing;

/// <summary>Draws the first 16 bytes that a kernel's shuffle gives, as a comment in the emitted code.</summary>
internal static class ShuffleDrawing
{
    /// <summary>The channels in wire order. Which colour each one is, only the tables know.</summary>
    private const string Channels = "ABCD";

    public static string Draw(KernelShape shape)
    {
        string DrawByte(int output) => shape.GetChannel(output) is int channel and >= 0
            ? $"{Channels[channel]}{output / shape.BytesPerPixel}"
            : "--";

        string bytes = string.Join(" ", Enumerable.Range(0, VectorSize.Bits128).Select(DrawByte));
        return $"""
            // The shuffle gives each output byte its source. A0 is the first byte that pixel 0 sends:
            //     {bytes} ...
            """;
    }
}
