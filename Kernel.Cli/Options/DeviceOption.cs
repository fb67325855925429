using System.CommandLine;
using Apa10x.Spidev;

namespace Apa10x.Cli.Options;

/// <summary>Opens the port that <c>--device</c> names.</summary>
internal static class DeviceOption
{
    public const string Terminal = "terminal";

    private const string FtdiSyntax = "ft232h[:SERIAL[:B]]";

    /// <summary>Gets the forms that this system has, parted by bars.</summary>
    public static string Syntax => OperatingSystem.IsLinux() ? $"/dev/spidevB.C|{FtdiSyntax}" : FtdiSyntax;

    /// <summary>Gets a device of this system, for examples.</summary>
    public static string Example => OperatingSystem.IsLinux() ? "/dev/spidev0.0" : "ft232h";

    public static ISpiPort Open(string device, BoardOptions board, ParseResult parsed, Machine machine) =>
        Prepare(device, board, parsed, machine)();

    /// <summary>Checks the arguments, and gives a way to open the port later.</summary>
    public static Func<ISpiPort> Prepare(string device, BoardOptions board, ParseResult parsed, Machine machine)
    {
        string[] parts = device.Trim().Split(':');
        bool isFtdi = Names.Normalize(parts[0]) is "ft232h" or "ft2232h" or "ft4232h";
        if (isFtdi ? parts.Length > 3 : !device.Contains('/') || machine.Linux is null)
        {
            throw new UsageException(
                $"--device: '{device}' is not a device. "
                + $"Write {DpiDevice.SyntaxWithPorts.Replace("|", " or ")}; 'apa10x doctor' lists them.");
        }

        string? name = board.ReadName(parsed);
        if (name is BoardOptions.Dpi || (name is not null && isFtdi != (name == BoardOptions.Ft232H)))
        {
            throw new UsageException($"--board {name} does not describe --device {device}. Leave --board out.");
        }

        if (!isFtdi)
        {
            return PrepareSpidev(machine.Linux!, device, board.ReadSettings(parsed));
        }

        board.RefuseSpidevOptions(parsed, $"does not describe --device {device}. Leave it out.");
        string? serialNumber = parts is [_, { Length: > 0 } serial, ..] ? serial : null;
        FtdiChannel channel = parts is [_, _, string letter] ? ValueParser.Choice<FtdiChannel>(letter) : FtdiChannel.A;
        return () => new Ft232HPort(machine.CreateFtdiContext, TimeProvider.System, serialNumber, channel);
    }

    private static Func<ISpiPort> PrepareSpidev(ILinux linux, string path, BusSettings given)
    {
        if (given.Bus is int named && BoardDetector.FindBus(linux, path) is int real && real != named)
        {
            throw new UsageException($"--bus is {named}, but {path} is on bus {real}. Leave --bus out.");
        }

        return () => new SpidevPort(linux, path, given);
    }
}
