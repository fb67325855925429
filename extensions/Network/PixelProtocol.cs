namespace Apa10x.Network;

/// <summary>A protocol in which show programs send pixels over UDP.</summary>
public enum PixelProtocol
{
    /// <summary>The Distributed Display Protocol, usually on port 4048.</summary>
    Ddp,

    /// <summary>Streaming ACN (E1.31), usually on port 5568.</summary>
    Sacn,

    /// <summary>Art-Net, usually on port 6454.</summary>
    ArtNet,
}
