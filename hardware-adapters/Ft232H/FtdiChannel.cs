namespace Apa10x;

/// <summary>One of a chip's MPSSE ports. Data leaves on its pin D1, and the clock on D0.</summary>
public enum FtdiChannel
{
    /// <summary>The first port, and the FT232H's only one.</summary>
    A,

    /// <summary>The second port of an FT2232H or FT4232H.</summary>
    B,
}
