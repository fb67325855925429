using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Apa10x;

/// <summary>
/// The quick way through the stages, on which pixels stay bytes in their own format: a layout, one curve for each
/// channel, and a power limit that is not reached.
/// </summary>
internal sealed class TableRoute
{
    /// <summary>Under this many LEDs, floats cost less than making tables for a brightness that is used once.</summary>
    private const int MinLedsForNewTables = 192;

    private readonly ToneCurve _curve;
    private readonly Arranger _arranger;
    private readonly PowerMeter? _meter;
    private readonly ToneTables _tables;
    private readonly FoldedKernel? _folded;
    private readonly AlignedBuffer _toned = new(new byte[Batch.Size * sizeof(uint)]);
    private readonly int _bytesPerLed;

    /// <summary>By <see cref="PixelFormat"/>; null where the format takes floats to be toned or added up.</summary>
    private readonly ToneKernel?[] _kernels;

    private double? _lastBrightness;

    public TableRoute(PackPlan wire, ToneCurve curve, Arranger arranger, PowerMeter? meter)
    {
        (_curve, _arranger, _meter, _bytesPerLed) = (curve, arranger, meter, wire.BytesPerLed);
        _tables = new ToneTables(curve);
        bool isByteWide = wire.Settings.OutputBits == 8 && meter is null or { SentBits: byte.MaxValue };
        ToneKernel? CreateKernel(PixelFormat format) => isByteWide ? ToneKernel.Create(format, SimdSupport.Path) : null;
        _kernels = [.. Enum.GetValues<PixelFormat>().Select(CreateKernel)];
        if (meter is null && wire.Symbols is not null && wire.FindFused(wire.OwnFormat) is not null)
        {
            _folded = new FoldedKernel(wire.Settings.Order.Count, wire.Symbols, _tables, wire.FindFused);
        }
    }

    /// <summary>Encodes a frame and gives its current above idle, or null if it must take the other route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double? TryWrite(
        ref byte source, PixelFormat format, PixelWriter writer, ref byte destination, int count, double brightness)
    {
        bool isToned = brightness != 1 || !_curve.IsIdentity;
        bool isPassing = count < MinLedsForNewTables && brightness != (_lastBrightness ?? brightness);
        _lastBrightness = brightness;
        ToneKernel? kernel = _kernels[(int)format]?.For(count);
        if ((isToned && isPassing) || (kernel is null && (isToned || _meter is not null)))
        {
            return null;
        }

        bool folds = isToned && PrepareTone(kernel!, format, brightness);
        int stride = format.BytesPerPixel();
        double milliamps = 0;
        for (int first = 0; first < count; first += Batch.Size)
        {
            int length = Math.Min(count - first, Batch.Size);
            ref byte pixels = ref _arranger.Read(ref source, stride, first, length);
            ref byte output = ref Unsafe.Add(ref destination, first * _bytesPerLed);
            if (folds)
            {
                _folded!.Write(ref pixels, format, ref output, length, brightness);
                continue;
            }

            if (isToned)
            {
                kernel!.Apply(ref pixels, ref _toned.Start, length, _tables);
                pixels = ref _toned.Start;
            }

            if (_meter is not null)
            {
                milliamps = AddCurrent(milliamps, kernel!, ref pixels, format, length);
                if (!_meter.Allows(_meter.GetIdleMilliamps(count) + milliamps))
                {
                    return null;
                }
            }

            writer.Write(ref pixels, ref output, first, length);
        }

        return milliamps;
    }

    /// <summary>Makes the tables if they will be used, and tells whether the folded kernel is faster instead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool PrepareTone(ToneKernel kernel, PixelFormat format, double brightness)
    {
        // NEON's look-up beats a scalar pass, but on a Cortex-A72 not the folded kernel, which needs no pass.
        bool hasWideLookUp = kernel.HasLookUp && kernel.MinPixels > Vector128<byte>.Count;
        bool canFold = !hasWideLookUp && _folded is not null && _folded.Takes(format);
        if (canFold && (kernel.MinPixels == 0 || !_curve.IsLinear))
        {
            return true;
        }

        _tables.Update(format, brightness);
        return canFold && !_tables.AreLinear;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddCurrent(double milliamps, ToneKernel kernel, ref byte pixels, PixelFormat format, int count)
    {
        PowerMeter meter = _meter!;
        bool needsChannels = !meter.FollowsBrightest || format == PixelFormat.Rgbw;
        bool swapsRedAndBlue = format.IsBlueFirst();
        int stride = format.BytesPerPixel();
        for (int first = 0; first < count; first += Batch.Chunk)
        {
            int length = Math.Min(count - first, Batch.Chunk);
            ref byte chunk = ref Unsafe.Add(ref pixels, first * stride);
            ChannelSums sums = needsChannels ? kernel.Sum(ref chunk, length) : default;
            if (meter.FollowsBrightest)
            {
                sums = new(Red: kernel.SumBrightest(ref chunk, length), Green: 0, Blue: 0, sums.White);
            }
            else if (swapsRedAndBlue)
            {
                sums = sums with { Red = sums.Blue, Blue = sums.Red };
            }

            milliamps += meter.GetMilliamps(sums);
        }

        return milliamps;
    }
}
