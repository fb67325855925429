namespace Apa10x;

/// <summary>The generated transpositions, for one to four groups of lanes. They check nothing.</summary>
[LaneKernels]
internal static partial class LaneKernels
{
    /// <summary>Gets the bytes that <see cref="RunVectors"/> loads from a lane, or 0 where it cannot run.</summary>
    public static partial int VectorSize { get; }

    /// <summary>Transposes one or more blocks, and tells which path did it.</summary>
    /// <remarks>It reads and writes past its pixels, as far as <paramref name="gather"/> says.</remarks>
    public static partial SimdPath RunVectors(
        ref byte source, ref byte destination, int blocks, Span<LaneGroup> groups, LaneGather gather);

    /// <summary>Transposes any number of pixels, and touches nothing else.</summary>
    public static partial void RunScalar(
        ref byte source, ref byte destination, int pixels, Span<LaneGroup> groups, LaneGather gather);
}

/// <summary>Makes the generator fill <see cref="LaneKernels"/>.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class LaneKernelsAttribute : Attribute;
