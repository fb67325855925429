namespace Apa10x.Network.Frames;

/// <summary>A sender of universes. sACN's id is not enough: all Falcon Players have the same one.</summary>
internal readonly record struct Source(UInt128 Id, SenderAddress Address);
