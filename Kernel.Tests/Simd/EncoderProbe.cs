namespace Apa10x.Tests.Simd;

internal delegate void EncodeInto(ReadOnlySpan<byte> source, Span<byte> destination);

/// <summary>
/// Compares an encoder with a reference at every length, alignment and byte value, and watches the bytes around its
/// output.
/// </summary>
/// <param name="stride">Source bytes for each pixel.</param>
/// <param name="getExpected">The reference's output for a source.</param>
/// <param name="encode">The encoder.</param>
internal sealed class EncoderProbe(int stride, Func<byte[], byte[]> getExpected, EncodeInto encode)
{
    /// <summary>Each place in a cache line, which is as far as a kernel aligns its stores.</summary>
    private const int Alignments = 64;

    private const byte Canary = 0x5A;

    /// <summary>Gets the fewest pixels that the encoder takes.</summary>
    public int MinCount { get; init; }

    /// <summary>Gets the length up to which every length is tried.</summary>
    public int MaxCount { get; init; } = 300;

    /// <summary>Gets how many alignments of the source meet each one of the destination.</summary>
    public int SourceAlignments { get; init; } = 32;

    /// <summary>Gets whether the output is pixels alone, so that the slow reference need run only once.</summary>
    public bool HasNoFraming { get; init; }

    public void CheckLengthsAndAlignments()
    {
        foreach ((int count, byte[] pixels, byte[] expected) in GetEveryLength())
        {
            Check(pixels, expected, [new(Source: count % Alignments, Destination: count * 7 % Alignments)]);
        }

        // Long enough for every kernel to align its stores, and one pixel past a block.
        Check(
            Sample.Bytes(513 * stride),
            from source in Enumerable.Range(0, SourceAlignments)
            from destination in Enumerable.Range(0, Alignments)
            select new Offsets(source, destination));

        // Several batches of a pixel that is packed first.
        Check(Sample.Bytes(3001 * stride), [new(0, 0), new(1, 8), new(2, 13)]);
    }

    /// <summary>Puts every value in every channel, in a frame long enough for the widest path.</summary>
    public void CheckEveryValue() => Check(Sample.EveryValue(stride == 1 ? 512 : 256, stride), [new(0, 0)]);

    public void CheckAtGuardPages()
    {
        Frame[] frames = [.. GetEveryLength()];
        using var input = new GuardedMemory(frames[^1].Pixels.Length);
        using var output = new GuardedMemory(frames[^1].Expected.Length);
        foreach ((int count, byte[] pixels, byte[] expected) in frames)
        {
            foreach (bool atEnd in (bool[])[false, true])
            {
                Span<byte> source = input.Take(pixels.Length, atEnd);
                Span<byte> destination = output.Take(expected.Length, atEnd);
                pixels.CopyTo(source);
                destination.Fill(Canary);
                encode(source, destination);
                Assert.True(destination.SequenceEqual(expected), $"{count} pixels differ at a guard page.");
            }
        }
    }

    private IEnumerable<Frame> GetEveryLength()
    {
        byte[] longest = Sample.Bytes(MaxCount * stride);
        byte[]? whole = HasNoFraming ? getExpected(longest) : null;
        for (int count = MinCount; count <= MaxCount; count++)
        {
            byte[] pixels = longest[..(count * stride)];
            byte[] expected = whole is null ? getExpected(pixels) : whole[..(whole.Length / MaxCount * count)];
            yield return new(count, pixels, expected);
        }
    }

    private void Check(byte[] pixels, IEnumerable<Offsets> placements) =>
        Check(pixels, getExpected(pixels), placements);

    private void Check(byte[] pixels, byte[] expected, IEnumerable<Offsets> placements)
    {
        int count = pixels.Length / stride;
        byte[] input = GC.AllocateArray<byte>(pixels.Length + Alignments, pinned: true);
        byte[] output = GC.AllocateArray<byte>(expected.Length + (4 * Alignments), pinned: true);
        foreach (Offsets offsets in placements)
        {
            Span<byte> source = input.AsSpan(offsets.Source, pixels.Length);
            Span<byte> before = output.AsSpan(0, Alignments + offsets.Destination);
            Span<byte> destination = output.AsSpan(before.Length);
            pixels.CopyTo(source);
            output.AsSpan().Fill(Canary);

            encode(source, destination);

            int right = destination.CommonPrefixLength(expected);
            if (right < expected.Length)
            {
                Assert.Fail($"{count} pixels at {offsets}: byte {right} of {expected.Length} is wrong.");
            }

            Span<byte> after = destination[expected.Length..];
            if (before.ContainsAnyExcept(Canary) || after.ContainsAnyExcept(Canary) || !source.SequenceEqual(pixels))
            {
                Assert.Fail($"{count} pixels at {offsets}: bytes outside the output were changed.");
            }
        }
    }

    private readonly record struct Offsets(int Source, int Destination);

    private sealed record Frame(int Count, byte[] Pixels, byte[] Expected);
}
