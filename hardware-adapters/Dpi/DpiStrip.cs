using System.Runtime.InteropServices;
using Apa10x.Dpi;

namespace Apa10x;

/// <summary>Up to 24 one-wire strips on a Raspberry Pi's DPI display output.</summary>
/// <remarks>
/// While it is open, the output repeats the last frame by itself. <c>Show</c> and <see cref="Dispose"/> may be called
/// from any thread; they take turns.
/// </remarks>
public sealed class DpiStrip : IDisposable
{
    private readonly Lock _gate = new();
    private readonly IScreen _screen;
    private readonly DpiPainter _painter;
    private readonly Rgb[] _pixels;
    private readonly byte[] _planes;
    private int _shownPicture;
    private bool _isDisposed;

    /// <summary>Takes a screen over and shows black. The strip disposes it, even if this throws.</summary>
    internal DpiStrip(IScreen screen, DpiRequest request, params string[] hazards)
    {
        _screen = screen;
        try
        {
            Plan = DpiPlan.ForMode(request, screen.Mode, screen.Name);
            WarningsWithIds =
            [
                .. hazards.Select(hazard => new Warning(Warning.SharedDisplay, hazard)),
                .. Plan.WarningsWithIds,
                .. WarnOfClosing(Encoder.ChipInfo),
            ];
            Warnings = [.. WarningsWithIds.Select(warning => warning.Message)];
            _pixels = new Rgb[Encoder.PixelCount];
            _planes = new byte[Encoder.EncodedLength];
            _painter = new DpiPainter(Plan, screen.CreatePictures());
            _painter.Prepare(screen.GetPicture(0));
            _painter.Prepare(screen.GetPicture(1));
            Encoder.EncodeBlack(_planes);
            _painter.Paint(_planes, screen.GetPicture(_shownPicture));
            screen.Start(_shownPicture);
        }
        catch
        {
            screen.Dispose();
            throw;
        }
    }

    /// <summary>Gets the pixels that <see cref="Show()"/> sends: lane 0's, then lane 1's. They start black.</summary>
    public Span<Rgb> Pixels => _pixels;

    /// <summary>Gets the encoder, which has the power estimate.</summary>
    public LaneEncoder Encoder => Plan.Request.Encoder;

    /// <summary>Gets the frames a second of the connector's mode. <c>Show</c> waits, to keep to it.</summary>
    public double MaxFrameRate => Plan.Mode.FrameRate;

    /// <summary>Gets what could go wrong with this chip on this output, each with its cure.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <inheritdoc cref="LaneEncoder.Brightness"/>
    public double Brightness
    {
        get => Encoder.Brightness;
        set => Encoder.Brightness = value;
    }

    internal DpiPlan Plan { get; }

    internal IReadOnlyList<Warning> WarningsWithIds { get; }

    /// <summary>Takes over a display output in the mode that it has, and turns the LEDs off.</summary>
    /// <remarks>The pulses are planned for the Raspberry Pi that the device tree names.</remarks>
    /// <param name="chip">The LEDs' chip, which must be a one-wire one.</param>
    /// <param name="pixelsPerLane">The number of LEDs in each of 1 to 24 lanes.</param>
    /// <param name="options">Changes to the defaults.</param>
    /// <param name="connector">An output's name, such as <c>DPI-1</c>. By default, the DPI one.</param>
    /// <param name="allowConsole">
    /// Whether to go on, with a warning, where the kernel's console or a boot splash would draw on the output while
    /// no strip has it. What they draw reaches the LEDs, past any power limit.
    /// </param>
    /// <param name="gpios">The pin of each lane, from 4 to 27. By default, lane n is on GPIO n + 4.</param>
    /// <returns>The strip.</returns>
    /// <exception cref="ArgumentException">
    /// A setting is invalid, or the chip or the longest lane does not fit the mode. It names the overlay that would.
    /// </exception>
    /// <exception cref="IOException">The connector is missing, or a program, console or splash has it.</exception>
    /// <exception cref="UnauthorizedAccessException">The user may not open the display device.</exception>
    /// <exception cref="PlatformNotSupportedException">The system is not Linux.</exception>
    public static DpiStrip Open(
        Chip chip,
        IReadOnlyList<int> pixelsPerLane,
        LedOptions? options = null,
        string? connector = null,
        bool allowConsole = false,
        IReadOnlyList<int>? gpios = null)
    {
        var request = new DpiRequest(chip, pixelsPerLane, options, gpios);
        return OperatingSystem.IsLinux()
            ? Open(request, DrmOutputs.System, connector, allowConsole)
            : throw new PlatformNotSupportedException("The DPI output exists only on Linux. Use Ft232HPort here.");
    }

    /// <summary>Sends <see cref="Pixels"/>, from the output's next frame on. It allocates nothing.</summary>
    /// <exception cref="IOException">The output failed. The next call tries again.</exception>
    /// <exception cref="ObjectDisposedException">The strip is disposed.</exception>
    public void Show() => Show(Pixels);

    /// <summary>Sends your own pixels, in place of <see cref="Pixels"/>.</summary>
    /// <param name="pixels">Lane 0's, then lane 1's.</param>
    /// <inheritdoc cref="Show(ReadOnlySpan{byte}, PixelFormat)" path="/exception"/>
    public void Show(ReadOnlySpan<Rgb> pixels) => Show(MemoryMarshal.AsBytes(pixels), PixelFormat.Rgb);

    /// <summary>Sends a buffer of any format as it is, in place of <see cref="Pixels"/>.</summary>
    /// <param name="pixels">Packed pixels: lane 0's, then lane 1's.</param>
    /// <param name="format">Their format.</param>
    /// <exception cref="ArgumentException">The length or format does not suit the strip. Nothing is sent.</exception>
    /// <exception cref="IOException">The output failed. The next call tries again.</exception>
    /// <exception cref="ObjectDisposedException">The strip is disposed.</exception>
    public void Show(ReadOnlySpan<byte> pixels, PixelFormat format)
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            Encoder.Encode(pixels, format, _planes);
            ShowPlanes(_planes);
        }
    }

    /// <summary>Waits for the last frame to leave, and gives the output up.</summary>
    /// <remarks>
    /// The frame is then no longer repeated. Most chips stay lit, but not one with a <see cref="ChipInfo.KeepAlive"/>.
    /// </remarks>
    public void Dispose()
    {
        lock (_gate)
        {
            if (_isDisposed)
            {
                return;
            }

            using IScreen screen = _screen;
            _isDisposed = true;
            try
            {
                Flush();
            }
            catch (IOException)
            {
                // An output that is gone has nothing left to send, and throwing would hide the error that said so.
            }
        }
    }

    internal static DpiStrip Open(DpiRequest request, DrmOutputs outputs, string? connector, bool allowConsole)
    {
        request = outputs.Localize(request);
        DrmOutput output = outputs.Require(connector, request);
        string[] hazards = [.. new[] { outputs.DescribeConsole(output), outputs.DescribeSplash() }.OfType<string>()];
        return hazards.Length == 0 || allowConsole
            ? new DpiStrip(new DrmScreen(output), request, hazards)
            : throw new IOException(string.Join(' ', hazards));
    }

    /// <summary>Sends planes that are laid out as those of <see cref="Encoder"/>.</summary>
    internal void ShowPlanes(ReadOnlySpan<byte> planes)
    {
        lock (_gate)
        {
            _screen.WaitForFlip();
            int hidden = 1 - _shownPicture;
            _painter.Paint(planes, _screen.GetPicture(hidden));
            _screen.Flip(hidden);
            _shownPicture = hidden;
        }
    }

    /// <summary>Waits until the last frame has gone out whole.</summary>
    internal void Flush()
    {
        lock (_gate)
        {
            // A flip is reported as its frame starts, so it takes a second one to see that frame end.
            _screen.WaitForFlip();
            _screen.Flip(_shownPicture);
            _screen.WaitForFlip();
        }
    }

    /// <summary>Times some repeats of the last frame. Gives null where the driver counts no frames.</summary>
    internal double? MeasureFrameRate(int flips)
    {
        lock (_gate)
        {
            Flush();
            FlipTime first = _screen.LastFlip;
            for (int flip = 0; flip < flips; flip++)
            {
                Flush();
            }

            // The driver's own count includes any frame that we were too late for.
            uint frames = unchecked(_screen.LastFlip.Frame - first.Frame);
            long microseconds = _screen.LastFlip.Microseconds - first.Microseconds;
            return frames > 0 && microseconds > 0 ? frames * 1e6 / microseconds : null;
        }
    }

    private static IEnumerable<Warning> WarnOfClosing(ChipInfo chip)
    {
        if (chip.KeepAlive is { } patience)
        {
            yield return new(
                Warning.ClosedDisplay,
                $"{chip} {chip.DescribeSilence(patience)}, and DPI repeats its frame only while it is open. "
                + "Keep the program running for as long as the LEDs have power.");
        }
    }
}
