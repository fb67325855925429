namespace Apa10x.Benchmarks.Network;

/// <summary>Frames that differ in every packet and cost nothing to make: windows that slide over noise.</summary>
internal sealed class Footage
{
    private readonly byte[] _noise;

    public Footage(int frameLength, int frameCount)
    {
        (FrameLength, FrameCount) = (frameLength, frameCount);
        _noise = new byte[frameLength + frameCount];
        new Random(1).NextBytes(_noise);
    }

    public int FrameLength { get; }

    public int FrameCount { get; }

    public ReadOnlySpan<byte> this[int number] => _noise.AsSpan(number, FrameLength);

    /// <summary>Gives the number of the frame that has these bytes at an offset. A torn one has none.</summary>
    public int? Identify(ReadOnlySpan<byte> part, int offset, int earliest)
    {
        for (int number = earliest; number < FrameCount; number++)
        {
            if (this[number][offset..].StartsWith(part))
            {
                return number;
            }
        }

        return null;
    }
}
