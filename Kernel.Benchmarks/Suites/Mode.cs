namespace Apa10x.Benchmarks;

internal enum Mode
{
    Full,
    Quick,
    Dry,

    /// <summary>Every case at 1,024 pixels, for a process with some instructions turned off.</summary>
    Fallback,
}
