using System.CommandLine;
using System.Runtime.InteropServices;
using Apa10x.Cli.Doctor;
using Apa10x.Cli.Options;
using Apa10x.Ft232H;
using Apa10x.Spidev;

namespace Apa10x.Cli.Commands;

internal sealed class DoctorCommand : ToolCommand
{
    /// <summary>Timing transfers is good to some percent; a scaled core clock costs 37% or more.</summary>
    private const double ClockTolerance = 0.15;

    private readonly Option<string> _device = Values.Text("--device", DeviceOption.Syntax, "Also send timed zeros to this device, to estimate its real clock.");

    public DoctorCommand(Host host)
        : base(
            host,
            "doctor",
            "List this machine's SPI ports, with the cure for each problem. Nothing is sent unless --device is given.",
            "apa10x doctor",
            "apa10x doctor --device /dev/spidev0.0") => Add(_device);

    /// <summary>Reports on the spidev nodes. Each is opened and closed, with no call that could change its mode.</summary>
    internal static void ReportSpidev(TextWriter output, ILinux linux, IReadOnlyList<string> nodes)
    {
        SpidevProfile machine = new SpidevProfile(BoardDetector.Detect(linux, "/dev/spidev0.0", new()));
        output.WriteLine($"Board: {(machine.IsAssumed ? "not a known Raspberry Pi" : $"Raspberry {machine.Board}".Replace("Pi", "Pi ").Replace("Pi 0", "Pi Zero"))}");
        if (nodes.Count == 0)
        {
            output.WriteLine("spidev: no nodes");
            WriteCure(output, SpidevErrors.DescribeEnabling(linux));
            return;
        }

        var encoder = new LedEncoder(Chip.Apa104, null, machine);
        int pixels = encoder.GetMostPixels(machine.MaxTransferLength);
        output.WriteLine($"spidev.bufsiz: {machine.BufferSize} bytes, enough for {pixels} APA104 pixels");
        WriteCure(output, pixels < 1024 ? $"For 1,024 one-wire pixels: {machine.GetTransferLimitCure(encoder.GetEncodedLength(1024))}" : null);
        foreach (string node in nodes)
        {
            int result = linux.Open(node, out SafeHandle handle);
            handle.Dispose();
            output.WriteLine($"{node}: {(result < 0 ? "cannot be opened" : "can be opened")}");
            WriteCure(output, result < 0 ? SpidevErrors.ForOpen(linux, node, -result).Message : null);
            foreach (string warning in new SpidevProfile(BoardDetector.Detect(linux, node, new())).TimingWarnings)
            {
                WriteCure(output, warning);
            }
        }
    }

    internal static void ReportFtdi(TextWriter output, Func<IReadOnlyList<FtdiDeviceInfo>> listDevices)
    {
        try
        {
            IReadOnlyList<FtdiDeviceInfo> devices = listDevices();
            output.Write(devices.Count == 0 ? "FTDI: no FT232H, FT2232H or FT4232H is attached\n" : "");
            foreach (FtdiDeviceInfo device in devices)
            {
                output.WriteLine(Names.Printable($"FTDI: {device}{(device.SerialNumber is { Length: > 0 } serial ? $" (--device ft232h:{serial})" : "")}"));
                WriteCure(output, device.SerialNumber is null ? FtdiPicker.NoPermission().Message : null);
            }
        }
        catch (Exception error) when (error is DllNotFoundException or IOException)
        {
            output.WriteLine("FTDI: not available");
            WriteCure(output, error.Message);
        }
    }

    internal static int ReportClock(TextWriter output, ISpiPort port, TimeProvider time)
    {
        SpiClock expected = port.GetActualClock(ClockMeter.RequestedHz);
        double share = ClockMeter.Measure(port, time) / expected.Hertz;
        if (share > 2)
        {
            output.WriteLine("Clock: cannot be measured, since this port finishes a write long before a wire could");
            return Tool.Success;
        }

        output.WriteLine($"Clock: about {share * expected.Hertz / 1e6:0.00} MHz, {100 * share:0}% of the expected {expected}");
        if (Math.Abs(share - 1) <= ClockTolerance)
        {
            return Tool.Success;
        }

        WriteCure(output, "That is too far off for one-wire LEDs. On a Pi 0-4, set core_freq_min equal to core_freq in /boot/firmware/config.txt and reboot. Elsewhere, check the wire with 'apa10x decode'.");
        return Tool.CheckFailed;
    }

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        output.WriteLine($"System: {RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}");
        output.WriteLine($"SIMD path: {LedEncoder.SimdPath.ToString().ToUpperInvariant()}");
        WriteCure(output, LedEncoder.SimdPath == SimdPath.Scalar && !Environment.Is64BitProcess ? "32-bit ARM has no SIMD in .NET. A 64-bit system encodes faster." : null);
        if (OperatingSystem.IsLinux())
        {
            ReportSpidev(output, Linux.Instance, [.. Directory.GetFiles("/dev", "spidev*").Order(StringComparer.Ordinal)]);
        }

        ReportFtdi(output, Ft232HPort.ListDevices);
        output.Flush();
        if (parsed.GetValue(_device) is not { } device)
        {
            return Tool.Success;
        }

        using ISpiPort port = DeviceOption.Open(device, new BoardOptions(), parsed);
        return ReportClock(output, port, Host.Time);
    }

    private static void WriteCure(TextWriter output, string? cure) => output.Write(cure is null ? "" : $"  -> {cure}\n");
}
