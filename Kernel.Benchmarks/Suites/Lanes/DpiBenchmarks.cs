using System.Runtime.InteropServices;
using Apa10x.Dpi;
using BenchmarkDotNet.Attributes;

namespace Apa10x.Benchmarks;

/// <summary>A DPI frame of 24 × 1,024 pixels, from pixels to picture, against one fill of that picture.</summary>
/// <remarks>Both take turns with two pictures, as a page flip makes them.</remarks>
public class DpiBenchmarks : IDisposable
{
    private const int Lanes = 24;

    private DpiStrip _strip = null!;
    private MemoryScreen _screen = null!;
    private PlacedBuffer _pixels;

    public static IEnumerable<int> Rounds => Suite.Rounds;

    [ParamsSource(nameof(Rounds))]
    public int Round { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        int[] lengths = [.. Enumerable.Repeat(LaneBenchmarks.PixelsPerLane, Lanes)];
        var request = new DpiRequest(Chip.Ws2812b, lengths, options: null);
        _screen = new MemoryScreen(DpiPlan.ForOverlay(request).Mode);
        _strip = new DpiStrip(_screen, request);
        _pixels = PlacedBuffer.ForInput(3 * lengths.Sum());
        Ours();
        CheckPicture();
    }

    [Benchmark]
    public void Ours() => _strip.Show(_pixels.Span, PixelFormat.Rgb);

    [Benchmark]
    public void Fill()
    {
        _screen.Flip(1 - _screen.Shown);
        _screen.GetPicture(_screen.Shown).Fill(0x00FF_FFFF);
    }

    [GlobalCleanup]
    public void Dispose()
    {
        _strip.Dispose();
        _screen.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Checks that the pixels which tell a zero from a one hold the scalar loop's planes.</summary>
    private void CheckPicture()
    {
        byte[] planes = new byte[_strip.Encoder.EncodedLength];
        ScalarLanes.Encode(_pixels.Span, Lanes, planes);
        ReadOnlySpan<uint> words = MemoryMarshal.Cast<byte, uint>(planes);
        DpiWaveform wave = _strip.Plan.Waveform;
        for (int bit = 0; bit < words.Length; bit++)
        {
            int start = (bit / wave.BitsPerLine * wave.Mode.Width) + (bit % wave.BitsPerLine * wave.Period);
            if (_screen.GetPicture(_screen.Shown)[start..][wave.ZeroHigh..wave.OneHigh].ContainsAnyExcept(words[bit]))
            {
                throw new InvalidOperationException($"The DPI picture differs from the scalar loop at bit {bit}.");
            }
        }
    }
}
