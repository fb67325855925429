using System.Device.Spi;

namespace Apa10x.Tests.Support;

internal sealed class FakeSpiDevice(SpiConnectionSettings? settings = null) : SpiDevice
{
    public List<byte[]> Writes { get; } = [];

    public int Disposals { get; private set; }

    public override SpiConnectionSettings ConnectionSettings { get; } =
        settings ?? new(0, 0) { ClockFrequency = 2_400_000 };

    public override void Write(ReadOnlySpan<byte> buffer) => Writes.Add(buffer.ToArray());

    public override void Read(Span<byte> buffer) => throw new NotSupportedException();

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
        throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        Disposals++;
        base.Dispose(disposing);
    }
}
