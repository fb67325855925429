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
    private FormatPlan? _preparedPlan;
    private double _preparedScale;
    private Form _form;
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
        _histogram = meter is { FollowsBrightest: false } && !SimdSupport.UsesAvx512 ? new(curve) : null;
        bool folds = !Avx2.IsSupported && meter is null && pack.FindFused(pack.OwnFormat) is { Shape.IsOneWire: true };
        _folded = folds ? new(pack.Settings.Order.Count, pack.Symbols!) : null;
    }

    private enum Form
    {
        /// <summary>No gamma or gain.</summary>
        Untoned,

        /// <summary>A pass of fixed-point gains, or of table look-ups.</summary>
        Toned,

        /// <summary>A pass of 16-bit look-ups, rounded by each LED's phase.</summary>
        Dithered,

        /// <summary>The tables inside the line code: <see cref="FoldedKernel"/>.</summary>
        Folded,

        /// <summary>The gains inside the packing: <see cref="NeonApa102"/>.</summary>
        ScaledApa102,
    }

    /// <summary>Tells whether <see cref="Predict"/> can give a frame's current.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CanPredict(scoped in SegmentFrame frame) => frame.Plan.Tone is not null && _dither is null
        && (SimdSupport.UsesAvx512 || (_histogram is not null && frame.LedCount <= Histogram.MaxPixels));

    /// <summary>Gives the current above idle that a frame would draw at a scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Predict(scoped in SegmentFrame frame, double scale)
    {
        // AVX-512 tones a frame four times over before a histogram has counted it once.
        if (SimdSupport.UsesAvx512)
        {
            return Run(frame, Prepare(frame.Plan, scale), writes: false);
        }

        if (!_isCounted)
        {
            _histogram!.Clear(frame.Plan.Format);
            for (int first = 0; first < frame.LedCount; first += Batch.Size)
            {
                int length = Math.Min(frame.LedCount - first, Batch.Size);
                _histogram.Add(ref _arranger.Read(ref frame.Source, frame.Plan.Stride, first, length), length);
            }

            _histogram.Finish();
            _isCounted = true;
        }

        return _meter!.GetMilliamps(_histogram!.Sum(scale)) * TieMargin;
    }

    /// <summary>Makes the next <see cref="Predict"/> read the pixels again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ForgetFrame() => _isCounted = false;

    /// <summary>Encodes a frame, and gives the current above idle of the very bytes that it wrote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Write(scoped in SegmentFrame frame, double scale)
    {
        Form form = Prepare(frame.Plan, scale);
        if (form is not (Form.Folded or Form.ScaledApa102))
        {
            // A prediction after this write means that the pixels may have changed, so it must count them again.
            ForgetFrame();
            return Run(frame, form, writes: true);
        }

        // These two do all the later stages in one pass, so only a layout needs batches. Neither serves a limit.
        if (!_arranger.HasLayout)
        {
            WriteInOnePass(form, frame.Plan, ref frame.Source, ref frame.Destination, frame.LedCount);
            return 0;
        }

        for (int first = 0; first < frame.LedCount; first += Batch.Size)
        {
            int length = Math.Min(frame.LedCount - first, Batch.Size);
            ref byte pixels = ref _arranger.Read(ref frame.Source, frame.Plan.Stride, first, length);
            ref byte output = ref Unsafe.Add(ref frame.Destination, first * _bytesPerLed);
            WriteInOnePass(form, frame.Plan, ref pixels, ref output, length);
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteInOnePass(Form form, FormatPlan plan, ref byte pixels, ref byte output, int count)
    {
        if (form == Form.Folded)
        {
            _folded!.Write(ref pixels, ref output, count);
        }
        else if (count >= NeonApa102.BlockPixels)
        {
            NeonApa102.Write(ref pixels, ref output, count, plan.Fused!, _tables!.Gains);
        }
        else
        {
            // A fused chain has one order and no dithering, so the LEDs' place does not matter.
            pixels = ref Tone(Form.Toned, plan, ref pixels, first: 0, count);
            plan.Writer!.Write(ref pixels, ref output, first: 0, count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Run(scoped in SegmentFrame frame, Form form, bool writes)
    {
        FormatPlan plan = frame.Plan;
        double milliamps = 0;
        for (int first = 0; first < frame.LedCount; first += Batch.Size)
        {
            int length = Math.Min(frame.LedCount - first, Batch.Size);
            ref byte pixels = ref _arranger.Read(ref frame.Source, plan.Stride, first, length);
            ref byte output = ref Unsafe.Add(ref frame.Destination, first * _bytesPerLed);
            pixels = ref Tone(form, plan, ref pixels, first, length);
            milliamps = _meter is null ? 0 : AddCurrent(milliamps, plan, ref pixels, length);
            if (writes)
            {
                plan.Writer!.Write(ref pixels, ref output, first, length);
            }
        }

        return milliamps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Form Prepare(FormatPlan plan, double scale)
    {
        if (!ReferenceEquals(plan, _preparedPlan) || scale != _preparedScale)
        {
            (_form, _preparedPlan, _preparedScale) = (Choose(plan, scale), plan, scale);
        }

        return _form;
    }

    /// <summary>Chooses the form of the tone stage, and makes its tables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Form Choose(FormatPlan plan, double scale)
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
        if (_tables.AreLinear)
        {
            return plan.SuitsNeonApa102 ? Form.ScaledApa102 : Form.Toned;
        }

        if (_folded is null || plan.RunScalar is null)
        {
            return Form.Toned;
        }

        _folded.Update(plan.Fused!, plan.RunScalar, _tables);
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
            Arranger.CopyForwards(ref pixels, ref toned, (uint)(count * plan.Stride));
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
        int redShift = plan.Format.IsBlueFirst() ? 32 : 0;
        for (int first = 0; first < count; first += Batch.Chunk)
        {
            int length = Math.Min(count - first, Batch.Chunk);
            ref byte chunk = ref Unsafe.Add(ref pixels, first * plan.Stride);
            ulong sums = needsChannels ? kernel.Sum(ref chunk, length) : 0;
            int red = (ushort)(sums >> redShift), green = (ushort)(sums >> 16);
            int blue = (ushort)(sums >> (32 - redShift));
            if (meter.FollowsBrightest)
            {
                (red, green, blue) = (kernel.SumBrightest(ref chunk, length), 0, 0);
            }

            milliamps += meter.GetMilliamps(new(red, green, blue, White: (int)(sums >> 48)));
        }

        return milliamps;
    }
}
