using System.Text;

namespace Apa10x;

/// <summary>Opens a settings file, in whatever encoding an editor saved it.</summary>
internal static class SettingsFile
{
    /// <param name="path">The file.</param>
    /// <param name="needsChip">Whether each segment must have a chip now. The tool may yet add one from a flag.</param>
    public static LedSettings Load(string path, bool needsChip = true)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        string text = Decode(ReadBytes(path)).ReplaceLineEndings("\n");
        LedSettings settings = new SettingsReader(path, Encoding.UTF8.GetBytes(text)).Read(needsChip);
        if (settings.Map is { Length: > 0 } map)
        {
            settings.Map = Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, map);
        }

        return settings;
    }

    private static byte[] ReadBytes(string path)
    {
        if (Directory.Exists(path))
        {
            throw new IOException($"'{path}' is a folder. Name the settings file in it.");
        }

        // A pipe has no length to check beforehand.
        using FileStream file = File.OpenRead(path);
        using Stream copy = Spool.TryCopy(file, SettingsLimits.FileBytes) ?? throw new LedSettingsException(
            place: "",
            $"The file is over the limit of {SettingsLimits.FileBytes >> 20} MB. Put a long wiring into a map.",
            origin: path);
        byte[] bytes = new byte[copy.Length];
        copy.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>JSON starts with an ASCII character, so a zero byte tells UTF-16 without a byte-order mark.</summary>
    private static string Decode(byte[] bytes) => bytes switch
    {
        [not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
        [0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
        _ => TextInput.Decode(bytes),
    };
}
