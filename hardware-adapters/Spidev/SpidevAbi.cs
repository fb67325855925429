using System.Runtime.InteropServices;

namespace Apa10x.Spidev;

/// <summary>The requests of linux/spi/spidev.h, as x86, ARM and RISC-V encode them.</summary>
internal static class SpidevAbi
{
    public const uint SPI_IOC_MESSAGE_1 = 0x40206B00;
    public const uint SPI_IOC_WR_MODE = 0x40016B01;
    public const uint SPI_IOC_WR_BITS_PER_WORD = 0x40016B03;
}

/// <summary>
/// struct spi_ioc_transfer. Its pointers are 64 bits wide in 32-bit processes too, and the fields left out stay 0.
/// </summary>
[StructLayout(LayoutKind.Explicit, Size = 32)]
internal struct SpiTransfer
{
    [FieldOffset(0)]
    public ulong TransmitBuffer;

    [FieldOffset(16)]
    public uint Length;

    [FieldOffset(20)]
    public uint SpeedHz;

    [FieldOffset(26)]
    public byte BitsPerWord;
}
