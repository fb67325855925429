using System.Runtime.InteropServices;
using Apa10x.Spidev;

namespace Apa10x.Cli.Doctor;

/// <summary>Reports on the spidev nodes. Each is opened and closed, with no call that could change its mode.</summary>
internal static class SpidevReport
{
    /// <summary>Writes the report, with the bufsiz that a strip of this chip and length needs.</summary>
    /// <returns>The timing warnings that it gave.</returns>
    public static string[] Write(TextWriter output, ILinux linux, ChipInfo chip, int pixels)
    {
        (string Path, SpidevProfile Profile)[] nodes =
        [
            .. from name in linux.List("/dev").Order(StringComparer.Ordinal)
               where name.StartsWith("spidev", StringComparison.Ordinal)
               let path = $"/dev/{name}"
               select (path, new SpidevProfile(BoardDetector.Detect(linux, path, new()))),
        ];
        SpidevProfile? first = nodes.Select(node => node.Profile).FirstOrDefault(each => !each.Facts.IsBootEeprom);
        output.WriteFinding($"Board: {NameBoard(linux, first)}");
        if (first is null)
        {
            output.WriteFinding(nodes.Length == 0 ? "spidev: no nodes" : "spidev: no nodes for LEDs");
            output.WriteCure(SpidevErrors.DescribeEnabling(linux));
        }
        else
        {
            WriteBufferSize(output, first, chip, pixels);
        }

        foreach ((string path, SpidevProfile profile) in nodes)
        {
            WriteNode(output, linux, path, profile);
        }

        return [.. nodes.SelectMany(node => node.Profile.TimingWarnings)];
    }

    private static string NameBoard(ILinux linux, SpidevProfile? first)
    {
        BoardModel machine = BoardDetector.IdentifyMachine(linux);
        if (machine.IsRaspberryPi)
        {
            return machine.Name;
        }

        string family = (first?.Facts.Board ?? machine).Name;
        return linux.ReadText("/proc/device-tree/model") is { } model ? $"{model.TrimEnd('\0')} ({family})" : family;
    }

    private static void WriteBufferSize(TextWriter output, SpidevProfile profile, ChipInfo chip, int pixels)
    {
        string size = $"spidev.bufsiz: {profile.BufferSize} bytes";
        LedEncoder encoder;
        try
        {
            encoder = new LedEncoder(chip.Chip, options: null, profile);
        }
        catch (TimingException error)
        {
            output.WriteFinding(size);
            output.WriteCure(Messages.Describe(error));
            return;
        }

        if (encoder.Waveform is not null)
        {
            int most = encoder.GetMostPixels(profile.MaxTransferLength);
            size += $", enough for {most} {chip.Name.ToUpperInvariant()} pixels";
        }

        output.WriteFinding(size);
        if (encoder.DescribeTooLong(pixels, profile) is not null)
        {
            string? cure = profile.GetTransferLimitCure(encoder.GetEncodedLength(pixels));
            output.WriteCure($"For {pixels:N0} pixels: {cure}");
        }
    }

    private static void WriteNode(TextWriter output, ILinux linux, string path, SpidevProfile profile)
    {
        if (profile.Facts.IsBootEeprom)
        {
            output.WriteFinding($"{path}: the boot EEPROM, not for LEDs. The header's bus is /dev/spidev0.0");
            return;
        }

        int result = linux.Open(path, out SafeHandle handle);
        handle.Dispose();
        output.WriteFinding($"{path}: {(result < 0 ? "cannot be opened" : "can be opened")}{DescribeParent(profile)}");
        output.WriteCure(result < 0 ? SpidevErrors.ForOpen(linux, path, -result).Message : null);
        foreach (string warning in profile.TimingWarnings)
        {
            output.WriteCure(warning);
        }
    }

    private static string DescribeParent(SpidevProfile profile) => profile.ParentClockHz is int hertz
        ? $", parent clock {SpiClock.Format(hertz)}{(profile.IsAssumed ? " (assumed)" : "")}"
        : "";
}
