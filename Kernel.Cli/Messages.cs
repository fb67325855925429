using System.Text.RegularExpressions;

namespace Apa10x.Cli;

/// <summary>The user asked for something that cannot be done. The message names the cause and the cure.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>Words the libraries' messages for the command line.</summary>
internal static partial class Messages
{
    private static readonly Dictionary<string, string> s_flags = new()
    {
        [nameof(LedOptions.ClockHz)] = "--clock",
        [nameof(LedOptions.Timing)] = "A window such as --t0h",
        [nameof(LedOptions.Slots)] = "--slots",
        [nameof(LedOptions.Symbols)] = "--symbols",
        [nameof(LedOptions.AcceptTimingViolations)] = "--accept-violations",
        [nameof(LedOptions.ResetMicroseconds)] = "--reset",
        [nameof(LedOptions.Invert)] = "--invert",
        [nameof(LedOptions.Channels)] = "--order",
        [nameof(LedOptions.Level)] = "--level",
        [nameof(LedOptions.Gain)] = "--gain",
        [nameof(LedOptions.WhiteTemperature)] = "--white-temperature",
        [nameof(LedOptions.ColdWhiteTemperature)] = "--cold-temperature",
        [nameof(LedOptions.EndFrame)] = "--end-frame",
        [nameof(LedOptions.Gamma)] = "--gamma",
        [nameof(LedOptions.WhiteBalance)] = "--white-balance",
        [nameof(LedOptions.ColorTemperature)] = "--temperature",
        [nameof(LedOptions.HighDynamicRange)] = "--hd",
        [nameof(LedOptions.ExtractWhite)] = "--extract-white",
        [nameof(PowerLimit.BudgetMilliamps)] = "--max-current",
        [nameof(PowerLimit.IdleMilliamps)] = "--idle-current",
        [nameof(OneWireTiming.MinResetMicroseconds)] = "--min-reset",
        [nameof(MatrixLayout.Rotation)] = "--rotate",
        [nameof(MatrixLayout.PanelWidth)] = "The width of --panel",
        [nameof(MatrixLayout.PanelHeight)] = "The height of --panel",
    };

    /// <summary>Tells a fault of the input or the system from a fault of ours, which keeps its stack trace.</summary>
    public static bool IsExpected(Exception error) => error
        is UsageException or ArgumentException or FormatException or IOException or InvalidDataException
        or UnauthorizedAccessException or DllNotFoundException or PlatformNotSupportedException or OutOfMemoryException;

    public static string Describe(Exception error) => error switch
    {
        TimingException { Setting: nameof(LedOptions.ClockHz) } =>
            $"{ForUser(error.Message)} Set the clock with --clock.",
        ArgumentException => ForUser(ParameterSuffix().Replace(error.Message, "")),
        OutOfMemoryException =>
            "There is not enough memory for a frame of this size. Use fewer pixels, or scale the image with --matrix.",
        _ => Names.Printable(error.Message),
    };

    /// <summary>Puts flags in place of the names of settings.</summary>
    public static string ForUser(string message) =>
        Names.Printable(Word().Replace(message, word => s_flags.GetValueOrDefault(word.Value, word.Value)));

    [GeneratedRegex(@" \(Parameter '.*", RegexOptions.Singleline)]
    private static partial Regex ParameterSuffix();

    [GeneratedRegex(@"\b[A-Z]\w+")]
    private static partial Regex Word();
}
