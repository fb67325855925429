using Apa10x.Dpi;
using Apa10x.Frames;
using Apa10x.Links;
using BenchmarkDotNet.Attributes;

namespace Apa10x.Benchmarks;

/// <summary>24 outputs, each with its own gamma and a limit that it reaches, against one limit for all.</summary>
public class ControllerBenchmarks : IDisposable
{
    public const int UsualLength = 1100;

    private const int Outputs = 24;

    /// <summary>Under half of what random pixels draw.</summary>
    private const double MilliampsPerPixel = 8;

    private LaneEncoder _encoder = null!;
    private InstallationEncoder _installation = null!;
    private HeldFrame _picture = null!;
    private Planes _transposer = null!;
    private byte[] _wire = [];
    private Range[] _places = [];
    private LedController _lanes = null!;
    private LedController _ports = null!;
    private PlacedBuffer _pixels;
    private PlacedBuffer _planes;
    private byte _fadeStep;

    public static IEnumerable<int> Rounds => Suite.Rounds;

    [ParamsSource(nameof(Rounds))]
    public int Round { get; set; }

    [Params(UsualLength, 10 * UsualLength)]
    public int Length { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        int[] lengths = [.. Enumerable.Repeat(Length, Outputs)];
        var limit = new PowerLimit(MilliampsPerPixel * lengths.Sum());
        _encoder = new LaneEncoder(Chip.Ws2812b, lengths, new() { Gamma = 2.2, PowerLimit = limit });
        _pixels = PlacedBuffer.ForInput(3 * _encoder.PixelCount);
        _planes = PlacedBuffer.ForOutput(_encoder.EncodedLength);

        OutputSettings[] outputs = [.. Enumerable.Range(0, Outputs).Select(Describe)];
        var settings = new LedSettings { Chip = "ws2812b", Outputs = outputs };
        _installation = new InstallationEncoder(InstallationPlan.Create(settings));
        (_picture, _transposer, _wire) = (new(_installation.Plan), new(_encoder), new byte[_pixels.Length]);
        _places = InstallationEncoder.PlaceLanes(Outputs, _transposer.LaneLength);

        // The plan only gives the port its frame rate, so every length takes that of the usual one.
        var dpi = DpiPlan.ForOverlay(new(Chip.Ws2812b, [UsualLength], options: null));
        _lanes = new LedController(
            settings, plan => [new PlaneSink(new(plan.Outputs, dpi, dpi.WarningsWithIds), new Planes(_encoder))]);
        _ports = LedController.Open(settings, _ => new NullPort());
        Lanes();
        IEnumerable<double?> shares =
            _lanes.Outputs.Zip(outputs, (output, given) => output.EstimatedMilliamps / given.MaxMilliamps);
        if (shares.Any(share => share is not (> 0.97 and <= 1)))
        {
            throw new InvalidOperationException("An output does not meet its limit.");
        }
    }

    [Benchmark]
    public void OneLimit() => _encoder.Encode(_pixels.Span, PixelFormat.Rgb, _planes.Span);

    /// <summary>All that the controller does from pixels to planes, on one thread as the encoder is.</summary>
    [Benchmark]
    public int Ours()
    {
        _pixels.Span.CopyTo(_picture.Begin(PixelFormat.Rgb));
        _installation.Encode(_picture, _wire, _places);
        return _transposer.Transpose(_wire).Length;
    }

    /// <summary>The same through <c>Show</c>, which also wakes the port's thread and waits for it.</summary>
    [Benchmark]
    public int Lanes() => Show(_lanes);

    /// <summary>As <see cref="Lanes"/>, with a new master brightness in every frame.</summary>
    [Benchmark]
    public int Fading()
    {
        _lanes.Brightness = 1 - (_fadeStep++ / 1024.0);
        return Show(_lanes);
    }

    /// <summary>Each output has an SPI port and a thread of its own, with the line code in place of planes.</summary>
    [Benchmark]
    public int Ports() => Show(_ports);

    [GlobalCleanup]
    public void Dispose()
    {
        _lanes.Dispose();
        _ports.Dispose();
        GC.SuppressFinalize(this);
    }

    private OutputSettings Describe(int output) => new()
    {
        Pixels = Length,
        Gamma = 2 + (0.02 * output),
        MaxMilliamps = (MilliampsPerPixel * Length) - (10 * output),
    };

    private int Show(LedController leds)
    {
        leds.Show(_pixels.Span, PixelFormat.Rgb);
        return Length;
    }

    /// <summary>Makes the planes, as a DPI output does, and sends them nowhere.</summary>
    private sealed class PlaneSink(PortPlan plan, Planes planes) : Link(plan)
    {
        public override int LaneLength => planes.LaneLength;

        public override void Send(ReadOnlySpan<byte> frame) => planes.Transpose(frame);
    }

    private sealed class NullPort : ISpiPort
    {
        public int MaxTransferLength => int.MaxValue;

        public int MinTransferLength => 0;

        public bool MayPauseBetweenBytes => false;

        public SpiClock GetActualClock(int requestedHz) => new(requestedHz);

        public void Write(ReadOnlySpan<byte> data, int requestedHz)
        {
            // The wire takes no processor time, and is not what is measured.
        }

        public void Dispose()
        {
            // There is nothing to close.
        }
    }
}
