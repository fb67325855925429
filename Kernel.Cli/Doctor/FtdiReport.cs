using Apa10x.Ft232H;

namespace Apa10x.Cli.Doctor;

/// <summary>Reports on the attached FTDI chips, and claims none.</summary>
internal static class FtdiReport
{
    public static void Write(TextWriter output, Func<IFtdiContext> createContext)
    {
        IReadOnlyList<FtdiDeviceInfo> devices;
        try
        {
            devices = Ft232HPort.ListDevices(createContext);
        }
        catch (Exception error) when (error is DllNotFoundException or IOException)
        {
            output.WriteFinding("FTDI: not available");
            output.WriteCure(error.Message);
            return;
        }

        if (devices.Count == 0)
        {
            output.WriteFinding("FTDI: no FT232H, FT2232H or FT4232H is attached");
        }

        foreach (FtdiDeviceInfo device in devices)
        {
            string flag = device.SerialNumber is { Length: > 0 } serial ? $" (--device ft232h:{serial})" : "";
            output.WriteFinding($"FTDI: {device}{flag}");
            if (device == FtdiDeviceInfo.Hidden)
            {
                output.WriteCure("If that is the strip's, close the other program.");
            }
            else if (device.SerialNumber is null)
            {
                output.WriteCure(FtdiPicker.NoPermission().Message);
            }
        }
    }
}
