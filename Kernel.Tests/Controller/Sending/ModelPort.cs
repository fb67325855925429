namespace Apa10x.Tests.Controller.Sending;

/// <summary>What becomes of one write. Times are in milliseconds.</summary>
/// <param name="Stall">The wait before the first byte leaves.</param>
/// <param name="Linger">The wait after the last, before the call returns.</param>
/// <param name="Share">The part of the frame that reaches the LEDs. Less than all gives an error.</param>
/// <param name="FailsInFlush">Whether that error comes from the next flush, and not from the write.</param>
internal sealed record Fate(double Stall = 0, double Linger = 0, double Share = 1, bool FailsInFlush = false)
{
    public static Fate Fine { get; } = new();

    public static Fate Unplugged { get; } = new(Share: 0);

    public static Fate Hang { get; } = new(Stall: 1e7);
}

/// <summary>A port and its APA102 chain on a <see cref="Stage"/>. It reads currents from the bytes.</summary>
internal sealed class ModelPort(Stage stage, int ledCount) : ISpiPort
{
    private const int StartLength = 4, LedLength = 4;

    private double _wireFreeAt;
    private bool _hasLostFrame;
    private int _writes;

    /// <summary>Gets or sets the fate of each write, by its number.</summary>
    public Func<int, Fate> Plan { get; set; } = _ => Fate.Fine;

    /// <summary>Gets or sets whether a write returns when its frame starts to leave, as the FT232H's does.</summary>
    public bool Buffers { get; set; }

    /// <summary>Gets the four bytes that each LED last took: its level, blue, green and red.</summary>
    public byte[] Leds { get; } = new byte[ledCount * LedLength];

    /// <summary>Gets the time and the LEDs' bytes of each frame that arrived whole.</summary>
    public List<(double Time, byte[] Leds)> Frames { get; } = [];

    public double Milliamps { get; private set; } = ledCount;

    /// <summary>Gets when the last call returns.</summary>
    public double ReturnTime { get; private set; }

    public bool IsDisposed { get; private set; }

    public int MaxTransferLength => int.MaxValue;

    public int MinTransferLength => 0;

    public bool MayPauseBetweenBytes => false;

    public SpiClock GetActualClock(int requestedHz) => new(requestedHz);

    public void LeaveWhite() => Light([.. Leds.Select(_ => byte.MaxValue)]);

    public void Write(ReadOnlySpan<byte> data, int requestedHz)
    {
        Assert.False(IsDisposed);
        Fate fate = Plan(_writes++);
        byte[] leds = data.Slice(StartLength, (int)(ledCount * fate.Share) * LedLength).ToArray();
        double start = Math.Max(stage.Now, _wireFreeAt) + fate.Stall;
        _wireFreeAt = start + (data.Length * 8000.0 / requestedHz);
        ReturnTime = (Buffers ? start : _wireFreeAt) + fate.Linger;

        // The worst case: light that rises does so with the first byte, and light that falls with the last.
        stage.At(start, () => Light(Measure(leds) > Measure(Leds.AsSpan(0, leds.Length)) ? leds : []));
        stage.At(_wireFreeAt, () =>
        {
            Light(leds);
            Frames.AddRange(fate.Share == 1 ? [(start, leds)] : []);
        });
        _hasLostFrame = fate.Share < 1;
        if (_hasLostFrame && !fate.FailsInFlush)
        {
            throw new IOException("It is unplugged.");
        }
    }

    public void Flush()
    {
        ReturnTime = Math.Max(stage.Now, _wireFreeAt);
        if (_hasLostFrame)
        {
            throw new IOException("A frame was lost.");
        }
    }

    public void Dispose() => (IsDisposed, ReturnTime) = (true, stage.Now);

    /// <summary>An LED draws 1 mA when dark, and up to 20 mA for each colour.</summary>
    private static double Measure(ReadOnlySpan<byte> leds)
    {
        double milliamps = 0;
        for (; !leds.IsEmpty; leds = leds[LedLength..])
        {
            milliamps += 1 + ((leds[1] + leds[2] + leds[3]) * 20 / 255.0 * (leds[0] & 31) / 31);
        }

        return milliamps;
    }

    private void Light(byte[] leds)
    {
        leds.CopyTo(Leds, 0);
        Milliamps = Measure(Leds);
        stage.NoteCurrents();
    }
}
