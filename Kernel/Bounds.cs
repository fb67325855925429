using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Checks, in debug builds only, the loads and stores that the runtime does not check.</summary>
internal static class Bounds
{
    /// <summary>Asserts that <paramref name="count"/> elements from a reference lie inside a buffer.</summary>
    [Conditional("DEBUG")]
    public static void Assert<T>(ReadOnlySpan<T> buffer, ref readonly T start, nuint count)
    {
        nint index = Unsafe.ByteOffset(in MemoryMarshal.GetReference(buffer), in start) / Unsafe.SizeOf<T>();
        Debug.Assert(index >= 0 && index + (nint)count <= buffer.Length, "A wide access leaves its buffer.");
    }
}
