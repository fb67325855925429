using Apa10x.Devices;
using Apa10x.Dpi;

namespace Apa10x.Links;

/// <summary>Lanes on a display output.</summary>
/// <param name="lanes">The outputs.</param>
/// <param name="strip">The open output, planned by <see cref="WithRequest"/>.</param>
internal sealed class DpiLink(IReadOnlyList<OutputPlan> lanes, DpiStrip strip) : Link(lanes)
{
    private readonly Planes _planes = new(strip.Encoder);

    public DpiPlan Plan => strip.Plan;

    public override int LaneLength => _planes.LaneLength;

    public override double MaxFrameRate => strip.MaxFrameRate;

    public override string Headline => LinkText.Headline(Plan, ChipNames);

    public override IEnumerable<Warning> Warnings => [.. strip.WarningsWithIds, .. OverlayWarnings];

    /// <summary>Gets the warnings about the mode of a simulated output.</summary>
    public IEnumerable<Warning> OverlayWarnings { get; init; } = [];

    /// <summary>Hands the request for all the lanes to its user. A refusal gets its place and its chips.</summary>
    public static T WithRequest<T>(IReadOnlyList<OutputPlan> lanes, Func<DpiRequest, SharedLine, T> use)
    {
        SharedLine line = SharedLine.Join(lanes.SelectMany(lane => lane.Segments));
        try
        {
            var request = new DpiRequest(line.Chip.Chip, Planes.Measure(lanes, line.Chip), line.Options)
            {
                Board = lanes.Select(Boards.ReadDpiBoard).FirstOrDefault(board => board is not null),
            };
            return use(request, line);
        }
        catch (ArgumentException error) when (error is not LedSettingsException)
        {
            throw line.Explain(error);
        }
    }

    public override void Send(ReadOnlySpan<byte> frame) => strip.ShowPlanes(_planes.Transpose(frame));

    public override void Drain() => strip.Flush();

    protected override void Close() => strip.Dispose();
}
