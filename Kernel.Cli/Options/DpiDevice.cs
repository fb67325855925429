using System.CommandLine;
using Apa10x.Dpi;

namespace Apa10x.Cli.Options;

/// <summary>The display output that a <c>--device</c> names.</summary>
/// <param name="Outputs">This machine's outputs.</param>
/// <param name="Connector">The connector's name, or null for the DPI one.</param>
internal sealed record DpiDevice(DrmOutputs Outputs, string? Connector)
{
    /// <summary>Gets the forms of this system's SPI ports and display outputs, parted by bars.</summary>
    public static string SyntaxWithPorts =>
        OperatingSystem.IsLinux() ? $"{DeviceOption.Syntax}|dpi[:CONNECTOR]" : DeviceOption.Syntax;

    public static bool IsNamed(string device) => Names.Normalize(device.Split(':')[0]) == BoardOptions.Dpi;

    /// <summary>Checks the arguments. It opens nothing.</summary>
    public static DpiDevice Read(string device, BoardOptions board, ParseResult parsed, Machine machine)
    {
        if (board.ReadName(parsed) is { } name and not BoardOptions.Dpi)
        {
            throw new UsageException($"--board {name} does not describe --device {device}. Leave --board out.");
        }

        board.RefuseSpidevOptions(parsed, $"does not describe --device {device}. Leave it out.");
        string[] parts = device.Split(':', count: 2, StringSplitOptions.TrimEntries);
        return new(
            machine.Displays ?? throw new UsageException($"--device {device} exists only on Linux. Use ft232h here."),
            parts is [_, { Length: > 0 } connector] ? connector : null);
    }
}
