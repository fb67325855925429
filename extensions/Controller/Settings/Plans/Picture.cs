using Apa10x.Maps;

namespace Apa10x;

/// <summary>Works out the size of the picture, and which of its pixels each LED shows.</summary>
/// <remarks>
/// Each part takes a <see cref="Strand"/> of pixels, and may put it in another order with its wiring and its shift.
/// The parts within it then take their strands from that, and a segment spreads its strand over its LEDs.
/// </remarks>
internal sealed class Picture
{
    private const string Start = nameof(LedSettings.Start), X = nameof(LedSettings.X), Y = nameof(LedSettings.Y);

    private readonly Dictionary<SettingsPart, Share> _shares = [];
    private readonly List<Strand> _leds = [];
    private readonly WiringReader _reader;
    private readonly PixelCounts _counts;

    /// <summary>The size that the settings give, where parts are placed within it.</summary>
    private readonly FrameSize? _bounds;

    /// <summary>The pixel after the last that any part takes.</summary>
    private int _end;

    /// <summary>The last part that gave a start. A part without parts shares its place with its only one.</summary>
    private SettingsPart? _started;

    public Picture(SettingsPart whole, WiringReader reader)
    {
        (_reader, _counts) = (reader, new(reader.Wirings));
        _bounds = WiringReader.ReadSize(whole, nameof(LedSettings.Size));
        reader.ReadAll(whole);
        WiringMap? wiring = reader.Wirings.GetValueOrDefault(whole);
        int start = whole.Values.Start ?? 0;
        _counts.Share(whole, rest: _bounds is { } size ? Math.Max(size.Pixels - start, 0) : null);
        if (wiring is null && whole.Values.Pixels is int pixels && PixelCounts.HasPlacedParts(whole))
        {
            _bounds = _bounds is not { } given || given.Pixels == pixels
                ? _bounds ?? new(start + pixels, 1, IsMatrix: false)
                : throw whole.Refuse(nameof(LedSettings.Pixels), "`Size` gives another number. Leave `Pixels` out.");
        }

        Place(whole, next: 0, table: null);
        wiring = _bounds is null && start == 0 ? wiring : null;
        Size = _bounds ?? wiring?.Size ?? new(_end, 1, IsMatrix: false);
        bool runsInStep = LedCount == Size.Pixels && _shares.Values.All(share => share.FirstPixel == share.FirstLed);
        int? width = wiring is not null ? wiring.DitherWidth : Size.IsMatrix ? Size.Width : null;
        Layout = runsInStep ? null : PixelLayout.Create(Strand.Join(_leds), Size.Pixels, width);
    }

    public FrameSize Size { get; }

    public int LedCount { get; private set; }

    /// <summary>Gets the pixel of each LED of all outputs in their order, or null if they run in step.</summary>
    public PixelLayout? Layout { get; }

    public Share this[SettingsPart segment] => _shares[segment];

    /// <summary>Places a part and those within it, and gives the position after it.</summary>
    /// <param name="part">The part.</param>
    /// <param name="next">The position after the part before.</param>
    /// <param name="table">The pixel at each position, where a part further up has changed their order.</param>
    private int Place(SettingsPart part, int next, int[]? table)
    {
        LedSettings given = part.Values;
        WiringMap? wiring = _reader.Wirings.GetValueOrDefault(part);
        _started = part.Has(Start) ? part : _started;
        bool isRectangle = part.Has(X) || part.Has(Y);
        if (part.Parts.Count > 0 && wiring is null && !isRectangle && given.Shift is null or 0)
        {
            return part.Parts.Aggregate(given.Start ?? next, (position, each) => Place(each, position, table));
        }

        Strand own = isRectangle ? TakeRectangle(part, wiring, table) : Take(part, given.Start ?? next, table);
        Strand chain = wiring?.Indices is { } order
            ? Strand.Of(order.Length, led => order[led] == PixelLayout.Dark ? PixelLayout.Dark : own[order[led]])
            : own;
        if (given.Shift is > 0 and int shift && chain is { Count: > 0 } unshifted)
        {
            part.Check(() => Require.InRange(shift, 0, unshifted.Count - 1, nameof(given.Shift)));
            chain = Strand.Of(chain.Count, position => unshifted[(position + shift) % unshifted.Count]);
        }

        if (part.Parts.Count > 0)
        {
            _ = part.Parts.Aggregate(chain.First, (position, each) => Place(each, position, chain.Table));
        }
        else
        {
            Spread(part, chain);
        }

        return isRectangle ? own[own.Count - 1] + 1 : own.First + own.Count;
    }

    private Strand Take(SettingsPart part, int start, int[]? table)
    {
        long end = start + _counts[part];
        int limit = table?.Length ?? _bounds?.Pixels ?? Limits.Pixels;
        if (end > limit)
        {
            string outside = table is not null ? "the part above it has only"
                : _bounds is not null ? "the picture has only"
                : "that is over the limit of";
            throw part.Refuse(
                _started?.Place == part.Place ? Start : WiringReader.FindKey(part) ?? nameof(LedSettings.Pixels),
                $"This part needs pixels {start} to {end - 1}, but {outside} {limit}. Move it, or make it shorter.");
        }

        if (_reader.Wirings.GetValueOrDefault(part)?.Size is { Height: > 1 } own
            && _bounds is { IsMatrix: true } picture && own.Width != picture.Width && !part.Has(Start))
        {
            const string Doubt = "It takes the picture's pixels in one run, so its rows are not the picture's. "
                + "To make it a rectangle of the picture, give it `X` and `Y`.";
            _reader.Warnings.Add(
                LedWarning.Create(part.PlaceOf(WiringReader.FindKey(part)!), new(LedWarning.UnplacedMatrix, Doubt)));
        }

        _end = table is null ? Math.Max(_end, (int)end) : _end;
        return new(start, (int)end - start, table);
    }

    private Strand TakeRectangle(SettingsPart part, WiringMap? wiring, int[]? table)
    {
        string key = part.Has(X) ? X : Y;
        if (wiring?.Size is not { } own || _bounds is not { IsMatrix: true } picture
            || table is not null || part.Has(Start))
        {
            throw part.Refuse(key, (wiring, table) switch
            {
                (null, _) => $"`{key}` places a matrix or a map. Add `Matrix`, such as 60x1 for a strip.",
                (_, not null) => $"`{key}` fixes this part's place, but its output's `Shift` moves it. Leave one out.",
                _ when part.Has(Start) => $"`{key}` and `Start` both say where this part lies. Leave one out.",
                _ => $"`{key}` needs the width and height of the picture. Add `Size` at the top, such as 32x16.",
            });
        }

        (int x, int y) = (part.Values.X ?? 0, part.Values.Y ?? 0);
        return x + own.Width <= picture.Width && y + own.Height <= picture.Height
            ? Strand.Of(own.Pixels, pixel => ((y + (pixel / own.Width)) * picture.Width) + x + (pixel % own.Width))
            : throw part.Refuse(
                x + own.Width > picture.Width ? X : Y,
                $"{own.Width}x{own.Height} pixels at column {x} and row {y} reach outside the picture of "
                + $"{picture.Width}x{picture.Height}. Move them, or make `Size` larger.");
    }

    /// <summary>Turns a segment's pixels into its LEDs: mirror, group, spacing, reverse, and the two skips.</summary>
    private void Spread(SettingsPart segment, Strand pixels)
    {
        LedSettings given = segment.Values;
        (int group, int skip) = (given.Group ?? 1, given.Skip ?? 0);
        int pitch = group + (given.Spacing ?? 0);
        long body = (long)pixels.Count * (given.Mirror is true ? 2 : 1) * pitch;
        long count = skip + body + (given.SkipEnd ?? 0);
        if (LedCount + count > Limits.Pixels)
        {
            string[] causes = [nameof(given.Group), nameof(given.Spacing), nameof(given.Skip), nameof(given.SkipEnd)];
            throw segment.Refuse(
                causes.FirstOrDefault(segment.Has) ?? nameof(given.Pixels),
                $"There would be {LedCount + count} LEDs, over the limit of {Limits.Pixels}. Use fewer.");
        }

        int GetPixel(int led)
        {
            int along = given.Reverse is true ? skip + (int)body - 1 - led : led - skip;
            (int position, int within) = Math.DivRem(along, pitch);
            return along < 0 || along >= body || within >= group
                ? PixelLayout.Dark
                : pixels[Math.Min(position, (2 * pixels.Count) - 1 - position)];
        }

        Strand leds = count == pixels.Count && given.Reverse is not true ? pixels : Strand.Of((int)count, GetPixel);
        _shares[segment] = new(leds.Table is null ? leds.First : null, LedCount, leds.Count);
        _leds.Add(leds);
        LedCount += leds.Count;
    }

    /// <summary>A segment's share of the picture.</summary>
    /// <param name="FirstPixel">Its first pixel if its LEDs run in step from there, or else null.</param>
    /// <param name="FirstLed">The LEDs of all segments before it.</param>
    /// <param name="LedCount">Its own LEDs.</param>
    public sealed record Share(int? FirstPixel, int FirstLed, int LedCount);
}
