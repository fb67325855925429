using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Apa10x.Spidev;
using Microsoft.Win32.SafeHandles;

namespace Apa10x.Tests.Adapters;

/// <summary>A kernel with one spidev node. It reads transfers at the offsets of the C header, not through our struct.</summary>
internal sealed class FakeLinux : ILinux
{
    public const string Pi4 = "raspberrypi,4-model-b\0brcm,bcm2711\0";

    public FakeLinux(string? compatible = null, string? bufsiz = null, string? config = null) =>
        Files = new() { ["/proc/device-tree/compatible"] = compatible, ["/sys/module/spidev/parameters/bufsiz"] = bufsiz, ["/boot/firmware/config.txt"] = config };

    public Dictionary<string, string?> Files { get; }

    public int OpenErrno { get; init; }

    /// <summary>Gets results for the next ioctls to give, in place of their work.</summary>
    public Queue<int> Faults { get; } = [];

    public List<(uint Request, byte Value)> Settings { get; } = [];

    public List<(byte[] Header, byte[] Data)> Transfers { get; } = [];

    public bool IsRecording { get; init; } = true;

    public int OpenHandles { get; private set; }

    public SpidevPort OpenPort(string path = "/dev/spidev0.0", SpidevBoard? board = null) => new(this, path, board);

    public int Open(string path, out SafeHandle handle)
    {
        handle = new Handle(this, isOpen: OpenErrno == 0);
        return OpenErrno == 0 ? 3 : -OpenErrno;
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
        if (IsRecording)
        {
            ref byte data = ref Unsafe.AddByteOffset(ref Unsafe.NullRef<byte>(), (nuint)BinaryPrimitives.ReadUInt64LittleEndian(header));
            Transfers.Add((header.ToArray(), MemoryMarshal.CreateSpan(ref data, length).ToArray()));
        }

        return length;
    }

    public string? ReadText(string path) => Files.GetValueOrDefault(path);

    public string ResolveLink(string path) => Files.GetValueOrDefault(path) ?? path;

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
