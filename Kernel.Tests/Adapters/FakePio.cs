using System.Runtime.InteropServices;
using Apa10x.Pio;

namespace Apa10x.Tests.Adapters;

/// <summary>The rp1-pio driver with one state machine in use, on a clock that only waiting moves.</summary>
internal sealed class FakePio : IPioDevice
{
    public const uint Claim = 0x40026614, ConfigureTransfer = 0x40086600, AddProgram = 0x4044660B;
    public const uint Transfer = 0x40106601, SetDivider = 0x40066622, FifoState = 0x4008662C;
    public const uint SetPinFunction = 0x40046633;

    private const int EINTR = 4, EOPNOTSUPP = 95, ETIMEDOUT = 110;

    private int _cyclesPerBit = 1;
    private int _divider = 1;
    private bool _wasInterrupted;

    /// <summary>Gets whether a transfer waits for its own DMA, as on older kernels, or for the one before.</summary>
    public bool Blocks { get; init; }

    public bool HasFifoState { get; init; } = true;

    /// <summary>Gets how long the thread is held up inside each transfer, before the DMA starts.</summary>
    public TimeSpan Delay { get; init; }

    public (uint Request, int Errno) Failure { get; set; }

    public HashSet<int> TakenPins { get; init; } = [];

    public List<uint> Requests { get; } = new(capacity: 10_000);

    public List<byte> Wire { get; } = new(capacity: 1 << 20);

    public TimeSpan LastBit { get; set; }

    public TimeSpan Now { get; private set; }

    public bool IsClosed { get; private set; }

    public int Ioctl(uint request, Span<ushort> argument)
    {
        Requests.Add(request);
        switch (request)
        {
            case var _ when request == Failure.Request:
                return -Failure.Errno;
            case AddProgram:
                _cyclesPerBit = argument[0];
                return 30;
            case SetDivider:
                Assert.True(Now >= LastBit, "The clock changed within a frame.");
                _divider = argument[1];
                return 0;
            case FifoState when HasFifoState:
                argument[3] = Now >= LastBit - GetTime(words: 1) ? (ushort)1 : (ushort)0;
                return 8;
            case FifoState:
                return -EOPNOTSUPP;
            case Transfer:
                // Every other call meets a signal.
                _wasInterrupted = !_wasInterrupted;
                return _wasInterrupted ? -EINTR : Send(argument);
            default:
                return 0;
        }
    }

    public bool TryReserve(int gpio) => TakenPins.Add(gpio);

    public void Sleep(TimeSpan time) => Now += time;

    public void Dispose() => IsClosed = true;

    private static TimeSpan Later(TimeSpan first, TimeSpan second) => first > second ? first : second;

    private TimeSpan GetTime(int words) => TimeSpan.FromSeconds(32.0 * words * _cyclesPerBit * _divider / 200e6);

    private int Send(Span<ushort> argument)
    {
        int length = argument[2];
        nint address = MemoryMarshal.Read<nint>(MemoryMarshal.AsBytes(argument[4..]));
        for (int i = 0; i < length; i++)
        {
            Wire.Add(Marshal.ReadByte(address, i ^ 3));
        }

        Now = Later(Now + Delay, LastBit - GetTime(words: 17));
        LastBit = Later(Now, LastBit) + GetTime(length / 4);
        Now = Blocks ? Later(Now, LastBit - GetTime(words: 17)) : Now;
        return Blocks && GetTime(length / 4).TotalSeconds > 1 ? -ETIMEDOUT : 0;
    }
}
