using System.Runtime.InteropServices;

namespace Apa10x.Ft232H;

/// <summary>FTDI's own library, ftd2xx.dll, which Windows installs with the chip's driver.</summary>
internal static partial class D2xx
{
    public const uint FT_FLAGS_OPENED = 1;
    public const uint FT_OPEN_BY_SERIAL_NUMBER = 1;
    public const uint FT_OPEN_BY_LOCATION = 4;
    public const uint FT_PURGE_RX = 1;
    public const uint FT_PURGE_TX = 2;

    private const string Library = "ftd2xx";

    /// <summary>FT_STATUS, less the values that only serial and EEPROM calls give.</summary>
    public enum Status : uint
    {
        FT_OK = 0,
        FT_INVALID_HANDLE = 1,
        FT_DEVICE_NOT_FOUND = 2,
        FT_DEVICE_NOT_OPENED = 3,
        FT_IO_ERROR = 4,
        FT_INSUFFICIENT_RESOURCES = 5,
        FT_INVALID_PARAMETER = 6,
        FT_FAILED_TO_WRITE_DEVICE = 10,
        FT_NOT_SUPPORTED = 17,
        FT_OTHER_ERROR = 18,
    }

    [LibraryImport(Library)]
    public static partial Status FT_CreateDeviceInfoList(out uint count);

    [LibraryImport(Library)]
    public static partial Status FT_GetDeviceInfoDetail(
        uint index,
        out uint flags,
        out uint type,
        out uint id,
        out uint location,
        Span<byte> serialNumber,
        Span<byte> description,
        out nint handle);

    [LibraryImport(Library)]
    public static partial Status FT_OpenEx(ReadOnlySpan<byte> serialNumber, uint flags, out nint handle);

    [LibraryImport(Library)]
    public static partial Status FT_OpenEx(nuint location, uint flags, out nint handle);

    [LibraryImport(Library)]
    public static partial Status FT_Close(nint handle);

    [LibraryImport(Library)]
    public static partial Status FT_ResetDevice(SafeHandle handle);

    [LibraryImport(Library)]
    public static partial Status FT_SetUSBParameters(SafeHandle handle, uint inLength, uint outLength);

    [LibraryImport(Library)]
    public static partial Status FT_SetChars(
        SafeHandle handle, byte eventCharacter, byte enableEvent, byte errorCharacter, byte enableError);

    [LibraryImport(Library)]
    public static partial Status FT_SetTimeouts(SafeHandle handle, uint readMs, uint writeMs);

    [LibraryImport(Library)]
    public static partial Status FT_SetLatencyTimer(SafeHandle handle, byte milliseconds);

    [LibraryImport(Library)]
    public static partial Status FT_SetBitMode(SafeHandle handle, byte pins, byte mode);

    [LibraryImport(Library)]
    public static partial Status FT_Purge(SafeHandle handle, uint mask);

    [LibraryImport(Library)]
    public static partial Status FT_Write(SafeHandle handle, ReadOnlySpan<byte> data, int length, out int written);

    [LibraryImport(Library)]
    public static partial Status FT_Read(SafeHandle handle, Span<byte> buffer, int length, out int read);
}
