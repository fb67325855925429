using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace Apa10x.Network.Sockets;

/// <summary>Reads many datagrams in one system call, with <c>recvmmsg</c>.</summary>
/// <remarks>
/// A reader that keeps up with a burst is woken for nearly every packet, and the wake-ups cost more than the reading.
/// So in the middle of a frame it sleeps briefly, and then takes all that has come.
/// </remarks>
internal sealed unsafe partial class LinuxBatch : DatagramBatch
{
    private const int MSG_DONTWAIT = 0x40;
    private const int EINTR = 4;
    private const int EAGAIN = 11;

    /// <summary>The most that a frame is delayed. Gigabit Ethernet brings 90 universes in this time.</summary>
    private const int NapMicroseconds = 500;

    /// <summary>Room for a <c>sockaddr_in6</c>, in front of each datagram.</summary>
    private const int AddressLength = 64;

    /// <summary>The extra keeps the slots from all falling on the same sets of the cache.</summary>
    private const int SlotLength = MaxDatagramLength + 704;

    private readonly AddressFamily _family;

    /// <summary>Native memory, so that only the pages which packets touch are ever mapped.</summary>
    private readonly byte* _slots = (byte*)NativeMemory.Alloc(Capacity, SlotLength);
    private readonly IoVector* _vectors = (IoVector*)NativeMemory.Alloc(Capacity, (nuint)sizeof(IoVector));
    private readonly Message* _messages = (Message*)NativeMemory.AllocZeroed(Capacity, (nuint)sizeof(Message));

    private bool _hasEmptiedSocket;

    public LinuxBatch(AddressFamily family)
    {
        _family = family;
        for (int i = 0; i < Capacity; i++)
        {
            byte* slot = _slots + (i * SlotLength);
            _vectors[i] = new() { Start = slot + AddressLength, Length = MaxDatagramLength };
            _messages[i].Header = new()
            {
                Address = slot,
                AddressLength = AddressLength,
                Vectors = _vectors + i,
                VectorCount = 1,
            };
        }
    }

    public override void Read(Socket socket, int limit)
    {
        int count = ReceiveMessages((int)socket.Handle, _messages, (uint)limit, MSG_DONTWAIT, timeout: null);
        if (count < 0 && Marshal.GetLastPInvokeError() is not (EAGAIN or EINTR))
        {
            throw new SocketException((int)SocketError.SocketError, Marshal.GetLastPInvokeErrorMessage());
        }

        Count = Math.Max(count, 0);
        _hasEmptiedSocket = Count < limit;
    }

    public override ReadOnlySpan<byte> Get(int index, out Origin origin)
    {
        Message* message = _messages + index;
        origin = Origin.Read(new(message->Header.Address, AddressLength), _family);
        return new(_vectors[index].Start, (int)message->Length);
    }

    public override void AwaitRestOfBurst()
    {
        if (_hasEmptiedSocket)
        {
            _ = Sleep(NapMicroseconds);
        }
    }

    public override void Dispose()
    {
        NativeMemory.Free(_messages);
        NativeMemory.Free(_vectors);
        NativeMemory.Free(_slots);
        base.Dispose();
    }

    [LibraryImport("libc", EntryPoint = "recvmmsg", SetLastError = true)]
    private static partial int ReceiveMessages(int descriptor, Message* messages, uint count, int flags, void* timeout);

    [LibraryImport("libc", EntryPoint = "usleep")]
    private static partial int Sleep(uint microseconds);

    /// <summary>A <c>struct iovec</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct IoVector
    {
        public byte* Start;
        public nuint Length;
    }

    /// <summary>A <c>struct msghdr</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct MessageHeader
    {
        public byte* Address;
        public uint AddressLength;
        public IoVector* Vectors;
        public nuint VectorCount;
        public void* Control;
        public nuint ControlLength;
        public int Flags;
    }

    /// <summary>A <c>struct mmsghdr</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Message
    {
        public MessageHeader Header;
        public uint Length;
    }
}
