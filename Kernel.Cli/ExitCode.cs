namespace Apa10x.Cli;

internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>The command ran, and what it checked is wrong.</summary>
    public const int CheckFailed = 1;

    public const int Failure = 2;
}
