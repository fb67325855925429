namespace Apa10x.Cli.Displays;

internal static class DeviceOptions
{
    public static bool IsFtdi(string device) =>
        Names.Normalize(device.Split(':')[0]) is "ft232h" or "ft2232h" or "ft4232h";
}
