using static System.FormattableString;

namespace Apa10x.Dpi;

/// <summary>A display mode. Every pin is low in the blanking, which follows each line and each frame.</summary>
/// <param name="ClockHz">The pixel clock.</param>
/// <param name="Width">The pixels that are drawn in a line.</param>
/// <param name="TotalWidth">The clocks in a line, with its blanking.</param>
/// <param name="Height">The lines that are drawn.</param>
/// <param name="TotalHeight">The lines in a frame, with its blanking.</param>
internal sealed record DpiMode(int ClockHz, int Width, int TotalWidth, int Height, int TotalHeight)
{
    /// <summary>Gets the faster clock on whose ticks all edges fall, where the pixel clock is not even.</summary>
    public int? EdgeGridHz { get; init; }

    public long FrameClocks => (long)TotalWidth * TotalHeight;

    public double FrameRate => (double)ClockHz / FrameClocks;

    public double ToNanoseconds(long clocks) => clocks * 1e9 / ClockHz;

    public override string ToString() =>
        Invariant($"{SpiClock.Format(ClockHz)}, {Width} of {TotalWidth} pixels, {Height} of {TotalHeight} lines");
}
