using Apa10x.Dpi;
using Apa10x.Simulation;

namespace Apa10x.Tests.Lanes;

/// <summary>A screen with padded lines and memory that starts dirty, which keeps the calls that it gets.</summary>
internal sealed class RecordingScreen(DpiMode mode) : IScreen
{
    /// <summary>The mode of the guest's display, and of Falcon Player: 1,100 pixels at 30 frames a second.</summary>
    public static readonly DpiMode UsualMode = new(38_400_000, Width: 1920, TotalWidth: 1921, Height: 660, 666);

    private const int Padding = 5;

    private readonly uint[][] _pictures = [[], []];

    private long _frames;

    public string Name => "DPI-1";

    public DpiMode Mode => mode;

    public List<string>? Calls { get; init; } = [];

    public Exception? FlipError { get; set; }

    /// <summary>Gets the pixel clock by which flips are timed, or null for a driver that counts no frames.</summary>
    public double? RealClockHz { get; init; }

    public FlipTime LastFlip { get; private set; }

    public uint[] Shown { get; private set; } = [];

    private int Pitch => mode.Width + Padding;

    /// <summary>Sends a picture to simulated lanes as the pins would carry it, with the blanking added.</summary>
    public static void Scan(DpiMode mode, Func<int, int, uint> getPixel, SimulatedLanes leds)
    {
        (uint levels, long clocks) = (0, 0);
        for (int y = 0; y < mode.TotalHeight; y++)
        {
            for (int x = 0; x < mode.TotalWidth; x++, clocks++)
            {
                uint pixel = x < mode.Width && y < mode.Height ? getPixel(x, y) : 0;
                if (pixel != levels)
                {
                    leds.Hold(levels, clocks * 1e9 / mode.ClockHz);
                    (levels, clocks) = (pixel, 0);
                }
            }
        }

        leds.Hold(levels, clocks * 1e9 / mode.ClockHz);
    }

    public void ScanInto(SimulatedLanes leds) => Scan(mode, (x, y) => Shown[(y * Pitch) + x], leds);

    public int CreatePictures()
    {
        Calls?.Add("create");
        foreach (ref uint[] picture in _pictures.AsSpan())
        {
            picture = new uint[Pitch * mode.Height];
            Array.Fill(picture, uint.MaxValue);
        }

        return Pitch;
    }

    public Span<uint> GetPicture(int index)
    {
        Calls?.Add($"draw {index}");
        return _pictures[index];
    }

    public void Start(int index)
    {
        Calls?.Add($"start {index}");
        Shown = _pictures[index];
    }

    public void Flip(int index)
    {
        Calls?.Add($"flip {index}");
        Shown = FlipError is null ? _pictures[index] : throw FlipError;
    }

    public void WaitForFlip()
    {
        Calls?.Add("wait");
        if (RealClockHz is double hertz)
        {
            // Every third flip comes a frame late, and the counter wraps.
            _frames += _frames % 3 == 0 ? 2 : 1;
            LastFlip = new(unchecked((uint)(_frames - 9)), (long)(_frames * mode.FrameClocks * 1e6 / hertz));
        }
    }

    public void Dispose() => Calls?.Add("dispose");
}
