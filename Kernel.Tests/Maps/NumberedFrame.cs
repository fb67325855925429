using System.Text;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Maps;

/// <summary>Runs the tool on a frame whose pixels tell their numbers, and reads the LEDs from the wire.</summary>
internal static class NumberedFrame
{
    public const string ToWire = "encode --chip ws2801 --order rgb --output -";

    public static ToolRun Encode(int pixels, string options, string? map = null, Encoding? encoding = null)
    {
        using var files = new Workspace();
        File.WriteAllText(files["map"], map, encoding ?? Encoding.ASCII);
        byte[] frame = [.. Enumerable.Range(0, pixels).SelectMany(pixel => (byte[])[(byte)pixel, 0, 0xFF])];
        return ToolRun.Of(frame, $"{ToWire} --raw --input - {options}", map is null ? [] : ["--map", files["map"]]);
    }

    /// <summary>Lists each LED's pixel, with - for a dark one.</summary>
    public static string Shown(this ToolRun run) =>
        string.Join(' ', run.Succeeds().Output.Chunk(3).Select(led => led is [0, 0, 0] ? "-" : $"{led[0]}"));
}
