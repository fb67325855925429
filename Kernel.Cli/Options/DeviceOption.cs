using System.CommandLine;

namespace Apa10x.Cli.Options;

/// <summary>Opens the port that <c>--device</c> names.</summary>
internal static class DeviceOption
{
    public const string Terminal = "terminal";
    public const string Syntax = "/dev/spidevB.C|ft232h[:SERIAL[:B]]";

    public static ISpiPort Open(string device, BoardOptions board, ParseResult parsed) =>
        Open(device, board.ReadName(parsed));

    public static ISpiPort Open(string device, string? board)
    {
        string[] parts = device.Trim().Split(':');
        bool isFtdi = Names.Normalize(parts[0]) is "ft232h" or "ft2232h" or "ft4232h";
        if (isFtdi ? parts.Length > 3 : !device.Contains('/'))
        {
            throw new UsageException($"--device: '{device}' is not a device. Write {Syntax.Replace("|", " or ")}; 'apa10x doctor' lists them.");
        }

        if (board is BoardOptions.Dpi || (board is not null && isFtdi != (board == "ft232h")))
        {
            throw new UsageException($"--board {board} does not describe --device {device}. Leave --board out.");
        }

        return isFtdi
            ? Ft232HPort.Open(parts is [_, { Length: > 0 } serial, ..] ? serial : null, parts is [_, _, string channel] ? Values.Choice<FtdiChannel>(channel) : FtdiChannel.A)
            : SpidevPort.Open(device, board is null ? null : Values.Choice<SpidevBoard>(board));
    }
}
