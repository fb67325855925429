using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using Bytes = System.Runtime.Intrinsics.Vector128<byte>;

namespace Apa10x;

// NEON's stores of several registers take pointers. These wrappers spare generated code the need for unsafe.
public static unsafe partial class EncoderSupport
{
    /// <summary>A generated loop that uses the stores below.</summary>
    public interface ILoop
    {
        /// <summary>Encodes leading pixels, with no checks.</summary>
        /// <param name="source">The first pixel.</param>
        /// <param name="destination">The place of its output.</param>
        /// <param name="count">The number of pixels.</param>
        /// <param name="tables">The loop's tables.</param>
        /// <returns>The pixels that were done.</returns>
        nuint Run(ref byte source, ref byte destination, nuint count, ref byte tables);
    }

    /// <summary>Runs a loop with its destination pinned. Pinning at each store would cost it a sixth.</summary>
    /// <typeparam name="TLoop">The loop's type.</typeparam>
    /// <param name="loop">The loop.</param>
    /// <param name="source">The first pixel.</param>
    /// <param name="destination">The place of its output.</param>
    /// <param name="count">The number of pixels.</param>
    /// <param name="tables">The loop's tables.</param>
    /// <returns>The pixels that were done.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nuint RunPinned<TLoop>(
        TLoop loop, ref byte source, ref byte destination, nuint count, ref byte tables)
        where TLoop : struct, ILoop
    {
        fixed (byte* pinned = &destination)
        {
            return loop.Run(ref source, ref *pinned, count, ref tables);
        }
    }

    /// <summary>ST3: stores a byte of each vector in turn.</summary>
    /// <param name="pinned">The first of 48 bytes, which must be pinned.</param>
    /// <param name="vectors">The vectors.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreInterleaved(ref byte pinned, (Bytes, Bytes, Bytes) vectors) =>
        AdvSimd.Arm64.StoreVectorAndZip((byte*)Unsafe.AsPointer(ref pinned), vectors);

    /// <summary>ST4: stores a byte of each vector in turn.</summary>
    /// <param name="pinned">The first of 64 bytes, which must be pinned.</param>
    /// <param name="vectors">The vectors.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreInterleaved(ref byte pinned, (Bytes, Bytes, Bytes, Bytes) vectors) =>
        AdvSimd.Arm64.StoreVectorAndZip((byte*)Unsafe.AsPointer(ref pinned), vectors);

    /// <summary>ST1: stores one vector after another.</summary>
    /// <param name="pinned">The first of 64 bytes, which must be pinned.</param>
    /// <param name="vectors">The vectors.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(ref byte pinned, (Bytes, Bytes, Bytes, Bytes) vectors) =>
        AdvSimd.Arm64.Store((byte*)Unsafe.AsPointer(ref pinned), vectors);
}
