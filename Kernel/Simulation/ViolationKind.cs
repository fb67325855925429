namespace Apa10x.Simulation;

/// <summary>Which of a chip's rules the wire broke.</summary>
public enum ViolationKind
{
    /// <summary>The high of a zero is outside its window.</summary>
    T0H,

    /// <summary>The high of a one is outside its window.</summary>
    T1H,

    /// <summary>The low of a zero is outside its window.</summary>
    T0L,

    /// <summary>The low of a one is outside its window.</summary>
    T1L,

    /// <summary>The time of a whole bit is outside its window.</summary>
    Period,

    /// <summary>No reset follows a one-wire frame, so it has not been shown.</summary>
    Reset,

    /// <summary>The frame is not a whole number of pixels.</summary>
    Length,

    /// <summary>Bits that the format fixes are wrong, such as the 111 of an APA102 pixel, or check bits.</summary>
    Marker,

    /// <summary>Too few zeros come before the first pixel of a clocked chip.</summary>
    StartFrame,

    /// <summary>Too few clocks follow the frame of a clocked chip to carry it to its last LED.</summary>
    EndFrame,

    /// <summary>The clock is faster than the chip allows.</summary>
    Clock,
}
