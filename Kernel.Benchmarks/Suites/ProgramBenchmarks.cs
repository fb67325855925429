using System.Runtime.InteropServices;
using Apa10x.Simulation;
using BenchmarkDotNet.Attributes;

namespace Apa10x.Benchmarks;

/// <summary>What a program does around the encoder, against a plain WS2812B frame of the same length.</summary>
public class ProgramBenchmarks : IDisposable
{
    public const int Pixels = 777;

    private readonly Rgb[] _pixels = new Rgb[Pixels];
    private readonly Rgb[] _drawn = new Rgb[Pixels];
    private readonly LedEncoder _oneWire = new(Chip.Ws2812b);
    private readonly LedEncoder _clocked = new(Chip.Apa102);
    private readonly SimulatedStrip _oneWireLeds = new(Chip.Ws2812b, Pixels);
    private readonly SimulatedStrip _clockedLeds = new(Chip.Apa102, Pixels);
    private byte[] _oneWireFrame = [];
    private byte[] _clockedFrame = [];
    private int _turn;

    public static IEnumerable<int> Rounds => Suite.Rounds;

    [ParamsSource(nameof(Rounds))]
    public int Round { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        new Random(1).NextBytes(MemoryMarshal.AsBytes(_pixels.AsSpan()));
        _oneWireFrame = EncodeAndCheck(_oneWire, _oneWireLeds);
        _clockedFrame = EncodeAndCheck(_clocked, _clockedLeds);
    }

    [Benchmark]
    public int Plain() => _oneWire.Encode(_pixels, _oneWireFrame);

    [Benchmark]
    public void SimulatedOneWire() => _oneWireLeds.Write(_oneWireFrame, _oneWire.RequestedClockHz);

    [Benchmark]
    public void SimulatedClocked() => _clockedLeds.Write(_clockedFrame, _clocked.RequestedClockHz);

    [Benchmark]
    public void Rainbow()
    {
        double firstHue = _turn++ * 7.3;
        for (int i = 0; i < _drawn.Length; i++)
        {
            _drawn[i] = Rgb.FromHsv(firstHue + (360.0 * i / Pixels));
        }
    }

    public void Dispose()
    {
        _oneWireLeds.Dispose();
        _clockedLeds.Dispose();
        GC.SuppressFinalize(this);
    }

    private byte[] EncodeAndCheck(LedEncoder encoder, SimulatedStrip leds)
    {
        byte[] frame = new byte[encoder.GetEncodedLength(Pixels)];
        encoder.Encode(_pixels, frame);
        leds.Write(frame, encoder.RequestedClockHz);
        return leds.Pixels.Select(led => led.Color).SequenceEqual(_pixels)
            ? frame
            : throw new InvalidOperationException($"The simulated {encoder.ChipInfo.Name} shows other pixels.");
    }
}
