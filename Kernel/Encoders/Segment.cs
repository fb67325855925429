using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Apa10x;

/// <summary>
/// Encodes a run of LEDs that have one chip and one set of options. It writes the LEDs' bytes alone; resets, headers
/// and fillers are the caller's.
/// </summary>
/// <remarks>
/// Alone, a segment holds its own power limit, and any number of threads may call its <c>Encode</c>. In an
/// installation, one <see cref="PowerGroup"/> drives all the segments. Segment.Frame.cs has the way of a frame.
/// </remarks>
internal sealed partial class Segment
{
    /// <summary>How many LEDs' light a power limit keeps when the length of frames is not known.</summary>
    private const int UsualKeptLeds = 4 * Batch.Size;

    private readonly Lock _gate = new();
    private readonly PowerGroup? _ownLimit;
    private readonly PixelLayout? _layout;
    private readonly ToneCurve _curve;
    private readonly Arranger _arranger;
    private readonly PowerMeter? _meter;
    private readonly Histogram? _histogram;
    private readonly DitherPattern? _dither;
    private readonly DitherTables? _ditherTables;
    private readonly ToneTables? _tables;
    private readonly FoldedEncoder? _folded;
    private readonly LightStage _light;
    private readonly AlignedBuffer _toned = new(Batch.Size * sizeof(uint));
    private readonly bool _extractsPlainWhite;

    /// <summary>The LED at which each run of one colour order ends.</summary>
    private readonly int[] _runEnds;

    /// <summary>For each <see cref="PixelFormat"/>, what can take its bytes as they are.</summary>
    private readonly Input[] _inputs;

    /// <summary>For each format, the encoder that is all that a frame at full brightness needs, or null.</summary>
    private readonly WireEncoder?[] _plainEncoders;

    /// <summary>The encoders for the output of the light stage, one for each <see cref="OrderRun"/>.</summary>
    private readonly WireEncoder[] _lightEncoders;

    /// <summary>The same for pixels that bring their own APA102 level, or null if they cannot.</summary>
    private readonly WireEncoder[]? _levelEncoders;

    private double _brightness;
    private bool _hasFrame;

    /// <param name="chip">The chip.</param>
    /// <param name="options">
    /// Options that <see cref="OptionRules"/> has checked. The layout and the order runs are those of the whole chain.
    /// </param>
    /// <param name="symbols">The line code, or null to stop at the packed bytes.</param>
    /// <param name="ledCount">The LEDs of every frame, if known. A power limit is then faster on long frames.</param>
    /// <param name="firstLed">The place of its first LED in the whole chain.</param>
    public Segment(ChipInfo chip, LedOptions options, SymbolTables? symbols, int? ledCount, int firstLed = 0)
    {
        // Every stage is made now, so that no later format or brightness allocates.
        ColorSettings settings = Settings = new(chip, options);
        (Brightness, _layout) = (options.Brightness, options.Layout);
        (_curve, _arranger) = (new(settings), new(options.Layout, firstLed, ledCount));
        _dither = settings.Dithers ? new(settings, firstLed, ledCount) : null;
        if (options.PowerLimit is { } limit)
        {
            _meter = new(settings, limit);
            _ownLimit = new(limit.BudgetMilliamps, this);
        }

        _light = new(settings, _curve, _dither, keptLeds: _meter is null ? 1 : ledCount ?? UsualKeptLeds);
        if (!settings.MixesChannels)
        {
            _ditherTables = settings.Dithers ? new(_curve) : null;
            _tables = settings.Dithers ? null : new(_curve);

            // With these instructions, toning the frame at a few trial scales is faster than building a histogram.
            bool tonesQuickly = SimdSupport.UsesAvx512 || (Avx2.IsSupported && _curve.IsLinear);
            bool counts = settings is { Dithers: false, Metering: Metering.Channels } && !tonesQuickly;
            _histogram = counts ? new(_curve) : null;
        }

        ChannelOrder[] orders = [settings.Order, .. options.OrderRuns.Select(run => settings.Order.With(run.Order))];
        _runEnds = [.. options.OrderRuns.Select(run => Math.Max(0, run.FirstPixel - firstLed)), int.MaxValue];
        _lightEncoders = CreateEncoders(orders, _light.Output, symbols, bringsLevels: settings.PicksLevels);
        _levelEncoders = AlphaLevels.Suit(settings) ? CreateEncoders(orders, _light.Output, symbols, true) : null;
        _inputs = [.. Enum.GetValues<PixelFormat>().Select(format => CreateInput(format, orders, symbols))];
        BytesPerLed = _lightEncoders[0].BytesPerLed;
        (Header, Trailer) = (chip.Format.GetHeader(settings.GainOrLevel), chip.Format.GetTrailer(settings.GainOrLevel));

        bool isBare = _curve.IsIdentity && _meter is null && _dither is null;
        bool isPlain = isBare && options.Layout is null && orders.Length == 1;
        _plainEncoders = [.. _inputs.Select(input => isPlain ? input.Encoders?[0] : null)];
        _extractsPlainWhite = isBare && new WhiteLeds(settings).IsOneNeutral
            && settings is { ExtractsWhite: true, Options.WhiteBalance: null, WhiteStrength: 1, OutputBits: 8 };
        _folded = _inputs.Any(input => input.Fold is not null) ? new() : null;
    }

    public ColorSettings Settings { get; }

    /// <summary>Gets the number of output bytes for each LED.</summary>
    public int BytesPerLed { get; }

    /// <summary>Gets the packed bytes that come before a chain's pixels.</summary>
    public byte[] Header { get; }

    /// <summary>Gets the packed bytes that come after them.</summary>
    public byte[] Trailer { get; }

    /// <summary>Gets or sets the share of full light. Any thread may set it.</summary>
    public double Brightness
    {
        get => Volatile.Read(ref _brightness);
        set => Volatile.Write(ref _brightness, Require.InRange(value, 0, 1, nameof(Brightness)));
    }

    /// <summary>Gets the current of the last frame that it encoded alone, or null with no limit or no frame.</summary>
    public double? EstimatedMilliamps
    {
        get
        {
            lock (_gate)
            {
                return _hasFrame ? _ownLimit?.Milliamps : null;
            }
        }
    }

    /// <summary>Gives the number of LEDs for a number of source pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountLeds(int pixelCount) =>
        _layout is not null && pixelCount == _layout.PixelCount ? _layout.Count : pixelCount;

    /// <summary>
    /// Gives the source byte of each packed byte, or <see cref="ChannelMap.Absent"/>, if reordering is all that a
    /// format needs at full brightness. Otherwise it gives null.
    /// </summary>
    public int[]? FindReordering(PixelFormat format) => _plainEncoders[(int)format] is null
        ? null
        : FusedPixel.FindChannels(PlanPixel(Settings.Order, SourceLayout.Of(format)));

    /// <summary>Refuses a frame that does not suit the chip, the layout or the power limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Check(PixelFormat format, int pixelCount)
    {
        if (_plainEncoders[(int)format] is null)
        {
            CheckFormat(format);
            CheckPixelCount(pixelCount);
        }
    }

    /// <summary>Refuses a format with a channel that the chip cannot show.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CheckFormat(PixelFormat format)
    {
        if (!_inputs[(int)format].IsAccepted)
        {
            throw FormatRules.Refuse(Settings, format);
        }
    }

    /// <summary>Refuses <see cref="ColorAlpha.Level"/> where the pixels have no level to set.</summary>
    public void CheckAlphaLevels() => _ = _levelEncoders ?? throw FormatRules.RefuseAlphaLevels(Settings);

    /// <summary>Refuses a count that is not the layout's, or whose idle current is over the budget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CheckPixelCount(int pixelCount)
    {
        _meter?.Limit.CheckPixelCount(CountLeds(pixelCount));
        if (_layout is not null && _layout.PixelCount != pixelCount)
        {
            ThrowBadCount(_layout, pixelCount);
        }
    }

    /// <summary>Encodes a frame that has passed <see cref="Check"/>, into room for all its LEDs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Encode(ReadOnlySpan<byte> pixels, PixelFormat format, Span<byte> output, int ledCount)
    {
        // A plain frame touches no state, so it needs no lock.
        if (Brightness == 1 && _plainEncoders[(int)format] is { } encoder)
        {
            encoder.Run(ref MemoryMarshal.GetReference(pixels), ref MemoryMarshal.GetReference(output), ledCount);
        }
        else
        {
            EncodeInTurn(pixels, format, output, ledCount, alphaIsLevel: false);
        }
    }

    /// <summary>Encodes a checked frame in its turn, under the segment's own limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EncodeInTurn(
        ReadOnlySpan<byte> pixels, PixelFormat format, Span<byte> output, int ledCount, bool alphaIsLevel)
    {
        lock (_gate)
        {
            Place = new(format, SourceOffset: 0, PackedOffset: 0, ledCount) { AlphaIsLevel = alphaIsLevel };
            if (_ownLimit is null)
            {
                StartFrame(pixels, output);
            }
            else
            {
                _ownLimit.Encode(pixels, output);
                _hasFrame = true;
            }
        }
    }

    [DoesNotReturn]
    private static void ThrowBadCount(PixelLayout layout, int pixelCount) => throw new ArgumentException(
        $"The layout maps {layout.PixelCount} pixels, but there are {pixelCount}. Give exactly {layout.PixelCount}.",
        nameof(pixelCount));

    private Input CreateInput(PixelFormat format, ChannelOrder[] orders, SymbolTables? symbols)
    {
        var source = SourceLayout.Of(format);
        bool staysBytes = !Settings.MixesChannels && FormatRules.TakesDirectly(Settings, format);
        WireEncoder[]? encoders = staysBytes ? CreateEncoders(orders, source, symbols, bringsLevels: false) : null;

        // AVX2 looks tables up so fast that a pass of its own beats the scalar line code.
        bool folds = !Avx2.IsSupported && _tables is not null && _meter is null && Settings.HasByteSteps;
        return new(
            FormatRules.Accepts(Settings, format),
            encoders,
            staysBytes && Settings.HasByteSteps ? ToneKernel.Create(format, SimdSupport.UsesAvx512) : null,
            folds && encoders is [{ CanFold: true } only] ? only : null);
    }

    /// <summary>Makes an encoder for each order run. Pixels that bring levels have them in their fourth byte.</summary>
    private WireEncoder[] CreateEncoders(
        ChannelOrder[] orders, SourceLayout source, SymbolTables? symbols, bool bringsLevels)
    {
        Dictionary<ChannelOrder, WireEncoder> encoders = orders.Distinct().ToDictionary(order => order, order =>
        {
            PackedByte[] pixel = PlanPixel(order, source);
            pixel[0] = bringsLevels ? new(Constant: 0, [new PackedBits(3)]) : pixel[0];
            return new WireEncoder(source.Stride, pixel, symbols);
        });
        return [.. orders.Select(order => encoders[order])];
    }

    private PackedByte[] PlanPixel(ChannelOrder order, SourceLayout source) =>
        PixelPacking.Plan(Settings.Chip.Format, order, source, Settings.GainOrLevel);

    /// <summary>How the segment encodes source pixels of one format.</summary>
    /// <param name="IsAccepted">Whether the chip can show every channel of the format.</param>
    /// <param name="Encoders">One for each <see cref="OrderRun"/>, or null if the format needs floats.</param>
    /// <param name="Tone">The loops that apply gamma and gains to bytes, or null if the format needs floats.</param>
    /// <param name="Fold">The encoder whose tables can include gamma and gains, if that is the fastest way.</param>
    private sealed record Input(bool IsAccepted, WireEncoder[]? Encoders, ToneKernel? Tone, WireEncoder? Fold);
}
