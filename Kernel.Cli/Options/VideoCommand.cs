using System.CommandLine;
using System.CommandLine.Parsing;
using Apa10x.Cli.Input;

namespace Apa10x.Cli.Options;

/// <summary>Rewrites the user's command line so that ffmpeg decodes its input.</summary>
internal static class VideoCommand
{
    private const string DefaultRate = "30";

    private static readonly FrameSize s_exampleSize = new(16, 16, IsMatrix: true);

    public static string Write(ParseResult parsed, string path, FrameSize? size, PixelFormat chipFormat)
    {
        List<Token> tokens = [.. parsed.Tokens];
        Remove(tokens, "--input");
        Remove(tokens, "--raw-format");

        // A pipe cannot be played again, so ffmpeg does the looping.
        bool loops = Remove(tokens, "--loop");
        FrameSize frame = size ?? s_exampleSize;
        string[] decode =
        [
            "ffmpeg", "-loglevel", "error",
            .. When(loops, "-stream_loop", "-1"),
            "-i", path.Contains(':') ? $"file:{path}" : path,
            "-s", $"{frame.Width}x{frame.Height}",
            "-r", FindValue(tokens, "--fps")?.Replace(',', '.') ?? DefaultRate,
            "-f", "rawvideo", "-pix_fmt", "rgb24", "-",
        ];
        string[] play =
        [
            "apa10x",
            .. tokens.Select(token => token.Value),
            .. When(size is null, "--matrix", $"{frame.Width}x{frame.Height}"),
            .. When(chipFormat != PixelFormat.Rgb, "--raw-format", "rgb"),
            "--input", InputFile.StandardInput,
        ];
        return $"{string.Join(' ', decode.Select(Quote))} | {string.Join(' ', play.Select(Quote))}";
    }

    private static string[] When(bool condition, params string[] words) => condition ? words : [];

    private static int Find(List<Token> tokens, string option) =>
        tokens.FindIndex(token => token.Type == TokenType.Option && token.Value == option);

    private static string? FindValue(List<Token> tokens, string option) =>
        Find(tokens, option) is >= 0 and int index ? tokens.ElementAtOrDefault(index + 1)?.Value : null;

    /// <summary>Takes out an option and its value, and tells whether it was there.</summary>
    private static bool Remove(List<Token> tokens, string option)
    {
        int index = Find(tokens, option);
        if (index >= 0)
        {
            bool hasValue = tokens.ElementAtOrDefault(index + 1)?.Type == TokenType.Argument;
            tokens.RemoveRange(index, hasValue ? 2 : 1);
        }

        return index >= 0;
    }

    private static string Quote(string word)
    {
        if (word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || "-_./:,=+".Contains(letter)))
        {
            return word;
        }

        return OperatingSystem.IsWindows() ? $"\"{word}\"" : $"'{word.Replace("'", @"'\''")}'";
    }
}
