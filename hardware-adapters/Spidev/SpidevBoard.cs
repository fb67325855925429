namespace Apa10x;

/// <summary>A board whose SPI controller is modelled.</summary>
public enum SpidevBoard
{
    /// <summary>Any other board. Its clock is assumed to be as requested, with pauses between bytes.</summary>
    Unknown,

    /// <summary>Raspberry Pi Zero, Zero W and Zero 2 W.</summary>
    Pi0,

    /// <summary>Raspberry Pi 1.</summary>
    Pi1,

    /// <summary>Raspberry Pi 2.</summary>
    Pi2,

    /// <summary>Raspberry Pi 3, 3A+ and 3B+.</summary>
    Pi3,

    /// <summary>Raspberry Pi 4, 400 and Compute Module 4.</summary>
    Pi4,

    /// <summary>Raspberry Pi 5, 500 and Compute Module 5.</summary>
    Pi5,

    /// <summary>A board with an Allwinner processor, such as most Orange Pi and NanoPi models.</summary>
    Allwinner,

    /// <summary>A board with a Rockchip processor.</summary>
    Rockchip,

    /// <summary>A BeagleBone, or another board with TI's McSPI controller.</summary>
    Beaglebone,

    /// <summary>A board with an Amlogic processor. It cannot carry one-wire LEDs reliably.</summary>
    Amlogic,

    /// <summary>An NVIDIA Jetson.</summary>
    Jetson,
}
