using Apa10x.Ft232H;

namespace Apa10x.Cli.Doctor;

/// <summary>Checks FTDI chips. The survey claims none.</summary>
internal sealed class FtdiDoctor(Checkup checkup) : PortDoctor(checkup, DeviceKind.Ftdi)
{
    public override void Survey(ChipInfo chip)
    {
        try
        {
            IReadOnlyList<FtdiDeviceInfo> devices = Ft232HPort.ListDevices(Checkup.Host.CreateFtdiContext);
            if (devices.Count == 0)
            {
                Output.WriteFinding("FTDI: no FT232H, FT2232H or FT4232H is attached");
            }

            Array.ForEach([.. devices], Describe);
        }
        catch (Exception error) when (error is DllNotFoundException or IOException)
        {
            Output.WriteFinding("FTDI: not available");
            Output.WriteCures(error.Message);
        }
    }

    protected override IEnumerable<string> ExplainClock(ISpiPort port, double share) =>
    [
        "The chip's clock is exact, so USB is not keeping up. Plug it straight into a high-speed port, "
            + "with no busy hub between, and close busy programs.",
    ];

    private void Describe(FtdiDeviceInfo device)
    {
        string flag = device.SerialNumber is { Length: > 0 } serial ? $" (--device ft232h:{serial})" : "";
        Output.WriteFinding($"FTDI: {device}{flag}");
        Output.WriteCures(device == FtdiDeviceInfo.Hidden ? "If that is the strip's, close the other program."
            : device.SerialNumber is null ? FtdiPicker.NoPermission().Message
            : null);
    }
}
