using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Kernels;

/// <summary>Writes the methods that give both lanes of an AVX2 vector their source, without a pointer.</summary>
internal static class Avx2Loads
{
    public static void WriteLoadLanes(SourceWriter writer)
    {
        writer.Write($"""
            /// <summary>Gives each lane a load of its own, since an AVX2 shuffle cannot cross lanes.</summary>
            {SourceWriter.Inline}
            private static Vector256<byte> LoadLanes(ref byte input, nuint low, nuint high) => Avx2.InsertVector128(
                Vector128.LoadUnsafe(ref input, low).ToVector256Unsafe(), Vector128.LoadUnsafe(ref input, high), 1);
            """);
        writer.BlankLine();
    }

    public static void WriteBroadcast(SourceWriter writer)
    {
        writer.Write($"""
            /// <summary>Repeats eight bytes across both lanes, which costs no more than a load.</summary>
            {SourceWriter.Inline}
            private static Vector256<byte> Broadcast(ref byte input, nuint offset) =>
                Vector256.Create(Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref input, offset))).AsByte();
            """);
        writer.BlankLine();
    }
}
