using Apa10x.Dpi;
using Apa10x.Simulation;

namespace Apa10x.Links;

/// <summary>A display output with simulated lanes on its pins. It sends each picture once, with the blanking.</summary>
internal sealed class SimulatedScreen(DpiMode mode, IReadOnlyList<int> gpios, SimulatedLanes leds) : IScreen
{
    private readonly uint[][] _pictures = [[], []];

    public string Name => "the simulated output";

    public DpiMode Mode => mode;

    public int CreatePictures()
    {
        _pictures[0] = new uint[mode.Width * mode.Height];
        _pictures[1] = new uint[mode.Width * mode.Height];
        return mode.Width;
    }

    public Span<uint> GetPicture(int index) => _pictures[index];

    public void Start(int index) => Flip(index);

    public void Flip(int index)
    {
        for (int line = 0; line < mode.Height; line++)
        {
            SendLine(_pictures[index].AsSpan(line * mode.Width, mode.Width));
            leds.Hold(levels: 0, mode.ToNanoseconds(mode.TotalWidth - mode.Width));
        }

        leds.Hold(levels: 0, mode.ToNanoseconds((long)(mode.TotalHeight - mode.Height) * mode.TotalWidth));
    }

    public void WaitForFlip()
    {
        // A flip has sent its picture by the time that it returns.
    }

    public void Dispose()
    {
        // The pictures are plain memory.
    }

    private void SendLine(ReadOnlySpan<uint> pixels)
    {
        while (!pixels.IsEmpty)
        {
            int run = pixels.IndexOfAnyExcept(pixels[0]) is >= 0 and int change ? change : pixels.Length;
            uint levels = 0;
            for (int lane = 0; lane < gpios.Count; lane++)
            {
                levels |= ((pixels[0] >> (gpios[lane] - DpiPlan.FirstGpio)) & 1) << lane;
            }

            leds.Hold(levels, mode.ToNanoseconds(run));
            pixels = pixels[run..];
        }
    }
}
