using System.Runtime.Intrinsics.X86;
using Apa10x.Tests.Simd;

namespace Apa10x.Tests.Lanes;

/// <summary>The transpositions against the reference, for each number of groups and shape of pixel.</summary>
public abstract class LaneKernelTests(SimdPath? path)
{
    private const int Longest = 44;
    private const byte Canary = 0x5A;

    /// <summary>The channels of a source pixel and of a wire pixel. X is one that the source lacks.</summary>
    private static readonly (string Source, string Wire)[] s_shapes =
    [
        ("RGB", "GRB"),
        ("RGB", "RGB"),
        ("BGRA", "GRB"),
        ("RGB", "XRGB"),
        ("BGRA", "GXB"),
        ("RGBW", "GRBW"),
        ("W", "WWW"),
        ("RGBWC", "GRBCWX"),
        ("rRgGbB", "GgRrBb"),
        ("RGB", "RRGGBBXXXX"),
    ];

    public static TheoryData<int> LaneCounts => [1, 8, 9, 16, 17, 24, 25, 32];

    /// <summary>Gets the path that must run. A processor with AVX-512 but no GFNI takes the AVX2 one.</summary>
    private SimdPath WidestPath =>
        path ?? (ExpectedPath.Value == SimdPath.Avx512 && !Gfni.V512.IsSupported ? SimdPath.Avx2 : ExpectedPath.Value);

    [Theory]
    [MemberData(nameof(LaneCounts))]
    public void Planes_match_the_reference_and_nothing_around_them_is_written(int lanes)
    {
        foreach (Case each in ListCases(lanes))
        {
            int offset = each.Source.Length % 32;
            byte[] memory = new byte[offset + each.Expected.Length + 1024];
            Array.Fill(memory, Canary);
            each.Run(each.Source, memory.AsSpan(offset, each.Expected.Length));
            Assert.False(memory.AsSpan(0, offset).ContainsAnyExcept(Canary), each.ToString());
            Assert.False(memory.AsSpan(offset + each.Expected.Length).ContainsAnyExcept(Canary), each.ToString());
        }
    }

    [UnixTheory]
    [MemberData(nameof(LaneCounts))]
    public void Neither_buffer_is_touched_beyond_its_ends(int lanes)
    {
        using var input = new GuardedMemory(32 * Longest * 6);
        using var output = new GuardedMemory(32 * Longest * 10);
        foreach (Case each in ListCases(lanes))
        {
            foreach (bool atEnd in new[] { false, true })
            {
                Span<byte> source = input.Take(each.Source.Length, atEnd);
                each.Source.CopyTo(source);
                Span<byte> destination = output.Take(each.Expected.Length, atEnd);
                destination.Fill(Canary);
                each.Run(source, destination);
            }
        }
    }

    [Theory]
    [MemberData(nameof(LaneCounts))]
    public void Long_lanes_take_the_widest_path(int lanes)
    {
        // They are long enough to fill the rows on the stack twice.
        var each = new Case([.. Enumerable.Repeat(300, lanes)], "RGB", "GRB", path);
        Assert.Equal(WidestPath, each.Run(each.Source, new byte[each.Expected.Length]));
    }

    /// <summary>Gives equal lanes of lengths around one to four blocks, and unequal ones.</summary>
    private IEnumerable<Case> ListCases(int lanes)
    {
        for (int length = 0; length <= Longest; length++)
        {
            // The usual shape meets every length. The others take turns.
            (string source, string wire) = s_shapes[(length + lanes) % s_shapes.Length];
            int[] equal = [.. Enumerable.Repeat(length, lanes)];
            yield return new(equal, "RGB", "GRB", path);
            yield return new(equal, source, wire, path);
            yield return new(LaneReference.Lengths(lanes, length, seed: length), source, wire, path);
        }
    }

    /// <summary>The kernel that this process chooses. The run repeats on each SIMD path.</summary>
    [Trait(Category.Name, Category.EveryPath)]
    public class OnTheChosenPath() : LaneKernelTests(path: null);

    /// <summary>The GFNI kernel on any machine: natively if it can, and otherwise on the software twins.</summary>
    [Trait(Category.Name, Avx512BodyTests.CategoryName)]
    public class OnAvx512() : LaneKernelTests(SimdPath.Avx512);

    private sealed class Case
    {
        private readonly int[] _lengths;
        private readonly string _shape;
        private readonly LaneGather _gather;

        public Case(int[] lengths, string source, string wire, SimdPath? path)
        {
            (_lengths, _shape) = (lengths, $"{source} to {wire}");
            int[] offsets = [.. wire.Select(channel => source.IndexOf(channel))];
            _gather = new LaneGather(source.Length, offsets, LaneRules.GetWordSize(lengths.Length), path);
            Source = Sample.Bytes(lengths.Sum() * source.Length);
            Expected = LaneReference.Planes(Reference.Reorder(Source, source, wire), lengths, wire.Length);
        }

        public byte[] Source { get; }

        public byte[] Expected { get; }

        public SimdPath Run(Span<byte> source, Span<byte> destination)
        {
            SimdPath path = new LaneTransposer(_lengths).Run(source, _gather, destination);
            if (!destination.SequenceEqual(Expected))
            {
                Assert.Fail($"{this} differs at byte {destination.CommonPrefixLength(Expected)}.");
            }

            return path;
        }

        public override string ToString() => $"{_shape} in lanes of {string.Join(',', _lengths)}";
    }
}
