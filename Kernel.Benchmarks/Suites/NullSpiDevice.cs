using System.Device.Spi;

namespace Apa10x.Benchmarks;

/// <summary>Takes dotnet/iot's output at no cost, and keeps it only when asked.</summary>
internal sealed class NullSpiDevice : SpiDevice
{
    private byte[]? _captured = [];

    public override SpiConnectionSettings ConnectionSettings { get; } = new(0);

    public byte[] Capture(Action write)
    {
        _captured = null;
        write();
        return _captured!;
    }

    public override void Write(ReadOnlySpan<byte> buffer) => _captured ??= buffer.ToArray();

    public override void Read(Span<byte> buffer) => throw new NotSupportedException();

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
        throw new NotSupportedException();
}
