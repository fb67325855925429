using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>The tone stage that serves every option: pixels become floats, and are rounded once.</summary>
/// <remarks>
/// It keeps the light of a frame that is short enough, so that a power limit can round it again at each scale that it
/// tries. A longer frame is read again, a batch at a time.
/// </remarks>
internal sealed class LightStage
{
    /// <summary>More than this outgrows the caches, and is no faster than reading the pixels again.</summary>
    private const int MostKeptLeds = 32 * Batch.Size;

    private readonly ToneCurve _curve;
    private readonly DitherPattern? _dither;
    private readonly LightReader _reader;
    private readonly Quantizer _quantizer;
    private readonly AlignedBuffer _light;
    private readonly AlignedBuffer _thresholds;
    private readonly AlignedBuffer _rounded;
    private readonly ChannelSums[] _sums;
    private readonly int _keptLeds;
    private readonly int _stride;
    private PixelFormat _format;
    private Vector4 _gains;
    private double _scale;
    private bool _reads;
    private bool _rounds;

    /// <param name="settings">The chip and the options.</param>
    /// <param name="curve">Gamma and gains.</param>
    /// <param name="dither">The thresholds, or null to round to the nearest step.</param>
    /// <param name="keptLeds">The longest frame whose light is worth keeping.</param>
    public LightStage(ColorSettings settings, ToneCurve curve, DitherPattern? dither, int keptLeds)
    {
        (_curve, _dither, _reader, _quantizer) = (curve, dither, new(settings, curve), Quantizer.Create(settings));
        int keptChunks = (int)Arithmetic.DivideUp(Math.Clamp(keptLeds, 1, MostKeptLeds), Batch.Chunk);
        (_keptLeds, _stride) = (keptChunks * Batch.Chunk, Output.Stride);
        _light = new(keptChunks * _reader.Length * sizeof(float));
        _sums = new ChannelSums[Math.Max(Batch.Size / Batch.Chunk, keptChunks)];
        _rounded = new(_sums.Length * Batch.Chunk * _stride);
        _thresholds = new((dither is null ? Batch.Chunk : _keptLeds) * sizeof(float));
        _thresholds.AsSpan<float>().Fill(0.5f);
    }

    /// <summary>Gets how the rounded pixels lie in memory.</summary>
    public SourceLayout Output => _quantizer.Output;

    /// <summary>Gets or sets whether it keeps the light of this frame. A new frame must clear it.</summary>
    public bool HoldsFrame { get; set; }

    /// <summary>Starts a pass over all the batches of a frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StartPass(PixelFormat format, int ledCount, double scale)
    {
        (_reads, _rounds) = (!HoldsFrame, !HoldsFrame || scale != _scale);
        (_format, _scale, _gains, HoldsFrame) = (format, scale, _curve.GetGains(scale), ledCount <= _keptLeds);
    }

    /// <summary>Gives the rounded pixels of a batch.</summary>
    /// <param name="pixels">Its source pixels. They are not read if the frame was held when the pass started.</param>
    /// <param name="first">Its first LED.</param>
    /// <param name="count">The number of its LEDs.</param>
    /// <param name="sums">Receives the sums of each chunk, if there is a power limit.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<byte> Round(ReadOnlySpan<byte> pixels, int first, int count, out Span<ChannelSums> sums)
    {
        int start = HoldsFrame ? first : 0, sourceStride = _format.BytesPerPixel();
        sums = _sums.AsSpan(start / Batch.Chunk, (count + Batch.Chunk - 1) / Batch.Chunk);
        var chunk = new LightChunk { Gains = _gains, Whites = _reader.CountWhites(_format) };
        for (int index = 0, led = 0; _rounds && index < sums.Length; index++, led += Batch.Chunk)
        {
            // The chunks of a frame that is not kept all take the first planes, which so stay in the L1 cache.
            int kept = HoldsFrame ? first + led : 0;
            chunk.Count = Math.Min(count - led, Batch.Chunk);
            chunk.Planes = _light.AsSpan<float>().Slice(kept / Batch.Chunk * _reader.Length, _reader.Length);
            chunk.Thresholds = _thresholds.AsSpan<float>().Slice(_dither is null ? 0 : kept, Batch.Chunk);
            chunk.Output = _rounded.AsSpan<int>()[((start + led) * _stride / sizeof(int))..];
            if (_reads)
            {
                _dither?.WriteThresholds(first + led, chunk.Count, chunk.Thresholds);
                _reader.Read(pixels.Slice(led * sourceStride, chunk.Count * sourceStride), _format, chunk);
            }

            sums[index] = _quantizer.Round(chunk);
        }

        return _rounded.AsSpan<byte>().Slice(start * _stride, count * _stride);
    }
}
