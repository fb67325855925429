using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>The way through the stages that serves every option: pixels become floats, and are rounded once.</summary>
/// <remarks>
/// Under a power limit it keeps a frame's light, and rounds that again at each scale that the limit tries. A frame that
/// is too long for that is read again, a batch at a time.
/// </remarks>
internal sealed class LightRoute
{
    /// <summary>How many LEDs' light is kept when the length of frames is not known.</summary>
    private const int UsualKeptLeds = 4 * Batch.Size;

    /// <summary>More than this outgrows the caches, and is no faster than reading the pixels again.</summary>
    private const int MostKeptLeds = 32 * Batch.Size;

    private readonly ToneCurve _curve;
    private readonly Arranger _arranger;
    private readonly PowerMeter? _meter;
    private readonly DitherPattern? _dither;
    private readonly LightReader _reader;
    private readonly Quantizer _quantizer;
    private readonly PixelWriter _writer;
    private readonly AlignedBuffer _light;
    private readonly AlignedBuffer _thresholds;
    private readonly AlignedBuffer _rounded;
    private readonly int _roundedStride;
    private readonly int _keptLeds;
    private readonly int _bytesPerLed;
    private double _roundedScale;
    private double _roundedMilliamps;

    /// <param name="pack">The pack and line-code stages.</param>
    /// <param name="curve">Gamma and gains.</param>
    /// <param name="arranger">Puts the pixels in the order of the LEDs.</param>
    /// <param name="meter">The power model, if there is a limit.</param>
    /// <param name="dither">The thresholds, or null to round to the nearest step.</param>
    /// <param name="keptLeds">The longest frame whose light is worth keeping, or null if that is not known.</param>
    public LightRoute(
        PackPlan pack, ToneCurve curve, Arranger arranger, PowerMeter? meter, DitherPattern? dither, int? keptLeds)
    {
        (_curve, _arranger, _meter, _dither, _bytesPerLed) = (curve, arranger, meter, dither, pack.BytesPerLed);
        _reader = new LightReader(pack.Settings, curve);
        _quantizer = Quantizer.Create(pack.Settings, meter);
        _roundedStride = _quantizer.Output.Stride;
        _writer = pack.CreateWriter(_quantizer.Output, bringsLevels: pack.Settings.PicksLevels);
        Levels = AlphaLevels.Suit(pack.Settings) ? new(pack, _quantizer.Output, meter) : null;

        int keptChunks = (int)Arithmetic.DivideUp(Math.Clamp(keptLeds ?? UsualKeptLeds, 1, MostKeptLeds), Batch.Chunk);
        _keptLeds = keptChunks * Batch.Chunk;
        _light = new(keptChunks * _reader.Length * sizeof(float));
        _rounded = new(Math.Max(Batch.Size, _keptLeds) * _roundedStride);
        _thresholds = new((dither is null ? Batch.Chunk : _keptLeds) * sizeof(float));
        MemoryMarshal.CreateSpan(ref _thresholds.As<float>(), Batch.Chunk).Fill(0.5f);
    }

    /// <summary>Gets the stage for frames whose alpha is the level, if the chip and the options allow those.</summary>
    public AlphaLevels? Levels { get; }

    /// <summary>Gets whether it holds the light of the frame that is being encoded.</summary>
    public bool HoldsFrame { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ForgetFrame() => HoldsFrame = false;

    /// <summary>Tells whether it has room for all the light of a frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Keeps(scoped in SegmentFrame frame) => frame.LedCount <= _keptLeds;

    /// <summary>Gives the current above idle that a frame would draw at a scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Predict(scoped in SegmentFrame frame, double scale) =>
        Keeps(frame) ? RoundKept(frame, scale) : Stream(frame, scale, writes: false);

    /// <summary>Encodes a frame, and gives the current above idle of the very bytes that it wrote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Write(scoped in SegmentFrame frame, double scale)
    {
        if (!Keeps(frame))
        {
            return Stream(frame, scale, writes: true);
        }

        double milliamps = RoundKept(frame, scale);
        (frame.Levels?.Writer ?? _writer).Write(ref _rounded.Start, ref frame.Destination, first: 0, frame.LedCount);
        return milliamps;
    }

    /// <summary>Encodes a frame whose only colour work is to extract a neutral white. It needs no floats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double WriteWithPlainWhite(scoped in SegmentFrame frame)
    {
        for (int first = 0; first < frame.LedCount; first += Batch.Size)
        {
            int length = Math.Min(frame.LedCount - first, Batch.Size);
            ref byte pixels = ref _arranger.Read(ref frame.Source, frame.Plan.Stride, first, length);
            WhiteExtractor.Extract(ref pixels, frame.Plan.Format, length, ref _rounded.As<int>());
            ref byte output = ref Unsafe.Add(ref frame.Destination, first * _bytesPerLed);
            _writer.Write(ref _rounded.Start, ref output, first, length);
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double RoundKept(scoped in SegmentFrame frame, double scale)
    {
        if (!HoldsFrame || scale != _roundedScale)
        {
            _roundedMilliamps = Round(frame, first: 0, frame.LedCount, scale, milliamps: 0, keeps: true);
            (_roundedScale, HoldsFrame) = (scale, true);
        }

        return _roundedMilliamps;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Stream(scoped in SegmentFrame frame, double scale, bool writes)
    {
        double milliamps = 0;
        for (int first = 0; first < frame.LedCount; first += Batch.Size)
        {
            int length = Math.Min(frame.LedCount - first, Batch.Size);
            milliamps = Round(frame, first, length, scale, milliamps, keeps: false);
            if (writes)
            {
                ref byte output = ref Unsafe.Add(ref frame.Destination, first * _bytesPerLed);
                (frame.Levels?.Writer ?? _writer).Write(ref _rounded.Start, ref output, first, length);
            }
        }

        return milliamps;
    }

    /// <summary>Rounds some LEDs into the start of <see cref="_rounded"/>, and adds their current to a sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Round(scoped in SegmentFrame frame, int first, int count, double scale, double milliamps, bool keeps)
    {
        PixelFormat format = frame.Plan.Format;
        scoped var chunk = new LightChunk { Gains = _curve.GetGains(scale), Whites = _reader.CountWhites(format) };
        chunk.Planes = ref _light.As<float>();
        chunk.Thresholds = ref _thresholds.As<float>();
        chunk.Output = ref _rounded.As<int>();
        for (int end = first + count; first < end; first += Batch.Chunk)
        {
            chunk.Count = Math.Min(end - first, Batch.Chunk);
            ChannelSums sums;
            if (HoldsFrame)
            {
                _quantizer.Round(chunk, out sums);
            }
            else
            {
                _dither?.WriteThresholds(first, chunk.Count, ref chunk.Thresholds);
                ref byte pixels = ref _arranger.Read(ref frame.Source, frame.Plan.Stride, first, chunk.Count);
                _quantizer.ReadAndRound(_reader, ref pixels, format, chunk, out sums);
            }

            milliamps += frame.Levels is { } levels
                ? levels.Apply(ref _arranger.Read(ref frame.Source, frame.Plan.Stride, first, chunk.Count), chunk)
                : _meter?.GetMilliamps(sums) ?? 0;
            chunk.Output = ref Unsafe.AddByteOffset(ref chunk.Output, Batch.Chunk * _roundedStride);
            if (keeps)
            {
                chunk.Planes = ref Unsafe.Add(ref chunk.Planes, _reader.Length);
                chunk.Thresholds = ref Unsafe.Add(ref chunk.Thresholds, _dither is null ? 0 : Batch.Chunk);
            }
        }

        return milliamps;
    }
}
