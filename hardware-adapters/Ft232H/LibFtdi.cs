using System.Runtime.InteropServices;

namespace Apa10x.Ft232H;

/// <summary>The system's libftdi1, and the calls of libusb that are reached through it.</summary>
internal static unsafe partial class LibFtdi
{
    private const string Library = "ftdi1";

    private static readonly string[] s_macFolders = ["", "/opt/homebrew/lib/", "/usr/local/lib/", "/opt/local/lib/"];

    /// <summary>
    /// The versioned names, since the plain ones come only with the development packages. Homebrew is not on dyld's
    /// path.
    /// </summary>
    private static string[] FileNames => OperatingSystem.IsMacOS()
        ? [.. s_macFolders.Select(folder => $"{folder}libftdi1.2.dylib")]
        : ["libftdi1.so.2"];

    /// <summary>Has the first call load the library. If that fails, the next one tries again.</summary>
    public static void SetResolver() => NativeLibrary.SetDllImportResolver(
        typeof(LibFtdi).Assembly, static (name, _, _) => name == Library ? Load(FileNames) : 0);

    public static nint Load(string[] fileNames)
    {
        foreach (string name in fileNames)
        {
            if (NativeLibrary.TryLoad(name, out nint library))
            {
                return library;
            }
        }

        string command = OperatingSystem.IsMacOS() ? "brew install libftdi" : "sudo apt-get install libftdi1-2";
        throw new DllNotFoundException($"{fileNames[0]} is not installed. Install it with '{command}'.");
    }

    [LibraryImport(Library)]
    public static partial nint ftdi_new();

    [LibraryImport(Library)]
    public static partial void ftdi_free(nint context);

    [LibraryImport(Library)]
    public static partial nint ftdi_get_error_string(SafeHandle context);

    [LibraryImport(Library)]
    public static partial int ftdi_usb_find_all(SafeHandle context, out DeviceList* list, int vendor, int product);

    [LibraryImport(Library)]
    public static partial void ftdi_list_free2(DeviceList* list);

    [LibraryImport(Library)]
    public static partial int ftdi_usb_get_strings(
        SafeHandle context,
        nint device,
        byte* maker,
        int makerLength,
        byte* product,
        int productLength,
        byte* serial,
        int serialLength);

    [LibraryImport(Library)]
    public static partial int ftdi_set_interface(SafeHandle context, int number);

    [LibraryImport(Library)]
    public static partial int ftdi_usb_open_dev(SafeHandle context, nint device);

    [LibraryImport(Library)]
    public static partial int ftdi_usb_close(nint context);

    [LibraryImport(Library)]
    public static partial int ftdi_set_event_char(SafeHandle context, byte character, byte enable);

    [LibraryImport(Library)]
    public static partial int ftdi_set_error_char(SafeHandle context, byte character, byte enable);

    [LibraryImport(Library)]
    public static partial int ftdi_set_latency_timer(SafeHandle context, byte milliseconds);

    [LibraryImport(Library)]
    public static partial int ftdi_write_data_set_chunksize(SafeHandle context, uint size);

    [LibraryImport(Library)]
    public static partial int ftdi_set_bitmode(SafeHandle context, byte pins, byte mode);

    // Its successor, ftdi_tcioflush, needs libftdi 1.5.
    [LibraryImport(Library)]
    public static partial int ftdi_usb_purge_buffers(SafeHandle context);

    [LibraryImport(Library)]
    public static partial int ftdi_write_data(SafeHandle context, ReadOnlySpan<byte> data, int length);

    [LibraryImport(Library)]
    public static partial int ftdi_read_data(SafeHandle context, Span<byte> buffer, int length);

    [LibraryImport(Library)]
    public static partial int libusb_get_device_descriptor(nint device, out DeviceDescriptor descriptor);

    [LibraryImport(Library)]
    public static partial int libusb_open(nint device, out nint handle);

    [LibraryImport(Library)]
    public static partial void libusb_close(nint handle);

    /// <summary>struct ftdi_device_list.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct DeviceList
    {
        public DeviceList* Next;
        public nint Device;
    }

    /// <summary>The start of struct ftdi_context, which has no setter for the time-outs.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct ContextHead
    {
        public nint UsbContext;
        public nint UsbHandle;
        public int ReadTimeoutMs;
        public int WriteTimeoutMs;
    }

    /// <summary>struct libusb_device_descriptor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 18)]
    public struct DeviceDescriptor
    {
        [FieldOffset(12)]
        public ushort Release;

        [FieldOffset(16)]
        public byte SerialNumberIndex;
    }
}
