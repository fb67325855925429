namespace Apa10x;

/// <summary>The largest settings. Each output costs a thread, and each segment its own tables.</summary>
internal static class SettingsLimits
{
    public const int FileBytes = 16 << 20;
    public const int Outputs = 256;

    /// <summary>In all outputs together.</summary>
    public const int Segments = 4096;

    public static string TooManyOutputs => $"There are more than {Outputs} outputs. Use several controllers.";

    public static string TooManySegments =>
        $"There are more than {Segments} segments in all. Join those that have the same settings.";
}
