using System.Diagnostics;
using System.Drawing;
using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;
using Iot.Device.Ws28xx;

namespace Apa10x.Benchmarks;

/// <summary>At 1,024 pixels: dotnet/iot and the run-time encoder, beside the generated classes and baselines.</summary>
public class PeerBenchmarks : IDisposable
{
    private const int Pixels = Suite.Pixels;

    private static readonly LedOptions s_grb = new() { Order = ColorOrder.Grb };
    private static readonly NullSpiDevice s_device = new();
    private static readonly Ws2812b s_iotWs2812b = new(s_device, Pixels);
    private static bool s_isWarm;

    private readonly FrameCase _apa104 = FrameCase.Create(Shape.Slots3, Pixels).Verify();
    private readonly FrameCase _apa102 = FrameCase.Create(Shape.Apa102, Pixels).Verify();
    private readonly PlacedBuffer _bgra = PlacedBuffer.ForInput(4 * Pixels);
    private readonly Color[] _colors = new Color[Pixels];
    private readonly Iot.Device.Apa102.Apa102 _iotApa102 = new(s_device, Pixels);
    private readonly LedEncoder _plain104 = new(Chip.Apa104, s_grb);
    private readonly LedEncoder _plain102 = new(Chip.Apa102);
    private readonly LedEncoder _toned104 = new(Chip.Apa104, ColorCase.Describe(ColorJob.Tone).Options);
    private readonly LedEncoder _toned102 = new(Chip.Apa102, ColorCase.Describe(ColorJob.Tone).Options);
    private readonly LedEncoder _hd = new(Chip.Apa102, new() { Gamma = 2.2, HighDynamicRange = true });

    /// <summary>Gets more rounds than the others, since these few cases pass quickly and give the headline.</summary>
    public static IEnumerable<int> Rounds =>
        Enumerable.Range(1, Suite.Rounds.Count() * (Suite.Mode == Mode.Dry ? 1 : 2));

    [ParamsSource(nameof(Rounds))]
    public int Round { get; set; }

    private ReadOnlySpan<Rgb> Rgb => MemoryMarshal.Cast<byte, Rgb>(_apa104.Input);

    [GlobalSetup]
    public void SetUp()
    {
        for (int i = 0; i < Pixels; i++)
        {
            _iotApa102.Pixels[i] = _colors[i] = Color.FromArgb(Rgb[i].R, Rgb[i].G, Rgb[i].B);
        }

        byte[] apa104 = _apa104.Output.ToArray();
        byte[] apa102 = _apa102.Output.ToArray();
        Check(s_device.Capture(IotWs2812b).AsSpan(0, 9 * Pixels), apa104.AsSpan(90, 9 * Pixels));
        Check(s_device.Capture(IotApa102).AsSpan(4, 4 * Pixels), apa102.AsSpan(4, 4 * Pixels));
        Check(_apa104.Output[..RunTime104()], apa104);
        Check(_apa102.Output[..RunTime102()], apa102);

        // dotnet/iot relies on tiered compilation, so it gets the time to reach its best code.
        long start = Stopwatch.GetTimestamp();
        while (!s_isWarm)
        {
            IotWs2812b();
            IotApa102();
            s_isWarm = Stopwatch.GetElapsedTime(start).TotalSeconds > 2;
        }
    }

    /// <summary>dotnet/iot expands a pixel as it is set, so that is its encoding.</summary>
    [Benchmark]
    public void IotWs2812b()
    {
        RawPixelContainer image = s_iotWs2812b.Image;
        for (int i = 0; i < _colors.Length; i++)
        {
            image.SetPixel(i, 0, _colors[i]);
        }

        s_iotWs2812b.Update();
    }

    [Benchmark]
    public int Ours104() => _apa104.Ours();

    [Benchmark]
    public int Scalar104() => _apa104.Scalar();

    [Benchmark]
    public void Copy104() => _apa104.Copy();

    [Benchmark]
    public int RunTime104() => _plain104.Encode(Rgb, _apa104.Output);

    [Benchmark]
    public int Bgra104() => _plain104.Encode(_bgra.Span, PixelFormat.Bgra, _apa104.Output);

    [Benchmark]
    public int Toned104() => _toned104.Encode(Rgb, _apa104.Output);

    [Benchmark]
    public void IotApa102() => _iotApa102.Flush();

    [Benchmark]
    public int Ours102() => _apa102.Ours();

    [Benchmark]
    public int Scalar102() => _apa102.Scalar();

    [Benchmark]
    public void Copy102() => _apa102.Copy();

    [Benchmark]
    public int RunTime102() => _plain102.Encode(Rgb, _apa102.Output);

    [Benchmark]
    public int Bgra102() => _plain102.Encode(_bgra.Span, PixelFormat.Bgra, _apa102.Output);

    [Benchmark]
    public int Toned102() => _toned102.Encode(Rgb, _apa102.Output);

    [Benchmark]
    public int Hd102() => _hd.Encode(Rgb, _apa102.Output);

    public void Dispose()
    {
        _iotApa102.Dispose();
        GC.SuppressFinalize(this);
    }

    private static void Check(ReadOnlySpan<byte> theirs, ReadOnlySpan<byte> ours)
    {
        if (!theirs.SequenceEqual(ours))
        {
            throw new InvalidOperationException("A baseline's payload differs from ours.");
        }
    }
}
