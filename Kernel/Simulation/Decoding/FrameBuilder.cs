using System.Runtime.InteropServices;

namespace Apa10x.Simulation;

/// <summary>Collects the bits and violations of the frame on the wire.</summary>
internal sealed class FrameBuilder(DecoderSettings settings, Action<DecodedFrame> onFrame)
{
    public const int MaxViolations = 1000;

    /// <summary>
    /// Over half a million pixels, and whole ones of every chip. A capture that never latches is reported in pieces of
    /// this size, in bounded memory.
    /// </summary>
    private const int MaxBits = 960 << 16;

    private readonly List<byte> _bytes = [];
    private readonly List<(int Bit, double TimeNs, ViolationKind Kind, string Description)> _violations = [];
    private readonly FieldReader _header = new("header", settings.Chip.Format.Header);
    private readonly FieldReader _trailer = new("trailer", settings.Chip.Format.Trailer);
    private readonly int _headerBits = 8 * settings.Chip.Format.HeaderBytes;
    private readonly int _trailerBits = 8 * settings.Chip.Format.TrailerBytes;
    private long _index;
    private double _startNs;
    private ulong _pending;

    public int BitCount { get; private set; }

    public long ViolationCount { get; private set; }

    public int PixelBits { get; } = 8 * settings.Chip.Format.PixelBytes;

    public ChainReader Chain { get; } = new(settings);

    public bool IsCutAtStart { get; set; } = !settings.StartsIdle;

    public bool WantsDescriptions => _violations.Count < MaxViolations;

    public ReadOnlySpan<byte> Bytes => CollectionsMarshal.AsSpan(_bytes);

    /// <summary>Gets the bits in front of the first pixel. A frame that lacks its start hides them.</summary>
    private int HeaderBits => IsCutAtStart ? 0 : _headerBits;

    /// <summary>Adds the lowest bits of a value, highest first. The time is that of the first.</summary>
    public void AddBits(uint value, int count, double timeNs)
    {
        int room = MaxBits - BitCount;
        if (count > room)
        {
            count -= room;
            AddBits(value >> count, room, timeNs);
            Emit(isCutAtEnd: true);
            IsCutAtStart = true;
            value &= (1u << count) - 1;
        }

        _startNs = BitCount == 0 ? timeNs : _startNs;
        _pending = (_pending << count) | value;
        for (int waiting = (BitCount % 8) + count; waiting >= 8; waiting -= 8)
        {
            _bytes.Add((byte)(_pending >> (waiting - 8)));
        }

        BitCount += count;
    }

    /// <summary>Records a violation at the latest bit.</summary>
    public void Violate(ViolationKind kind, double timeNs, string description) =>
        Violate(BitCount - 1, kind, timeNs, description);

    /// <summary>Checks the length and the fields of a frame that a pause has ended.</summary>
    public void CheckFormat(double timeNs)
    {
        int pixelBits = BitCount - _headerBits - _trailerBits;
        (int leds, int spareBits) = Chain.Locate(Math.Max(pixelBits, 0));

        // Beside a longer lane of another pixel size, a lane's padding is no whole number of its own pixels.
        bool isPadded = settings.Segments is not null && leds >= settings.LedCount;
        if (pixelBits < 0 || (spareBits != 0 && !isPadded))
        {
            string around = _headerBits + _trailerBits == 0
                ? ""
                : $"{_headerBits + _trailerBits} of {(_headerBits > 0 ? "header" : "trailer")} and ";
            string problem = $"the frame has {BitCount} bits, which are not {around}whole pixels of {PixelBits}";
            Violate(ViolationKind.Length, timeNs, problem);
            return;
        }

        CheckFields(_header, firstBit: 0, timeNs);
        for (int led = 0; Chain.HasRules && led < leds; led++)
        {
            CheckFields(Chain.GetFields(led), _headerBits + Chain.GetFirstBit(led), timeNs);
        }

        CheckFields(_trailer, BitCount - _trailerBits, timeNs);
    }

    /// <summary>Gives the violations of the frame so far.</summary>
    public IEnumerable<TimingViolation> ListViolations(int skippedBits = 0) =>
        _violations.Select(each => Locate(each.Bit - skippedBits, each.TimeNs, each.Kind, each.Description));

    /// <summary>Places a violation at a bit of this frame, without recording it. A header counts as bit 0.</summary>
    public TimingViolation Locate(int bit, double timeNs, ViolationKind kind, string description)
    {
        (int pixel, int bitOfPixel) = Chain.Locate(Math.Max(bit - HeaderBits, 0));
        return new(_index, pixel, bitOfPixel, timeNs, kind, description);
    }

    public void Truncate(int byteCount)
    {
        _bytes.RemoveRange(byteCount, _bytes.Count - byteCount);
        BitCount = 8 * byteCount;
    }

    public DecodedFrame Emit(bool isCutAtEnd)
    {
        // A frame that lacks only its start is counted back from its end, where the pixel boundary is known.
        int trailerBits = isCutAtEnd ? 0 : Math.Min(_trailerBits, BitCount);
        int skippedBits = IsCutAtStart && !isCutAtEnd ? (BitCount - trailerBits) % PixelBits : 0;
        byte[] wire = ReadBytes(skippedBits);
        var pixels = new WidePixel[Chain.Locate(Math.Max(0, (8 * wire.Length) - HeaderBits - trailerBits)).Led];
        Chain.ReadPixels(wire.AsSpan(Math.Min(HeaderBits / 8, wire.Length)), pixels);

        TimingViolation[] violations = [.. ListViolations(skippedBits)];
        bool isPartial = IsCutAtStart || isCutAtEnd;
        var frame = new DecodedFrame(_index++, _startNs, wire, pixels, violations, ViolationCount, isPartial);
        Truncate(0);
        _violations.Clear();
        ViolationCount = 0;
        onFrame(frame);
        return frame;
    }

    private void Violate(int bit, ViolationKind kind, double timeNs, string description)
    {
        ViolationCount++;
        if (WantsDescriptions)
        {
            _violations.Add((bit, timeNs, kind, description));
        }
    }

    private void CheckFields(FieldReader fields, int firstBit, double timeNs)
    {
        if (fields.FindFault(Bytes[(firstBit / 8)..]) is { } fault)
        {
            Violate(firstBit, ViolationKind.Marker, timeNs, fault);
        }
    }

    private byte[] ReadBytes(int skippedBits)
    {
        if (skippedBits == 0)
        {
            return Bytes.ToArray();
        }

        (int first, int shift) = Math.DivRem(skippedBits, 8);
        byte unfinished = (byte)(_pending << (8 - (BitCount % 8)));
        byte[] wire = new byte[(BitCount - skippedBits) / 8];
        for (int i = 0; i < wire.Length; i++)
        {
            int next = first + i + 1 < _bytes.Count ? _bytes[first + i + 1] : unfinished;
            wire[i] = (byte)((_bytes[first + i] << shift) | (next >> (8 - shift)));
        }

        return wire;
    }
}
