namespace Apa10x.Network.Packets;

internal static class Payload
{
    /// <summary>Checks a stated length. Zeros may follow the data, as they do from a buffer of fixed size.</summary>
    public static bool HasLength(ReadOnlySpan<byte> payload, int length) =>
        length <= payload.Length && !payload[length..].ContainsAnyExcept((byte)0);
}
