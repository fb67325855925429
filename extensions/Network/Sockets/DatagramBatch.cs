using System.Net.Sockets;

namespace Apa10x.Network.Sockets;

/// <summary>The datagrams of one read from a socket. They are valid until the next.</summary>
internal abstract class DatagramBatch : IDisposable
{
    public const int Capacity = 64;

    protected const int MaxDatagramLength = 1 << 16;

    public int Count { get; protected set; }

    public static DatagramBatch Create(AddressFamily family) =>
        OperatingSystem.IsLinux() ? new LinuxBatch(family) : new SingleDatagram(family);

    /// <summary>Reads what is waiting, up to a limit, from a socket that is readable.</summary>
    public abstract void Read(Socket socket, int limit);

    public abstract ReadOnlySpan<byte> Get(int index, out Origin origin);

    /// <summary>Lets more packets gather before the next read, where the system can sleep briefly enough.</summary>
    public virtual void AwaitRestOfBurst()
    {
    }

    public virtual void Dispose()
    {
    }
}
