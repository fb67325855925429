using System.Globalization;

namespace Apa10x.Cli.Captures;

/// <summary>What the INI file in a sigrok session says of its first device.</summary>
internal sealed class SessionMetadata
{
    private const int MaxSampleBytes = SignalChange.MaxWires / 8;

    public SessionMetadata(string text)
    {
        Dictionary<string, string> device = ReadSection(text, "[device 1]");
        if (!device.TryGetValue("capturefile", out string? captureFile)
            || !device.TryGetValue("unitsize", out string? unitSize))
        {
            throw new InvalidDataException("The session has no logic channel. Capture the wire on a digital input.");
        }

        if (!int.TryParse(unitSize, NumberStyles.None, CultureInfo.InvariantCulture, out int bytes) || bytes == 0)
        {
            throw SessionArchive.Damaged("its unitsize is not a number of bytes");
        }

        if (bytes > MaxSampleBytes)
        {
            throw new InvalidDataException(
                $"The session is over the limit of {SignalChange.MaxWires} channels. Export the strip's as VCD.");
        }

        (CaptureFile, SampleBytes) = (captureFile, bytes);
        SampleRateHz = SampleRate.Parse(device.GetValueOrDefault("samplerate", ""));

        // Channels that were turned off have no name, but keep their place in a sample.
        for (int bit = 0; bit < 8 * bytes; bit++)
        {
            if (device.TryGetValue($"probe{bit + 1}", out string? name))
            {
                Signals.Add(new(Names.Printable(name), Code: 0, bit));
            }
        }
    }

    public string CaptureFile { get; }

    public int SampleBytes { get; }

    public double? SampleRateHz { get; }

    public List<CaptureSignal> Signals { get; } = [];

    private static Dictionary<string, string> ReadSection(string text, string heading) => text
        .Split('\n', StringSplitOptions.TrimEntries)
        .SkipWhile(line => line != heading).Skip(1).TakeWhile(line => !line.StartsWith('['))
        .Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries))
        .Where(pair => pair.Length == 2)
        .GroupBy(pair => pair[0])
        .ToDictionary(key => key.Key, key => key.Last()[1]);
}
