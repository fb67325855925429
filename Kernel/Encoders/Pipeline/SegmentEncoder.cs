using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Apa10x;

/// <summary>
/// Takes a run of LEDs with one chip and one set of options through the stages: arrange, tone, pack and, given symbols,
/// the line code. A <see cref="PowerGroup"/> drives it, and sets the scale of its light.
/// </summary>
internal sealed class SegmentEncoder
{
    /// <summary>Under this many LEDs, rounding floats is faster than making tables for a single frame.</summary>
    private const int MinLedsForNewTables = 192;

    private readonly PackPlan _pack;
    private readonly PowerMeter? _meter;
    private readonly DitherPattern? _dither;
    private readonly TableRoute? _tables;
    private readonly LightRoute _light;
    private readonly FormatPlan[] _plans;
    private readonly bool _hasNoCurve;
    private readonly bool _extractsPlainWhite;
    private double _brightness;
    private double _lastScale = double.NaN;

    /// <param name="chip">The chip.</param>
    /// <param name="options">
    /// Options that <see cref="OptionRules"/> has checked. The layout and the order runs are those of the whole chain.
    /// A power limit only gives the currents; its budget is the group's to hold.
    /// </param>
    /// <param name="symbols">The line code, or null to stop at the packed bytes.</param>
    /// <param name="ledCount">The LEDs of every frame, if known.</param>
    /// <param name="firstLed">The place of its first LED in the whole chain.</param>
    public SegmentEncoder(ChipInfo chip, LedOptions options, SymbolTables? symbols, int? ledCount, int firstLed = 0)
    {
        ColorSettings settings = options.ToColorSettings(chip);
        _pack = new PackPlan(settings, options.OrderRuns, symbols, firstLed);
        _meter = options.PowerLimit is null ? null : new(settings, options.PowerLimit);
        _dither = settings.Dithers ? new(settings, firstLed, ledCount) : null;
        _plans = [.. Enum.GetValues<PixelFormat>().Select(format => new FormatPlan(format, _pack, _meter))];
        (Header, Trailer) = (chip.Format.GetHeader(settings.Setting), chip.Format.GetTrailer(settings.Setting));
        (Brightness, BytesPerLed) = (options.Brightness, _pack.BytesPerLed);

        // Both routes are made now, so that no later format or brightness allocates.
        var curve = new ToneCurve(settings);
        var arranger = new Arranger(options.Layout, firstLed, ledCount);
        _tables = settings.MixesChannels ? null : new(_pack, curve, arranger, _meter, _dither);
        var usualFrame = new SegmentFrame { Plan = GetPlan(PixelFormat.Rgb) };
        bool limitsByTables = !FloatsBeatHistogram && _tables is not null && _tables.CanPredict(usualFrame);
        int? keptLeds = _meter is null || limitsByTables ? MinLedsForNewTables : ledCount;
        _light = new(_pack, curve, arranger, _meter, _dither, keptLeds);

        _hasNoCurve = curve.IsIdentity;
        IsPlainAtFullBrightness = _hasNoCurve && options.Layout is null && _meter is null && _dither is null;
        _extractsPlainWhite = settings is { ExtractsWhite: true, WhiteBalance: null, WhiteStrength: 1, OutputBits: 8 }
            && _meter is null && _dither is null && new WhiteLeds(settings).IsOneNeutral;
    }

    public ColorSettings Settings => _pack.Settings;

    public ChannelOrder Order => Settings.Order;

    /// <summary>Gets the format that has exactly the channels of the order.</summary>
    public PixelFormat OwnFormat => _pack.OwnFormat;

    /// <summary>Gets the number of output bytes for each LED.</summary>
    public int BytesPerLed { get; }

    /// <summary>Gets the packed bytes that come before a chain's pixels.</summary>
    public byte[] Header { get; }

    /// <summary>Gets the packed bytes that come after them.</summary>
    public byte[] Trailer { get; }

    /// <summary>Gets whether a format's <see cref="FormatPlan.Writer"/> is all that a brightness of 1 needs.</summary>
    public bool IsPlainAtFullBrightness { get; }

    /// <summary>Gets or sets where frames are read and written. The caller checks the format.</summary>
    public SegmentPlace Place { get; set; }

    /// <summary>Gets or sets the share of full light. Any thread may set it.</summary>
    public double Brightness
    {
        get => Volatile.Read(ref _brightness);
        set => Volatile.Write(ref _brightness, Require.InRange(value, 0, 1, nameof(Brightness)));
    }

    /// <summary>Gets whether it has a power model.</summary>
    public bool IsMetered => _meter is not null;

    /// <summary>Gets the current of its LEDs when they are dark.</summary>
    public double IdleMilliamps => _meter?.GetIdleMilliamps(Place.LedCount) ?? 0;

    /// <summary>Gets whether rounding a frame's floats a few times is faster here than making a histogram.</summary>
    private static bool FloatsBeatHistogram
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Ssse3.IsSupported && !SimdSupport.UsesAvx512;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FormatPlan GetPlan(PixelFormat format) => _plans[(int)format];

    public bool Accepts(PixelFormat format) => GetPlan(format).IsAccepted;

    /// <summary>Refuses a format with a channel that the chip cannot show.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CheckFormat(PixelFormat format)
    {
        if (!GetPlan(format).IsAccepted)
        {
            ThrowBadFormat(format);
        }
    }

    /// <summary>Refuses <see cref="ColorAlpha.Level"/> where the pixels have no level to set.</summary>
    public void CheckAlphaLevels()
    {
        if (_light.Levels is null)
        {
            throw new ArgumentException(
                Settings.PicksLevels
                    ? "HighDynamicRange picks each pixel's level, so alpha cannot. Leave one of them out."
                    : $"Alpha is a level only on RGB LEDs of the APA102 family, which these {Settings.Chip} are not. "
                        + "Use ColorAlpha.Ignore.");
        }
    }

    /// <summary>Refuses a budget that is under the idle current of this many LEDs.</summary>
    public void CheckIdleCurrent(int ledCount) => _meter?.Limit.CheckPixelCount(ledCount);

    /// <summary>Drops what it holds of the last frame, and moves the dithering on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StartFrame()
    {
        _dither?.NextFrame();
        _tables?.ForgetFrame();
        _light.ForgetFrame();
    }

    /// <summary>Gives the current above idle that the frame would draw at a scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Predict(ref byte picture, double scale)
    {
        SegmentFrame frame = Locate(ref picture);
        bool prefersFloats = frame.LedCount < MinLedsForNewTables || (FloatsBeatHistogram && _light.Keeps(frame));
        return !prefersFloats && _tables is not null && _tables.CanPredict(frame)
            ? _tables.Predict(frame, scale)
            : _light.Predict(frame, scale);
    }

    /// <summary>Encodes the frame at a scale, and gives the current above idle of the bytes that it wrote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Write(ref byte picture, ref byte output, double scale)
    {
        SegmentFrame frame = Locate(ref picture);
        frame.Destination = ref Unsafe.Add(ref output, Place.PackedOffset);
        return Write(frame, scale);
    }

    /// <inheritdoc cref="Write(ref byte, ref byte, double)"/>
    /// <remarks>This is the whole choice of route. Every route gives the same bytes.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Write(scoped in SegmentFrame frame, double scale)
    {
        FormatPlan plan = frame.Plan;
        bool isUntoned = _hasNoCurve && scale == 1;
        bool isShortFade = frame.LedCount < MinLedsForNewTables && scale != _lastScale && !double.IsNaN(_lastScale);
        _lastScale = scale;

        if (isUntoned && _extractsPlainWhite && plan.Format.IsEightBitRgb())
        {
            return _light.WriteWithPlainWhite(frame);
        }

        bool needsOnlyWriter = isUntoned && _meter is null && _dither is null;
        bool tablesServe = needsOnlyWriter ? plan.Writer is not null : plan.Tone is not null && !isShortFade;
        bool needsLight = _light.HoldsFrame || frame.Levels is not null;
        return tablesServe && !needsLight ? _tables!.Write(frame, scale) : _light.Write(frame, scale);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SegmentFrame Locate(ref byte picture) => new()
    {
        Source = ref Unsafe.Add(ref picture, Place.SourceOffset),
        Plan = GetPlan(Place.Format),
        LedCount = Place.LedCount,
        Levels = Place.AlphaIsLevel ? _light.Levels : null,
    };

    [DoesNotReturn]
    private void ThrowBadFormat(PixelFormat format)
    {
        ChipInfo chip = Settings.Chip;
        string subject = OwnFormat == chip.PixelFormat ? chip.Name : $"{chip.Name} in the order {Order}";
        string missing = format switch
        {
            PixelFormat.Rgbw => chip.Channels == 3 ? "fourth channel" : "white channel",
            PixelFormat.Rgbwc => "warm and cold white",
            _ => "single white channel",
        };
        throw new ArgumentException(
            $"{subject} has no {missing}, so it cannot show {format} pixels. Pass {OwnFormat} pixels.",
            nameof(format));
    }
}
