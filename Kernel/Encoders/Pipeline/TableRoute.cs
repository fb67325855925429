using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Apa10x;

/// <summary>
/// The quick way through the stages, for pixels whose channels do not mix. They stay bytes in their own format, and
/// tone is a table for each channel.
/// </summary>
internal sealed class TableRoute
{
    /// <summary>
    /// A frame's current is added up in doubles, chunk by chunk, so it can differ from the histogram's in the last
    /// digits. Predicting a hair less lets that sum, which <see cref="Write"/> gives, decide a tie with the budget.
    /// </summary>
    private const double TieMargin = 1 - 1e-11;

    private readonly ToneCurve _curve;
    private readonly Arranger _arranger;
    private readonly PowerMeter? _meter;
    private readonly DitherPattern? _dither;
    private readonly DitherTables? _ditherTables;
    private readonly ToneTables? _tables;
    private readonly FoldedKernel? _folded;
    private readonly Histogram? _histogram;
    private readonly AlignedBuffer _toned = new(Batch.Size * sizeof(uint));
    private readonly int _bytesPerLed;
    private bool _isCounted;

    public TableRoute(PackPlan pack, ToneCurve curve, Arranger arranger, PowerMeter? meter, DitherPattern? dither)
    {
        (_curve, _arranger, _meter, _dither, _bytesPerLed) = (curve, arranger, meter, dither, pack.BytesPerLed);
        if (dither is not null)
        {
            _ditherTables = new(curve);
            return;
        }

        _tables = new(curve);
        _histogram = meter is { FollowsBrightest: false } ? new(curve) : null;
        bool folds = !Avx2.IsSupported && meter is null && pack.FindFused(pack.OwnFormat) is { Shape.IsOneWire: true };
        _folded = folds ? new(pack.Settings.Order.Count, pack.Symbols!) : null;
    }

    private enum Form
    {
        Untoned,
        Toned,
        Dithered,
        Folded,
    }

    /// <summary>Tells whether <see cref="Predict"/> can give a frame's current.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CanPredict(scoped in SegmentFrame frame) =>
        _histogram is not null && frame.Plan.Tone is not null && frame.LedCount <= Histogram.MaxPixels;

    /// <summary>Gives the current above idle that a frame would draw at a scale. It reads the pixels once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Predict(scoped in SegmentFrame frame, double scale)
    {
        if (!_isCounted)
        {
            _histogram!.Clear(frame.Plan.Format);
            for (int first = 0; first < frame.LedCount; first += Batch.Size)
            {
                int length = Math.Min(frame.LedCount - first, Batch.Size);
                _histogram.Add(ref _arranger.Read(ref frame.Source, frame.Plan.Stride, first, length), length);
            }

            _isCounted = true;
        }

        return _meter!.GetMilliamps(_histogram!.Sum(scale)) * TieMargin;
    }

    /// <summary>Makes the next <see cref="Predict"/> read the pixels again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ForgetFrame() => _isCounted = false;

    /// <summary>Encodes a frame, and gives the current above idle of the very bytes that it wrote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Write(scoped in SegmentFrame frame, double scale)
    {
        FormatPlan plan = frame.Plan;
        Form form = Prepare(plan, scale);
        double milliamps = 0;
        for (int first = 0; first < frame.LedCount; first += Batch.Size)
        {
            int length = Math.Min(frame.LedCount - first, Batch.Size);
            ref byte pixels = ref _arranger.Read(ref frame.Source, plan.Stride, first, length);
            ref byte output = ref Unsafe.Add(ref frame.Destination, first * _bytesPerLed);
            if (form == Form.Folded)
            {
                _folded!.Write(ref pixels, ref output, length);
                continue;
            }

            pixels = ref Tone(form, plan, ref pixels, first, length);
            milliamps = _meter is null ? 0 : AddCurrent(milliamps, plan, ref pixels, length);
            plan.Writer!.Write(ref pixels, ref output, first, length);
        }

        // If this current is not the predicted one, the pixels have changed, and must be counted again.
        ForgetFrame();
        return milliamps;
    }

    /// <summary>Chooses the form of the tone stage, and brings its tables up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Form Prepare(FormatPlan plan, double scale)
    {
        if (scale == 1 && _curve.IsIdentity)
        {
            return Form.Untoned;
        }

        if (_ditherTables is not null)
        {
            _ditherTables.Update(plan.Format, scale);
            return Form.Dithered;
        }

        _tables!.Update(plan.Format, scale);
        if (_folded is null || plan.RunScalar is null || _tables.AreLinear)
        {
            return Form.Toned;
        }

        _folded.Update(plan.Fused!, plan.RunScalar, _tables, scale);
        return Form.Folded;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref byte Tone(Form form, FormatPlan plan, ref byte pixels, int first, int count)
    {
        ref byte toned = ref _toned.Start;
        if (form == Form.Toned)
        {
            plan.Tone!.Apply(ref pixels, ref toned, count, _tables!);
        }
        else if (form == Form.Dithered)
        {
            plan.Tone!.Dither(ref pixels, ref toned, first, count, _ditherTables!, _dither!);
        }
        else if (_meter is not null && !_arranger.HasLayout)
        {
            // Another thread may be drawing, so the limit must add up and send a private copy.
            Unsafe.CopyBlockUnaligned(ref toned, ref pixels, (uint)(count * plan.Stride));
        }
        else
        {
            return ref pixels;
        }

        return ref toned;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddCurrent(double milliamps, FormatPlan plan, ref byte pixels, int count)
    {
        (PowerMeter meter, ToneKernel kernel) = (_meter!, plan.Tone!);
        bool needsChannels = !meter.FollowsBrightest || plan.Format == PixelFormat.Rgbw;
        for (int first = 0; first < count; first += Batch.Chunk)
        {
            int length = Math.Min(count - first, Batch.Chunk);
            ref byte chunk = ref Unsafe.Add(ref pixels, first * plan.Stride);
            ChannelSums sums = needsChannels ? kernel.Sum(ref chunk, length) : default;
            if (meter.FollowsBrightest)
            {
                sums = new(Red: kernel.SumBrightest(ref chunk, length), Green: 0, Blue: 0, sums.White);
            }
            else if (plan.Format.IsBlueFirst())
            {
                sums = sums with { Red = sums.Blue, Blue = sums.Red };
            }

            milliamps += meter.GetMilliamps(sums);
        }

        return milliamps;
    }
}
