using System.Numerics;

namespace Apa10x.Spidev;

/// <summary>The dividers that a controller has. Every driver rounds up, so that no clock is over the request.</summary>
/// <param name="Min">The smallest.</param>
/// <param name="Step">The step from one to the next, up to <paramref name="LastStep"/>.</param>
/// <param name="LastStep">Above this there are only powers of two.</param>
/// <param name="Max">The largest.</param>
/// <param name="Parts">How many of these units make a divider of 1: 2 where there are half steps.</param>
internal sealed record ClockDivider(int Min, int Step, int LastStep, int Max, int Parts = 1)
{
    public static ClockDivider Even(int max) => new(Min: 2, Step: 2, LastStep: max, max);

    public static ClockDivider Whole(int max) => new(Min: 1, Step: 1, LastStep: max, max);

    public static ClockDivider PowersOfTwo(int min, int max) => new(min, Step: min, LastStep: min, max);

    public static ClockDivider HalfSteps(int maxHalves) => new(Min: 2, Step: 1, maxHalves, maxHalves, Parts: 2);

    public ClockDivider ThenPowersOfTwo(int max) => this with { Max = max };

    public SpiClock Divide(int parentHz, int requestedHz)
    {
        int baseHz = parentHz * Parts;
        long needed = (baseHz + (long)requestedHz - 1) / requestedHz;
        long divider = needed <= LastStep
            ? (needed + Step - 1) / Step * Step
            : (long)BitOperations.RoundUpToPowerOf2((ulong)needed);
        return new SpiClock(baseHz, (int)Math.Clamp(divider, Min, Max));
    }
}
