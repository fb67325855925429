using System.Runtime.InteropServices;

namespace Apa10x.Simulation;

/// <summary>Collects the bits and violations of the frame on the wire.</summary>
internal sealed class FrameBuilder(DecoderSettings settings, Action<DecodedFrame> onFrame)
{
    public const int MaxViolations = 1000;

    /// <summary>Over a million pixels. A capture that never latches is reported in pieces of this size, in bounded memory.</summary>
    private const int MaxBits = 96 << 19;

    private readonly List<byte> _bytes = [];
    private readonly List<(int Bit, double TimeNs, ViolationKind Kind, string Description)> _violations = [];
    private readonly string _order = Require.Defined(settings.Order ?? settings.Chip.Order, nameof(settings.Order)).ToString().ToUpperInvariant();
    private readonly int _levelBytes = settings.Chip.Protocol == ChipProtocol.Apa102 ? 1 : 0;
    private long _index;
    private long _violationCount;
    private double _startNs;
    private int _pending;

    public int BitCount { get; private set; }

    public int PixelBits { get; } = 8 * (settings.Chip.Channels + (settings.Chip.Protocol == ChipProtocol.Apa102 ? 1 : 0));

    public bool IsCutAtStart { get; set; } = !settings.StartsIdle;

    public bool WantsDescriptions => _violations.Count < MaxViolations;

    public ReadOnlySpan<byte> Bytes => CollectionsMarshal.AsSpan(_bytes);

    public void AddBit(bool value, double timeNs)
    {
        if (BitCount == MaxBits)
        {
            Emit(isCutAtEnd: true);
            IsCutAtStart = true;
        }

        _startNs = BitCount == 0 ? timeNs : _startNs;
        _pending = (_pending << 1) | (value ? 1 : 0);
        if (++BitCount % 8 == 0)
        {
            _bytes.Add((byte)_pending);
        }
    }

    /// <summary>Records a violation at the latest bit.</summary>
    public void Violate(ViolationKind kind, double timeNs, string description)
    {
        _violationCount++;
        if (WantsDescriptions)
        {
            _violations.Add((BitCount - 1, timeNs, kind, description));
        }
    }

    /// <summary>Gives the violations of the frame so far.</summary>
    public IEnumerable<TimingViolation> ListViolations(int skippedBits = 0) =>
        _violations.Select(violation => Locate(violation.Bit - skippedBits, violation.TimeNs, violation.Kind, violation.Description));

    /// <summary>Places a violation at a bit of this frame, without recording it.</summary>
    public TimingViolation Locate(int bit, double timeNs, ViolationKind kind, string description) =>
        new(_index, Math.Max(bit, 0) / PixelBits, Math.Max(bit, 0) % PixelBits, timeNs, kind, description);

    public void Truncate(int byteCount)
    {
        _bytes.RemoveRange(byteCount, _bytes.Count - byteCount);
        BitCount = 8 * byteCount;
    }

    public SimulatedPixel ReadPixel(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> colors = bytes[_levelBytes..];
        var pixel = new SimulatedPixel(colors[_order.IndexOf('R')], colors[_order.IndexOf('G')], colors[_order.IndexOf('B')]);
        return _levelBytes == 1 ? pixel with { Level = (byte)(bytes[0] & 31) } : settings.Chip.Channels == 4 ? pixel with { W = colors[3] } : pixel;
    }

    public DecodedFrame Emit(bool isCutAtEnd)
    {
        // A frame that lacks only its start is counted back from its end, where the pixel boundary is known.
        int skippedBits = IsCutAtStart && !isCutAtEnd ? BitCount % PixelBits : 0;
        byte[] wire = ReadBytes(skippedBits);
        var pixels = new SimulatedPixel[wire.Length * 8 / PixelBits];
        for (int i = 0; i < pixels.Length; i++)
        {
            pixels[i] = ReadPixel(wire.AsSpan(i * PixelBits / 8));
        }

        TimingViolation[] violations = [.. ListViolations(skippedBits)];
        var frame = new DecodedFrame(_index++, _startNs, wire, pixels, violations, _violationCount, IsCutAtStart || isCutAtEnd);
        Truncate(0);
        _violations.Clear();
        _violationCount = 0;
        onFrame(frame);
        return frame;
    }

    private byte[] ReadBytes(int skippedBits)
    {
        (int first, int shift) = Math.DivRem(skippedBits, 8);
        byte[] wire = new byte[(BitCount - skippedBits) / 8];
        for (int i = 0; i < wire.Length; i++)
        {
            int next = first + i + 1 < _bytes.Count ? _bytes[first + i + 1] : (byte)(_pending << (8 - (BitCount % 8)));
            wire[i] = (byte)((_bytes[first + i] << shift) | (next >> (8 - shift)));
        }

        return wire;
    }
}
