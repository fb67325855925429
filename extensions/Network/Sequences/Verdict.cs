namespace Apa10x.Network.Sequences;

/// <summary>What a packet's sequence number says of it.</summary>
internal enum Verdict
{
    /// <summary>It is newer than the one before, or nothing says otherwise.</summary>
    Next,

    /// <summary>The sender has begun to count anew.</summary>
    Restart,

    /// <summary>It is late, or has come twice.</summary>
    Late,
}
