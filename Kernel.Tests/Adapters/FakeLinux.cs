using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Apa10x.Spidev;
using Microsoft.Win32.SafeHandles;

namespace Apa10x.Tests.Adapters;

/// <summary>An arm64 kernel's spidev. It reads transfers at the C header's offsets, not through our struct.</summary>
internal sealed class FakeLinux : ILinux
{
    public const string Pi4 = "raspberrypi,4-model-b\0brcm,bcm2711\0";
    public const string Pi5 = "raspberrypi,5-model-b\0brcm,bcm2712\0";

    private const string BufferSizePath = "/sys/module/spidev/parameters/bufsiz";
    private const int ARCH_DMA_MINALIGN = 128;
    private const int EMSGSIZE = 90;

    public FakeLinux(string? compatible = null, string? bufsiz = null, string? config = null) => Files = new()
    {
        ["/proc/device-tree/compatible"] = compatible,
        [BufferSizePath] = bufsiz,
        ["/boot/firmware/config.txt"] = config,
    };

    public Dictionary<string, string?> Files { get; }

    /// <summary>Gets the last part of each link's target.</summary>
    public Dictionary<string, string> Links { get; } = [];

    public Dictionary<string, string> DeviceNumbers { get; } = [];

    public int OpenErrno { get; init; }

    /// <summary>Gets results for the next ioctls to give, in place of their work.</summary>
    public Queue<int> Faults { get; } = [];

    public List<string> Opened { get; } = [];

    public List<(uint Request, byte Value)> Settings { get; } = [];

    public List<(byte[] Header, byte[] Data)> Transfers { get; } = [];

    /// <summary>Gets or sets what is told the length and the speed of each transfer.</summary>
    public Action<int, int>? OnTransfer { get; set; }

    public bool IsRecording { get; init; } = true;

    /// <summary>Gets the paths that are locked, or null for a system that takes no locks.</summary>
    public Dictionary<string, SafeHandle>? Locks { get; init; }

    public int OpenHandles { get; private set; }

    public SpidevPort OpenPort(string path = "/dev/spidev0.0", SpidevBoard? board = null) =>
        new(this, path, new(board));

    /// <summary>Adds a node, and the device tree's entry for its controller.</summary>
    public FakeLinux WithBus(int bus, string compatible, bool hasDmas = true)
    {
        Files[$"/dev/spidev{bus}.0"] = "";
        Files[$"/sys/class/spi_master/spi{bus}/of_node/compatible"] = compatible + "\0";
        Files[$"/sys/class/spi_master/spi{bus}/of_node/dmas"] = hasDmas ? "" : null;
        Links[$"/sys/class/spi_master/spi{bus}/device"] = $"ff1{bus}0000.spi";
        return this;
    }

    public int Open(string path, out SafeHandle handle)
    {
        Opened.Add(path);
        handle = new Handle(this, isOpen: OpenErrno == 0);
        return OpenErrno == 0 ? 3 : -OpenErrno;
    }

    public int Lock(string path, out SafeHandle handle)
    {
        const int EWOULDBLOCK = 11;
        handle = new Handle(this, isOpen: false);
        if (Locks?.GetValueOrDefault(path) is { IsClosed: false })
        {
            return -EWOULDBLOCK;
        }

        Locks?[path] = handle;
        return 0;
    }

    public int Ioctl(SafeHandle handle, uint request, ref byte argument)
    {
        if (Faults.TryDequeue(out int result))
        {
            return result;
        }

        if (request != 0x40206B00)
        {
            Settings.Add((request, argument));
            return 0;
        }

        ReadOnlySpan<byte> header = MemoryMarshal.CreateSpan(ref argument, 32);
        int length = BinaryPrimitives.ReadInt32LittleEndian(header[16..]);
        int alignedLength = (length + ARCH_DMA_MINALIGN - 1) / ARCH_DMA_MINALIGN * ARCH_DMA_MINALIGN;
        if (alignedLength > (int.TryParse(Files[BufferSizePath], out int bufferSize) ? bufferSize : 4096))
        {
            return -EMSGSIZE;
        }

        OnTransfer?.Invoke(length, BinaryPrimitives.ReadInt32LittleEndian(header[20..]));
        if (IsRecording)
        {
            nuint address = (nuint)BinaryPrimitives.ReadUInt64LittleEndian(header);
            ref byte data = ref Unsafe.AddByteOffset(ref Unsafe.NullRef<byte>(), address);
            Transfers.Add((header.ToArray(), MemoryMarshal.CreateSpan(ref data, length).ToArray()));
        }

        return length;
    }

    public string? ReadText(string path) => Files.GetValueOrDefault(path);

    public IReadOnlyList<string> List(string folder) =>
    [
        .. Files
            .Where(file => file.Value is not null && file.Key.StartsWith(folder + "/", StringComparison.Ordinal))
            .Select(file => file.Key[(folder.Length + 1)..].Split('/')[0])
            .Distinct(),
    ];

    public string? ReadLinkName(string path) => Links.GetValueOrDefault(path);

    public string? ReadDeviceNumbers(string path) => DeviceNumbers.GetValueOrDefault(path);

    private sealed class Handle : SafeHandleZeroOrMinusOneIsInvalid
    {
        private readonly FakeLinux _linux;

        public Handle(FakeLinux linux, bool isOpen)
            : base(ownsHandle: true)
        {
            _linux = linux;
            linux.OpenHandles += isOpen ? 1 : 0;
            SetHandle(isOpen ? 3 : -1);
        }

        protected override bool ReleaseHandle() => --_linux.OpenHandles >= 0;
    }
}
