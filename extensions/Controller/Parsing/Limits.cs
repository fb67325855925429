namespace Apa10x;

/// <summary>The largest picture. It is checked before the memory for it is allocated.</summary>
internal static class Limits
{
    public const int Pixels = 1 << 24;
}
