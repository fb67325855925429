using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Apa10x;

/// <summary>Transposes whole blocks of any number of lanes, and checks nothing.</summary>
/// <remarks>
/// Each kernel turns eight lanes into planes of one byte. With more lanes, each group of eight writes its planes to a
/// row on the stack, and <see cref="PlaneInterleaver"/> joins the rows into words. Only AVX-512 has the registers to
/// do without the rows.
/// </remarks>
internal static unsafe class LaneKernels
{
    /// <summary>The planes that a group makes at a time. Four such rows stay in the L1 cache.</summary>
    private const int RowLength = 3072;

    /// <summary>A row, and room for what a kernel writes past its last block.</summary>
    private const int RowPitch = RowLength + 128;

    private const int CacheLine = 64;

    /// <summary>Takes blocks from a pixel on. It reads and writes past them, as far as the gather says.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run(
        byte* source, byte* destination, int first, int blocks, LaneGroup* groups, int groupCount, LaneGather gather)
    {
        source += (first * gather.Stride) - gather.Lead;
        destination += first * gather.OutputPerPixel;
        if (gather.Path == SimdPath.Avx512)
        {
            GfniLaneKernel.Run(source, destination, blocks, groups, groupCount, gather);
        }
        else if (gather.WordSize == 1)
        {
            RunGroup(source, destination, blocks, groups, gather);
        }
        else
        {
            RunGroups(source, destination, blocks, groups, groupCount, gather);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RunGroup(byte* source, byte* planes, int blocks, LaneGroup* group, LaneGather gather)
    {
        if (Ssse3.IsSupported && gather.Path != SimdPath.Scalar)
        {
            X86LaneKernel.Run(source, planes, blocks, group, gather);
        }
        else if (AdvSimd.Arm64.IsSupported)
        {
            NeonLaneKernel.Run(source, planes, blocks, group, gather);
        }
        else
        {
            ScalarLaneKernel.Run(source, planes, blocks, group, gather);
        }
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void RunGroups(
        byte* source, byte* destination, int blocks, LaneGroup* groups, int groupCount, LaneGather gather)
    {
        byte* memory = stackalloc byte[(4 * RowPitch) + CacheLine];
        byte* rows = memory + (-(nint)memory & (CacheLine - 1));
        int blockPlanes = 8 * gather.BlockPackedBytes;
        int blocksPerRow = RowLength / blockPlanes;
        if (groupCount < gather.WordSize)
        {
            // No driver takes words of three bytes, so the fourth is zero.
            new Span<byte>(rows + (3 * RowPitch), Math.Min(blocks, blocksPerRow) * blockPlanes).Clear();
        }

        for (; blocks > 0; blocks -= blocksPerRow)
        {
            int count = Math.Min(blocks, blocksPerRow);
            for (int group = 0; group < groupCount; group++)
            {
                RunGroup(source, rows + (group * RowPitch), count, groups + group, gather);
            }

            PlaneInterleaver.Run(rows, RowPitch, count * blockPlanes, destination, gather);
            source += count * gather.BlockSourceBytes;
            destination += count * blockPlanes * gather.WordSize;
        }
    }
}
