using System.Runtime.InteropServices;
using Apa10x.Spidev;

namespace Apa10x.Cli.Doctor;

/// <summary>Checks spidev nodes. The survey opens and closes each, with no call that could change its mode.</summary>
internal sealed class SpidevDoctor(Checkup checkup) : PortDoctor(checkup, DeviceKind.Spidev)
{
    /// <summary>The strip for which bufsiz is advised, unless a length is given.</summary>
    private const int LongStripPixels = 1024;

    /// <summary>With an idle clock after each byte, eight bits take the time of nine.</summary>
    private const double IdleClockShare = 8.0 / 9;

    public override void Survey(ChipInfo chip)
    {
        if (Checkup.Host.Linux is not { } linux)
        {
            return;
        }

        (string Path, SpidevProfile Profile)[] nodes =
        [
            .. from name in linux.List("/dev").Order(StringComparer.Ordinal)
               where name.StartsWith("spidev", StringComparison.Ordinal)
               let path = $"/dev/{name}"
               select (path, new SpidevProfile(BoardDetector.Detect(linux, path, new()))),
        ];
        SpidevProfile? first = nodes.Select(node => node.Profile).FirstOrDefault(each => !each.Facts.IsBootEeprom);
        Output.WriteFinding($"Board: {NameBoard(linux, first)}");
        if (first is null)
        {
            Output.WriteFinding(nodes.Length == 0 ? "spidev: no nodes" : "spidev: no nodes for LEDs");
            Output.WriteCures(SpidevErrors.DescribeEnabling(linux));
        }
        else
        {
            WriteBufferSize(first, chip);
        }

        Array.ForEach(nodes, node => WriteNode(linux, node.Path, node.Profile));
    }

    protected override void Introduce(ISpiPort port)
    {
        SpidevProfile profile = ((SpidevPort)port).Profile;
        Output.WriteFinding($"Board: {NameBoard(Checkup.Host.Linux!, profile)}{DescribeParent(profile)}");
    }

    protected override IEnumerable<string> ExplainClock(ISpiPort port, double share)
    {
        // Timing cannot tell a gap after each byte from a clock that is slow by as much.
        if (Math.Abs(share - IdleClockShare) <= ClockReport.Tolerance)
        {
            yield return "An idle clock after each byte gives this rate, as on a controller with no DMA. That "
                + "stretches a low in each byte, and cuts the pulses of other than 4 or 8 slots. Use a bus with DMA.";
        }

        SpidevProfile profile = ((SpidevPort)port).Profile;
        if (profile.Facts.Core is { } core)
        {
            string lines = $"add core_freq={core.Megahertz} and core_freq_min={core.Megahertz}";
            yield return "If the core clock falls when idle, " + ConfigFile.Cure(lines, core.ConfigPath)
                + " Heat and low voltage slow it too.";
        }
        else if (profile.Board == SpidevBoard.Unknown)
        {
            yield return "A divider that lacks this clock is slow too. Name the board with --board, "
                + "or try the other clocks that 'apa10x timing' lists with --clock.";
        }
        else if (!profile.Facts.Board.IsRaspberryPi && profile.ParentClockHz is int parentHz)
        {
            yield return $"The parent clock may not be {SpiClock.Format(parentHz)}. "
                + $"Find it as root in {ClockSummary.Path}, and give it with --parent-clock.";
        }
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

    private static string DescribeParent(SpidevProfile profile) => profile.ParentClockHz is int hertz
        ? $", parent clock {SpiClock.Format(hertz)}{(profile.IsAssumed ? " (assumed)" : "")}"
        : "";

    private void WriteBufferSize(SpidevProfile profile, ChipInfo chip)
    {
        string size = $"spidev.bufsiz: {profile.BufferSize} bytes";
        try
        {
            int pixels = Checkup.HasLength ? Checkup.Setup.Info.Outputs.Max(each => each.LedCount) : LongStripPixels;
            var encoder = new LedEncoder(chip.Chip, options: null, profile);
            string room = $", enough for {encoder.GetMostPixels(profile.MaxTransferLength)} {chip.Name} pixels";
            Output.WriteFinding(size + (encoder.Waveform is null ? "" : room));
            Output.WriteCures(encoder.DescribeTooLong(pixels, profile) is null
                ? null
                : $"For {pixels:N0} pixels: {profile.GetTransferLimitCure(encoder.GetEncodedLength(pixels))}");
        }
        catch (TimingException error)
        {
            Output.WriteFinding(size);
            Output.WriteCures(Messages.Describe(error));
        }
    }

    private void WriteNode(ILinux linux, string path, SpidevProfile profile)
    {
        if (profile.Facts.IsBootEeprom)
        {
            Output.WriteFinding($"{path}: the boot EEPROM, not for LEDs. The header's bus is /dev/spidev0.0");
            return;
        }

        int result = linux.Open(path, out SafeHandle handle);
        handle.Dispose();
        Output.WriteFinding($"{path}: {(result < 0 ? "cannot be opened" : "can be opened")}{DescribeParent(profile)}");
        Output.WriteCures(result < 0 ? SpidevErrors.ForOpen(linux, path, -result).Message : null);
        Output.WriteCures(profile.TimingWarnings.Select(Messages.Spell));
    }
}
