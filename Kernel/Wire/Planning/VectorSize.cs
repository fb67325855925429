namespace Apa10x;

/// <summary>The bytes in a vector of each width.</summary>
internal static class VectorSize
{
    /// <summary>Also a lane of a wider vector, which is as far as an AVX2 shuffle reaches.</summary>
    public const int Bits128 = 16;

    public const int Bits256 = 32;

    public const int Bits512 = 64;
}
