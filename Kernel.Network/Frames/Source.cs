namespace Apa10x.Network.Frames;

/// <summary>A sender of universes. sACN's id is not enough, since every Falcon Player and xLights has the same.</summary>
internal readonly record struct Source(UInt128 Id, SenderAddress Address);
