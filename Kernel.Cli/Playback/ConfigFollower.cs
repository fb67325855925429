using Apa10x.Cli.Options;

namespace Apa10x.Cli.Playback;

/// <summary>Applies each change to the <c>--config</c> file while a run lasts.</summary>
/// <remarks>It polls, which also works for a file that an editor replaces or a container mounts.</remarks>
internal sealed class ConfigFollower(Setup setup, Host host)
{
    private (DateTime Time, long Length)? _applied = ReadStamp(setup.ConfigPath);
    private (DateTime Time, long Length)? _seen;

    /// <summary>Gets the settings that are in force.</summary>
    public LedSettings Settings { get; private set; } = setup.Settings;

    /// <summary>Takes a change once the file has been the same at two calls, so that none is read half-saved.</summary>
    public void Follow(LedController leds)
    {
        ((DateTime, long)? before, _seen) = (_seen, ReadStamp(setup.ConfigPath));
        if (_applied is null || _seen is null || _seen == _applied || _seen != before)
        {
            return;
        }

        _applied = _seen;
        try
        {
            LedSettings changed = setup.Reread();
            IReadOnlyList<LedWarning> known = leds.Warnings;
            CheckPicture(host.Plan(changed));
            leds.Apply(changed);
            Settings = changed;
            host.Say($"{setup.ConfigPath} has changed, and its new settings are in force.");
            setup.Warn(leds.Warnings.Except(known));
        }
        catch (Exception error) when (Messages.IsExpected(error))
        {
            host.Warn($"The new settings are refused, so the old ones stay. {setup.Messages.Describe(error)}");
        }
    }

    /// <summary>A pipe has no length, and so no stamp: it cannot be read again.</summary>
    private static (DateTime, long)? ReadStamp(string? path)
    {
        try
        {
            FileSystemInfo? file = path is null ? null : File.ResolveLinkTarget(path, true) ?? new FileInfo(path);
            return file is FileInfo { Exists: true, Length: > 0 } saved ? (saved.LastWriteTimeUtc, saved.Length) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>The source goes on making frames of the shape that it was opened for.</summary>
    private void CheckPicture(InstallationInfo changed)
    {
        InstallationInfo first = setup.Info;
        if (changed.Width != first.Width || changed.PixelFormat != first.PixelFormat
            || changed.ChannelCount != first.GetChannel(Math.Min(changed.PixelCount, first.PixelCount)))
        {
            throw new UsageException("The picture's size or channels have changed. Start the tool again for that.");
        }
    }
}
