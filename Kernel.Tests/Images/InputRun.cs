using Apa10x.Cli;
using Apa10x.Cli.Input;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Images;

/// <summary>Short ways to give the tool an input.</summary>
internal static class InputRun
{
    /// <summary>Encodes for WS2801, whose frame is the pixels themselves.</summary>
    public static ToolRun Encode(byte[] input, string options = "") =>
        ToolRun.Of(input, $"encode --chip ws2801 --input - --output - {options}");

    public static byte[] Read(byte[] input, string options = "") => Encode(input, options).Succeeds().Output;

    public static string Hex(byte[] input, string options = "") => Convert.ToHexString(Read(input, options));

    /// <summary>Opens an input as the commands do, without the cost of a command line.</summary>
    public static FrameSource Open(byte[] input, Apa10x.Cli.FrameSize? size = null) => InputSource.Open(
        new InputRequest(InputFile.StandardInput, PixelFormat.Rgb, size, FrameLimit.Encoded),
        new Host(new MemoryStream(input), Stream.Null, TextWriter.Null));
}
