namespace Apa10x.Generators.Lanes;

/// <summary>How one instruction set spells the steps of a transposition.</summary>
/// <param name="Path">Its <c>SimdPath</c>.</param>
/// <param name="Class">The intrinsics class that guards it.</param>
/// <param name="VectorSize">The bytes in a vector.</param>
/// <param name="Shuffle">Its byte shuffle, which gives 0 for an index of 0x80.</param>
/// <param name="Zip">The start of the names of its interleaves, which end in Low and High.</param>
internal sealed record LaneInstructions(string Path, string Class, int VectorSize, string Shuffle, string Zip)
{
    /// <summary>Gets them in the order in which they are tried.</summary>
    public static IReadOnlyList<LaneInstructions> All { get; } =
    [
        new("Avx2", "Avx2", VectorSize: 32, "Avx2.Shuffle", "Avx2.Unpack"),
        new("Ssse3", "Ssse3", VectorSize: 16, "Ssse3.Shuffle", "Sse2.Unpack"),
        new("Neon", "AdvSimd.Arm64", VectorSize: 16, "AdvSimd.Arm64.VectorTableLookup", "AdvSimd.Arm64.Zip")
        {
            HasBitSelect = true,
        },
    ];

    /// <summary>Gets whether it can shift single bytes, and take bits from two vectors in one instruction.</summary>
    public bool HasBitSelect { get; init; }

    /// <summary>Gets whether a vector is two 16-byte halves, which no shuffle or interleave crosses.</summary>
    public bool HasHalves => VectorSize == 32;

    public string Vector => $"Vector{VectorSize * 8}";

    public string Bytes => $"{Vector}<byte>";

    /// <summary>Lists the steps that swap the first row's bits outside a mask with the second's inside it.</summary>
    public string[] SwapBits(string first, string second, int distance, string mask, string scratch)
    {
        if (HasBitSelect)
        {
            return
            [
                $"var {scratch} = {first} >>> {distance};",
                $"{first} = AdvSimd.BitwiseSelect({mask}, {first}, {second} << {distance});",
                $"{second} = AdvSimd.BitwiseSelect({mask}, {scratch}, {second});",
            ];
        }

        // x86 shifts no single bytes, but the mask drops what crosses from a neighbour. More of its ports can add.
        string shiftedBack = distance == 1
            ? $"{scratch} + {scratch}"
            : $"({scratch}.AsUInt16() << {distance}).AsByte()";
        return
        [
            $"var {scratch} = ({first}.AsUInt16() >>> {distance}).AsByte();",
            $"{scratch} ^= {second};",
            $"{scratch} &= {mask};",
            $"{second} ^= {scratch};",
            $"{scratch} = {shiftedBack};",
            $"{first} ^= {scratch};",
        ];
    }

    /// <summary>Interleaves the low or high elements of two vectors of bytes.</summary>
    public string Interleave(string half, int elementSize, string first, string second)
    {
        if (elementSize == 1)
        {
            return $"{Zip}{half}({first}, {second})";
        }

        string cast = $"AsUInt{8 * elementSize}()";
        return $"{Zip}{half}({first}.{cast}, {second}.{cast}).AsByte()";
    }
}
