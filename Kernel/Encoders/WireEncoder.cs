using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>The line code and the framing alone, for one lane's share of the wire bytes of a longer chain.</summary>
/// <param name="framing">The bytes around the pixels.</param>
/// <param name="symbols">The line code, or null for a clocked chip.</param>
/// <param name="wireBytesPerLed">The length of a packed pixel.</param>
internal sealed class WireEncoder(Framing framing, SymbolTables? symbols, int wireBytesPerLed)
{
    private readonly PixelKernel? _expand =
        symbols is null ? null : new(new KernelShape(symbols.Symbols.Slots, Stride: 1, Channels: 1), [0], symbols);

    /// <summary>Writes the whole frame for the wire bytes of a whole number of LEDs.</summary>
    public void Encode(ReadOnlySpan<byte> wire, Span<byte> destination)
    {
        int leds = wire.Length / wireBytesPerLed;
        ArgumentOutOfRangeException.ThrowIfNotEqual(wire.Length, leds * wireBytesPerLed);
        Span<byte> frame = destination[..framing.GetLength(leds)];
        ref byte payload = ref framing.Write(ref MemoryMarshal.GetReference(frame), frame.Length, leds);
        if (_expand is null)
        {
            wire.CopyTo(MemoryMarshal.CreateSpan(ref payload, wire.Length));
        }
        else
        {
            _expand.Run(ref MemoryMarshal.GetReference(wire), ref payload, wire.Length);
        }
    }
}
