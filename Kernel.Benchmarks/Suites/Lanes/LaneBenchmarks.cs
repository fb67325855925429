using BenchmarkDotNet.Attributes;

namespace Apa10x.Benchmarks;

/// <summary>Bit planes for lanes of 1,024 GRB pixels, against the scalar transposition and a copy.</summary>
public class LaneBenchmarks
{
    public const int PixelsPerLane = 1024;

    private LaneEncoder _encoder = null!;
    private LaneEncoder _withGamma = null!;
    private PlacedBuffer _pixels;
    private PlacedBuffer _planes;
    private PlacedBuffer _copySource;

    public static IEnumerable<int> Rounds => Suite.Rounds;

    [ParamsSource(nameof(Rounds))]
    public int Round { get; set; }

    [Params(8, 16, 24)]
    public int Lanes { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        int[] lengths = [.. Enumerable.Repeat(PixelsPerLane, Lanes)];
        _encoder = new LaneEncoder(Chip.Ws2812b, lengths);
        _withGamma = new LaneEncoder(Chip.Ws2812b, lengths, new() { Gamma = 2.2, Brightness = 0.5 });
        _pixels = PlacedBuffer.ForInput(3 * _encoder.PixelCount);
        _planes = PlacedBuffer.ForOutput(_encoder.EncodedLength);
        _copySource = PlacedBuffer.ForInput(_encoder.EncodedLength);

        Scalar();
        byte[] expected = _planes.Span.ToArray();
        Copy();
        Ours();
        if (!_planes.Span.SequenceEqual(expected))
        {
            throw new InvalidOperationException($"The scalar loop and LaneEncoder differ for {Lanes} lanes.");
        }
    }

    [Benchmark]
    public int Ours() => _encoder.Encode(_pixels.As<Rgb>(_encoder.PixelCount), _planes.Span);

    [Benchmark]
    public int WithGamma() => _withGamma.Encode(_pixels.As<Rgb>(_encoder.PixelCount), _planes.Span);

    [Benchmark]
    public void Scalar() => ScalarLanes.Encode(_pixels.Span, Lanes, _planes.Span);

    [Benchmark]
    public void Copy() => _copySource.Span.CopyTo(_planes.Span);
}
