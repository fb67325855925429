using System.Runtime.Intrinsics;

namespace Apa10x.Tests.Simd;

/// <summary>Each wrapper, which is the instruction if there is one, and its twin, against Intel's definition.</summary>
[Trait(Category.Name, Avx512BodyTests.CategoryName)]
public class Avx512OpsTests
{
    private readonly byte[] _table = Sample.Bytes(128);

    /// <summary>Gets vectors that put every byte value in every position.</summary>
    private static IEnumerable<byte[]> Controls =>
        from first in Enumerable.Range(0, 256)
        select Enumerable.Range(0, 64).Select(position => (byte)((first + (37 * position)) % 256)).ToArray();

    private Vector512<byte> Low => Vector512.Create(_table);

    private Vector512<byte> High => Vector512.Create(_table, 64);

    [Fact]
    public void Permute_takes_six_bits_of_each_index() => Check(
        (index, _) => _table[index & 63],
        indices => Avx512Ops.PermuteVar64x8(Low, indices),
        indices => Avx512Ops.Twins.Permute(Low, indices));

    [Fact]
    public void Permute_of_two_vectors_takes_seven() => Check(
        (index, _) => _table[index & 127],
        indices => Avx512Ops.PermuteVar64x8x2(Low, indices, High),
        indices => Avx512Ops.Twins.PermuteTwo(Low, indices, High));

    [Fact]
    public void MultiShift_takes_eight_bits_of_its_own_word_and_wraps() => Check(
        (shift, position) => Enumerable.Range(0, 8).Sum(bit => GetBit(position / 8, (shift + bit) % 64) << bit),
        shifts => Avx512Ops.MultiShift(shifts, Low.AsUInt64()),
        shifts => Avx512Ops.Twins.MultiShift(shifts, Low.AsUInt64()));

    [Fact]
    public void Affine_transform_multiplies_each_byte_by_the_bit_matrix_of_its_word() => Check(
        (value, position) => Enumerable.Range(0, 8).Sum(
            bit => (int.PopCount(value & _table[(position & ~7) + 7 - bit]) & 1) << bit),
        bytes => Avx512Ops.AffineTransform(bytes, Low),
        bytes => Avx512Ops.Twins.AffineTransform(bytes, Low));

    [Theory]
    [InlineData(1, 0, new[] { 0, 64, 1, 65, 2, 66, 3, 67, 4, 68, 5, 69, 6, 70, 7, 71 })]
    [InlineData(2, 1, new[] { 8, 9, 72, 73, 10, 11, 74, 75, 12, 13, 76, 77, 14, 15, 78, 79 })]
    [InlineData(4, 0, new[] { 0, 1, 2, 3, 64, 65, 66, 67, 4, 5, 6, 7, 68, 69, 70, 71 })]
    public void Unpack_interleaves_half_of_each_quarter(int elementSize, int half, int[] firstQuarter) => Check(
        (_, position) => _table[firstQuarter[position % 16] + (position & ~15)],
        _ => elementSize switch
        {
            1 => Avx512Ops.UnpackLow8(Low, High),
            2 => Avx512Ops.UnpackHigh16(Low, High),
            _ => Avx512Ops.UnpackLow32(Low, High),
        },
        _ => Avx512Ops.Twins.Unpack(Low, High, elementSize, half));

    private static void Check(
        Func<int, int, int> getExpected,
        Func<Vector512<byte>, Vector512<byte>> wrapper,
        Func<Vector512<byte>, Vector512<byte>> twin)
    {
        foreach (byte[] control in Controls)
        {
            byte[] expected = [.. control.Select((value, position) => (byte)getExpected(value, position))];
            Assert.Equal(Vector512.Create(expected), wrapper(Vector512.Create(control)));
            Assert.Equal(Vector512.Create(expected), twin(Vector512.Create(control)));
        }
    }

    private int GetBit(int word, int bit) => (_table[(8 * word) + (bit / 8)] >> (bit % 8)) & 1;
}
