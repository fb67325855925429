using System.Text;
using static Apa10x.Ft232H.D2xx;

namespace Apa10x.Ft232H;

/// <summary>One port of a chip, and what it is opened by.</summary>
internal sealed record D2xxPort(string SerialNumber, uint Location);

/// <summary>A chip, and those of its MPSSE ports that D2XX shows.</summary>
internal sealed record D2xxChip(FtdiDeviceInfo Info)
{
    public Dictionary<FtdiChannel, D2xxPort> Ports { get; } = [];
}

/// <summary>Puts D2XX's list, which has an entry for each port, together into chips as libftdi lists them.</summary>
internal static class D2xxList
{
    /// <summary>D2XX writes at most 16 bytes of a serial number, and 64 of a description.</summary>
    private const int MaxTextLength = 64;

    /// <summary>D2XX keeps one list for the whole process.</summary>
    private static readonly Lock s_gate = new();

    public static List<D2xxChip> Read()
    {
        lock (s_gate)
        {
            List<D2xxChip> chips = [];
            uint count = CountPorts();
            for (uint index = 0; index < count; index++)
            {
                ReadPort(index, chips);
            }

            return chips;
        }
    }

    private static uint CountPorts()
    {
        try
        {
            Check(FT_CreateDeviceInfoList(out uint count));
            return count;
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            throw new DllNotFoundException(
                "ftd2xx.dll is not installed. Windows fetches it when an FTDI chip is first plugged in; "
                    + "if it does not, install FTDI's D2XX driver.",
                error);
        }
    }

    private static void ReadPort(uint index, List<D2xxChip> chips)
    {
        byte[] serial = new byte[MaxTextLength];
        byte[] description = new byte[MaxTextLength];
        Check(FT_GetDeviceInfoDetail(
            index, out uint flags, out uint type, out _, out uint location, serial, description, out _));

        var port = new D2xxPort(ToText(serial), location);
        if ((flags & FT_FLAGS_OPENED) != 0 && port.SerialNumber.Length == 0)
        {
            chips.Add(new(FtdiDeviceInfo.Hidden));
            return;
        }

        switch (FtdiModels.FromD2xxType(type, port.SerialNumber))
        {
            case { ChannelCount: 1 } info:
                chips.Add(new(info) { Ports = { [FtdiChannel.A] = port } });
                break;
            case not null:
                AddToItsChip(type, port, ToText(description), chips);
                break;
        }
    }

    /// <summary>On a chip with several ports, D2XX adds the port's letter to both of its texts.</summary>
    private static void AddToItsChip(uint type, D2xxPort port, string description, List<D2xxChip> chips)
    {
        bool hasSerial = port.SerialNumber.Length > 0;
        var channel = (FtdiChannel)((hasSerial ? port.SerialNumber : description).LastOrDefault() - 'A');
        if (!Enum.IsDefined(channel))
        {
            return;
        }

        FtdiDeviceInfo info = FtdiModels.FromD2xxType(type, hasSerial ? port.SerialNumber[..^1] : "")!;
        D2xxChip? chip = chips.Find(each =>
            each.Info.Model == info.Model
            && each.Info.SerialNumber == info.SerialNumber
            && !each.Ports.ContainsKey(channel));
        if (chip is null)
        {
            chip = new(info);
            chips.Add(chip);
        }

        chip.Ports[channel] = port;
    }

    /// <summary>As Latin-1, so that a serial number goes back to D2XX byte for byte.</summary>
    private static string ToText(byte[] bytes) => Encoding.Latin1.GetString(bytes).Split('\0')[0];

    private static void Check(Status status)
    {
        if (status != Status.FT_OK)
        {
            throw new IOException($"The FTDI devices could not be listed ({status}). Plug the device in again.");
        }
    }
}
