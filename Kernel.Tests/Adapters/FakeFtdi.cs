using Apa10x.Ft232H;
using Microsoft.Extensions.Time.Testing;

namespace Apa10x.Tests.Adapters;

/// <summary>
/// libftdi with one chip behind it. The chip parses MPSSE commands, so a lost byte puts it out of step, and holds data
/// in a FIFO until a reply is read.
/// </summary>
internal sealed class FakeFtdi
{
    private readonly Queue<byte> _replies = [];
    private readonly List<byte> _command = [];
    private readonly List<byte> _fifo = [];
    private int _dataLeft;
    private bool _isInMpsseMode;

    public List<(int ProductId, int Release, string? SerialNumber)> Attached { get; } = [(0x6014, 0x0900, "FT1")];

    public OpenResult OpenResult { get; set; }

    public bool IsMute { get; set; }

    public bool IsRecording { get; set; } = true;

    /// <summary>Gets or sets how many bytes the next write takes, or its error.</summary>
    public int? NextWriteResult { get; set; }

    public int OpenContexts { get; private set; }

    public List<string> Log { get; } = [];

    public List<(int Length, TimeSpan Timeout)> UsbWrites { get; } = [];

    public List<byte> Wire { get; } = [];

    /// <summary>Gets or sets what is told the length of each data command.</summary>
    public Action<int>? OnData { get; set; }

    public IFtdiContext CreateContext() => new Context(this);

    public Ft232HPort OpenPort(string? serialNumber = null, FtdiChannel channel = FtdiChannel.A)
    {
        var time = new FakeTimeProvider { AutoAdvanceAmount = TimeSpan.FromMilliseconds(10) };
        return new(CreateContext, time, serialNumber, channel);
    }

    private void Receive(byte value)
    {
        if (_dataLeft > 0)
        {
            _dataLeft--;
            _fifo.Add(value);
            return;
        }

        _command.Add(value);
        if (_command[0] is 0x11 or 0x80 or 0x86 && _command.Count < 3)
        {
            return;
        }

        Log.Add(Convert.ToHexString([.. _command]));
        switch (_command[0])
        {
            case 0x11:
                _dataLeft = _command[1] + (256 * _command[2]) + 1;
                OnData?.Invoke(_dataLeft);
                break;
            case 0x81:
                _replies.Enqueue(0);
                break;
            case not (0x80 or 0x85 or 0x86 or 0x87 or 0x8A or 0x8D or 0x97):
                _replies.Enqueue(0xFA);
                _replies.Enqueue(_command[0]);
                break;
        }

        _command.Clear();
    }

    private sealed class Context : IFtdiContext
    {
        private readonly FakeFtdi _chip;
        private bool _isReady;

        /// <summary>libftdi cuts a write into USB writes of this length, until it is told another.</summary>
        private int _chunkLength = 4096;

        public Context(FakeFtdi chip)
        {
            _chip = chip;
            chip.OpenContexts++;
        }

        public string LastError => "usb bulk write failed";

        public string AttachmentCheck => "look for it";

        public IReadOnlyList<UsbDevice> FindDevices() =>
        [
            .. _chip.Attached
                .Select(usb => FtdiModels.FromUsbIds(usb.ProductId, usb.Release, usb.SerialNumber))
                .OfType<FtdiDeviceInfo>()
                .Select((info, index) => new UsbDevice(index, info)),
        ];

        public OpenResult Open(UsbDevice device, FtdiChannel channel)
        {
            Note($"open {device.Info.SerialNumber} {channel}");
            return _chip.OpenResult;
        }

        public bool Configure(int maxWriteLength)
        {
            _chunkLength = maxWriteLength;
            return Note("configure");
        }

        public bool SetBitMode(byte mode)
        {
            _chip._isInMpsseMode = mode == 2;
            _chip._dataLeft = 0;
            _chip._command.Clear();
            return Note($"mode {mode}");
        }

        public bool Purge()
        {
            _chip._fifo.Clear();
            _chip._replies.Clear();
            return Note("purge");
        }

        public int Write(ReadOnlySpan<byte> data, TimeSpan timeout)
        {
            int taken = _chip.NextWriteResult ?? data.Length;
            _chip.NextWriteResult = null;
            if (_chip.IsRecording && _chip._isInMpsseMode)
            {
                foreach (byte[] chunk in data[..Math.Max(taken, 0)].ToArray().Chunk(_chunkLength))
                {
                    _chip.UsbWrites.Add((chunk.Length, timeout));
                    Array.ForEach(chunk, _chip.Receive);
                }
            }

            return taken;
        }

        public int Read(Span<byte> buffer)
        {
            // Every other read is empty, as on the real chip before its latency timer runs out.
            _isReady = !_isReady;
            if (_isReady || _chip.IsMute || !_chip._replies.TryDequeue(out buffer[0]))
            {
                return 0;
            }

            _chip.Wire.AddRange(_chip._fifo);
            _chip._fifo.Clear();
            return 1;
        }

        public void Dispose() => _chip.OpenContexts--;

        private bool Note(string call)
        {
            _chip.Log.Add(call);
            return true;
        }
    }
}
