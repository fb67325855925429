using System.Diagnostics;
using Apa10x.Cli.Displays;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;

namespace Apa10x.Cli.Lanes;

/// <summary>Lanes with an SPI port each, under one layout and one power limit.</summary>
/// <remarks>
/// The lanes are sent side by side and keep in step. One that fails or hangs is reported, and is no longer waited for.
/// It still gets every new frame, so it joins in again when it can.
/// </remarks>
internal sealed class BusDisplay : IDescribedDisplay
{
    /// <summary>How long the last frame may take on a lane that has fallen behind.</summary>
    private static readonly TimeSpan s_lastFrameLimit = TimeSpan.FromSeconds(10);

    private readonly DisplayRequest _request;
    private readonly LaneWire _encoder;
    private readonly byte[] _wire;
    private readonly List<BusLane> _lanes = [];

    /// <summary>The lanes that have failed or hung, and have not finished a frame since.</summary>
    private readonly HashSet<BusLane> _dropped = [];

    /// <param name="request">The frames and the lanes.</param>
    /// <param name="open">Opens a lane's port, which the display then owns.</param>
    public BusDisplay(DisplayRequest request, Func<int, (string Name, ISpiPort Port)> open)
    {
        _request = request;
        _encoder = new LaneWire(request.Chip, request.Options, request.Lanes.Sum());
        _wire = new byte[_encoder.Length];
        LedOptions perLane = request.Options with { Layout = null, PowerLimit = null };
        try
        {
            foreach ((int lane, int leds) in request.Lanes.Index())
            {
                (string name, ISpiPort port) = open(lane);
                var strip = new LedStrip(port, request.Chip.Chip, leds, perLane);
                _lanes.Add(new BusLane(name, strip, port, leds * request.Chip.Format.PixelBytes));
            }
        }
        catch
        {
            Dispose();
            throw;
        }

        MaxFrameRate = _lanes.Min(lane => lane.Strip.MaxFrameRate);
    }

    public double MaxFrameRate { get; }

    public TimeSpan Patience { get; set; }

    /// <summary>Gets by how much a lane may overrun a frame before the others go on, or null to wait for it.</summary>
    public TimeSpan? Slack { get; init; } = TimeSpan.FromMilliseconds(250);

    public string[] Summary =>
    [
        string.Join("; ", _lanes.Select(lane => TimingReport.Headline(lane.Strip.Encoder)).Distinct()),
        LaneText.FrameLine(_request.Lanes, MaxFrameRate),
    ];

    public double? EstimatedMilliamps => _encoder.Pipeline.EstimatedMilliamps;

    public IEnumerable<string> FindWarnings(ISpiProfile? profile) => _lanes
        .SelectMany(lane => BoardOptions.FindWarnings(lane.Strip.Encoder, lane.Strip.Pixels.Length, profile))
        .Distinct();

    public void Start() => IDescribedDisplay.WriteSummary(this, _request.Output);

    public void Show(ReadOnlySpan<byte> pixels, PixelFormat format)
    {
        _encoder.Encode(pixels, format, _wire);
        Array.ForEach([.. _dropped], Readmit);

        long start = Stopwatch.GetTimestamp();
        int offset = 0;
        foreach (BusLane lane in _lanes)
        {
            lane.Post(_wire.AsSpan(offset, lane.WireLength));
            offset += lane.WireLength;
        }

        // With no lane left to keep in step, nothing is stalled by waiting for them all.
        IEnumerable<BusLane> awaited = _dropped.Count == _lanes.Count ? _lanes : _lanes.Except(_dropped);
        BusLane[] failed = Await(awaited, start, Slack + TimeSpan.FromSeconds(1 / MaxFrameRate));
        if (_lanes.All(lane => lane.Error is not null))
        {
            throw new IOException($"Every lane has failed. {DescribeTrouble(_lanes[0])}");
        }

        foreach (BusLane lane in failed.Where(_dropped.Add))
        {
            _request.Host.Warn([$"{lane.Name}: {DescribeTrouble(lane)} The other lanes go on."]);
        }
    }

    public void Blank() => Show(new byte[_request.Size.Pixels * PixelFormat.Rgb.BytesPerPixel()], PixelFormat.Rgb);

    public void Finish()
    {
        BusLane[] failed = Await(_lanes, Stopwatch.GetTimestamp(), s_lastFrameLimit);
        foreach (BusLane lane in _lanes.Except(failed))
        {
            lane.Flush();
        }

        if (failed.Length > 0)
        {
            string names = string.Join(", ", failed.Select(lane => lane.Name));
            throw new IOException($"The last frame did not reach {names}. {DescribeTrouble(failed[0])}");
        }
    }

    public void Dispose() => _lanes.ForEach(lane => lane.Dispose());

    private static string DescribeTrouble(BusLane lane) =>
        lane.Error?.Message ?? "A write takes far longer than its frame. Check the port, and see dmesg.";

    /// <summary>Waits for lanes to finish their frames, and gives those that failed or ran out of time.</summary>
    private static BusLane[] Await(IEnumerable<BusLane> lanes, long start, TimeSpan? limit) =>
        [.. lanes.Where(lane => !lane.WaitUntilIdle(start, limit) || lane.Error is not null)];

    private void Readmit(BusLane lane)
    {
        if (Await([lane], Stopwatch.GetTimestamp(), TimeSpan.Zero) is [])
        {
            _dropped.Remove(lane);
            _request.Host.Warn([$"{lane.Name} works again."]);
        }
    }
}
