using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>The way through the stages that serves every option: pixels become light, and are rounded.</summary>
internal sealed class LightRoute
{
    /// <summary>How many LEDs' light is kept for the power limit's tries, if their number is not known.</summary>
    private const int UsualKeptLeds = 4 * Batch.Size;

    /// <summary>More than this outgrows the caches, and is no faster than reading the pixels again.</summary>
    private const int MostKeptLeds = 32 * Batch.Size;

    private readonly ScaleSearch _search = new();
    private readonly ToneCurve _curve;
    private readonly Arranger _arranger;
    private readonly PowerMeter? _meter;
    private readonly DitherPattern? _dither;
    private readonly LightReader _reader;
    private readonly Quantizer _quantizer;
    private readonly PixelWriter _writer;
    private readonly AlignedBuffer _light;
    private readonly AlignedBuffer _rounded;
    private readonly int _roundedStride;
    private readonly int _keptLeds;
    private readonly int _bytesPerLed;
    private readonly bool _onlyExtractsWhite;

    public LightRoute(PackPlan wire, ToneCurve curve, Arranger arranger, PowerMeter? meter, int? ledCount)
    {
        ColorSettings settings = wire.Settings;
        (_curve, _arranger, _meter, _bytesPerLed) = (curve, arranger, meter, wire.BytesPerLed);
        _dither = settings.Dithers ? new(settings) : null;
        _reader = new LightReader(settings, curve);
        _quantizer = Quantizer.Create(settings, _dither, meter);
        _onlyExtractsWhite = settings is { ExtractsWhite: true, Dithers: false, WhiteBalance: null, OutputBits: 8 }
            && curve.IsIdentity && meter is null && new WhiteLeds(settings).IsOneNeutral;
        _roundedStride = _quantizer.Output.Stride;
        _writer = wire.CreateWriter(_quantizer.Output, bringsLevels: settings.PicksLevels);

        int keptChunks = (int)Arithmetic.DivideUp(Math.Min(ledCount ?? UsualKeptLeds, MostKeptLeds), Batch.Chunk);
        _keptLeds = meter is null ? 0 : keptChunks * Batch.Chunk;
        _light = new(new byte[Math.Max(1, _keptLeds / Batch.Chunk) * _reader.Length * sizeof(float)]);
        _rounded = new(new byte[Math.Max(Batch.Size, _keptLeds) * _roundedStride]);
    }

    /// <summary>Gets whether the power limit dimmed the last frame that took this route.</summary>
    public bool WasLimited { get; private set; }

    private ref float Light
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.As<byte, float>(ref _light.Start);
    }

    /// <summary>Encodes a frame, and gives its current above idle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Write(ref byte source, PixelFormat format, ref byte destination, int count, double brightness)
    {
        if (_onlyExtractsWhite && brightness == 1 && format.IsEightBitRgb())
        {
            ExtractWhite(ref source, format, ref destination, count);
            return 0;
        }

        _dither?.NextFrame();
        bool isKept = count <= _keptLeds;
        double lit = Pass(ref source, format, ref destination, count, brightness);

        // The current is that of the rounded values, so no rounding can exceed it. One scale for all keeps the hue.
        double idle = _meter?.GetIdleMilliamps(count) ?? 0;
        WasLimited = _meter is not null && !_meter.Allows(idle + lit);
        if (WasLimited)
        {
            _search.Start(tooLarge: brightness, estimate: brightness * (_meter!.Limit.BudgetMilliamps - idle) / lit);
            do
            {
                lit = isKept
                    ? RoundAgain(format, count, _search.Scale)
                    : Pass(ref source, format, ref destination, count, _search.Scale);
            }
            while (!_search.Settles(fits: _meter.Allows(idle + lit)));
        }

        if (isKept)
        {
            _writer.Write(ref _rounded.Start, ref destination, first: 0, count);
        }

        return lit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ExtractWhite(ref byte source, PixelFormat format, ref byte destination, int count)
    {
        for (int first = 0; first < count; first += Batch.Size)
        {
            int length = Math.Min(count - first, Batch.Size);
            ref byte pixels = ref _arranger.Read(ref source, format.BytesPerPixel(), first, length);
            WhiteExtractor.Extract(ref pixels, format, length, ref Unsafe.As<byte, int>(ref _rounded.Start));
            _writer.Write(ref _rounded.Start, ref Unsafe.Add(ref destination, first * _bytesPerLed), first, length);
        }
    }

    /// <summary>Rounds a frame at one scale. One that is too long to keep is also encoded, a batch at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Pass(ref byte source, PixelFormat format, ref byte destination, int count, double scale)
    {
        bool isKept = count <= _keptLeds;
        scoped var chunk = new LightChunk { Format = format, Gains = _curve.GetGains(scale) };
        int stride = format.BytesPerPixel();
        double milliamps = 0;
        bool takesBatches = count >= 2 * Batch.Chunk && _quantizer.TakesSeveralChunks(_reader, format);
        for (int first = 0, length; first < count; first += length)
        {
            length = Math.Min(count - first, takesBatches ? Batch.Size : Batch.Chunk);
            length = length > Batch.Chunk ? length & -Batch.Chunk : length;
            int waiting = isKept ? first : first % Batch.Size;
            (chunk.FirstLed, chunk.Count) = (first, length);
            chunk.Planes = ref Unsafe.Add(ref Light, isKept ? first / Batch.Chunk * _reader.Length : 0);
            chunk.Output = ref Unsafe.As<byte, int>(ref Unsafe.Add(ref _rounded.Start, waiting * _roundedStride));
            ref byte pixels = ref _arranger.Read(ref source, stride, first, length);
            ChannelSums sums = _quantizer.ReadAndRound(_reader, ref pixels, chunk);
            milliamps += _meter is null ? 0 : _meter.GetMilliamps(sums);
            if (!isKept && (waiting + length == Batch.Size || first + length == count))
            {
                int batchStart = first - waiting;
                ref byte output = ref Unsafe.Add(ref destination, batchStart * _bytesPerLed);
                _writer.Write(ref _rounded.Start, ref output, batchStart, waiting + length);
            }
        }

        return milliamps;
    }

    /// <summary>Rounds the light that is kept at another scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double RoundAgain(PixelFormat format, int count, double scale)
    {
        scoped var chunk = new LightChunk { Format = format, Gains = _curve.GetGains(scale) };
        chunk.Planes = ref Light;
        chunk.Output = ref Unsafe.As<byte, int>(ref _rounded.Start);
        double milliamps = 0;
        for (; chunk.FirstLed < count; chunk.FirstLed += Batch.Chunk)
        {
            chunk.Count = Math.Min(count - chunk.FirstLed, Batch.Chunk);
            milliamps += _meter!.GetMilliamps(_quantizer.Round(chunk));
            chunk.Planes = ref Unsafe.Add(ref chunk.Planes, _reader.Length);
            chunk.Output = ref Unsafe.AddByteOffset(ref chunk.Output, Batch.Chunk * _roundedStride);
        }

        return milliamps;
    }
}
