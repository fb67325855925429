namespace Apa10x.Tests.Simd;

internal delegate void EncodeInto(ReadOnlySpan<byte> source, Span<byte> destination);

/// <summary>Compares an encoder with a reference at every length, alignment and byte value, and watches the bytes around its output.</summary>
/// <param name="stride">Source bytes for each pixel.</param>
/// <param name="getExpected">The reference's output for a source.</param>
/// <param name="encode">The encoder.</param>
internal sealed class EncoderProbe(int stride, Func<byte[], byte[]> getExpected, EncodeInto encode)
{
    private const int MaxCount = 300;
    private const int Alignments = 32;
    private const byte Canary = 0x5A;

    public void CheckLengthsAndAlignments()
    {
        byte[] pixels = Sample.Bytes(MaxCount * stride);
        for (int count = 0; count <= MaxCount; count++)
        {
            Check(pixels[..(count * stride)], [(count % Alignments, count * 7 % Alignments)]);
        }

        // Long enough for every kernel to align its stores, and one pixel past a block.
        Check(pixels[..(257 * stride)], [.. from source in Enumerable.Range(0, Alignments) from destination in Enumerable.Range(0, Alignments) select (source, destination)]);

        // Several runs of a kernel that works in passes.
        Check(Sample.Bytes(3001 * stride), [(0, 0), (1, 8), (2, 13)]);
    }

    /// <summary>Puts every value in every channel.</summary>
    public void CheckEveryValue() => Check([.. Enumerable.Range(0, 256 * stride).Select(i => (byte)(((i / stride) + (85 * (i % stride))) % 256))], [(0, 0)]);

    public void CheckAtGuardPages()
    {
        byte[] pixels = Sample.Bytes(MaxCount * stride);
        using var input = new GuardedMemory(pixels.Length);
        using var output = new GuardedMemory(getExpected(pixels).Length);
        for (int count = 0; count <= MaxCount; count++)
        {
            byte[] expected = getExpected(pixels[..(count * stride)]);
            foreach (bool atEnd in (bool[])[false, true])
            {
                Span<byte> source = input.Take(count * stride, atEnd);
                Span<byte> destination = output.Take(expected.Length, atEnd);
                pixels.AsSpan(0, source.Length).CopyTo(source);
                destination.Fill(Canary);
                encode(source, destination);
                Assert.True(destination.SequenceEqual(expected), $"{count} pixels differ at a guard page.");
            }
        }
    }

    private void Check(byte[] pixels, (int Source, int Destination)[] offsets)
    {
        byte[] expected = getExpected(pixels);
        byte[] input = GC.AllocateArray<byte>(pixels.Length + Alignments, pinned: true);
        byte[] output = GC.AllocateArray<byte>(expected.Length + (4 * Alignments), pinned: true);
        foreach ((int sourceOffset, int destinationOffset) in offsets)
        {
            int start = Alignments + destinationOffset;
            pixels.CopyTo(input, sourceOffset);
            output.AsSpan().Fill(Canary);
            encode(input.AsSpan(sourceOffset, pixels.Length), output.AsSpan(start));
            if (!output.AsSpan(start, expected.Length).SequenceEqual(expected)
                || output.AsSpan(0, start).ContainsAnyExcept(Canary)
                || output.AsSpan(start + expected.Length).ContainsAnyExcept(Canary)
                || !input.AsSpan(sourceOffset, pixels.Length).SequenceEqual(pixels))
            {
                Assert.Fail($"{pixels.Length / stride} pixels at offsets {sourceOffset} and {destinationOffset}: {output.AsSpan(start).CommonPrefixLength(expected)} of {expected.Length} bytes are right, or others were touched.");
            }
        }
    }
}
