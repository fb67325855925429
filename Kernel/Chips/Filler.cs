using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>The start or end frame of a clocked chip: one bit, repeated, and padded with it to whole bytes.</summary>
/// <param name="FixedBits">The bits that every frame has.</param>
/// <param name="StepBits">The further bits for each step, which carry the data through the LEDs.</param>
/// <param name="PixelsPerStep">The pixels in a step: a power of two. A step that is begun counts whole.</param>
internal sealed record Filler(int FixedBits = 0, int StepBits = 0, int PixelsPerStep = 1)
{
    private readonly int _stepShift = (int)Math.Round(Math.Log(PixelsPerStep, 2));

    public static Filler None { get; } = new();

    public bool IsOnes { get; init; }

    public int MinBits { get; init; }

    public byte Byte => IsOnes ? byte.MaxValue : byte.MinValue;

    /// <summary>Gives the bits that depend on the length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long GetStepBits(int pixelCount) => StepBits * (((uint)pixelCount + (long)PixelsPerStep - 1) >> _stepShift);

    /// <summary>Gives the length in bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GetLength(int pixelCount) => (int)((Math.Max(FixedBits + GetStepBits(pixelCount), MinBits) + 7) >> 3);
}
