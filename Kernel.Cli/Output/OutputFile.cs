namespace Apa10x.Cli.Output;

/// <summary>Writes beside the target and then renames, so that a failed run leaves an old file as it was.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string _path;
    private readonly string? _temporaryPath;
    private readonly IDisposable? _signals;

    public OutputFile(string path, Host host)
    {
        if (path.Length == 0 || Directory.Exists(path))
        {
            throw new UsageException($"--output: '{path}' is not a file name. Name a file.");
        }

        _path = Path.GetFullPath(path);
        string folder = Path.GetDirectoryName(_path)!;
        if (!Directory.Exists(folder))
        {
            throw new UsageException($"--output: the folder '{folder}' does not exist. Create it first.");
        }

        bool exists = File.Exists(_path);
        if (exists)
        {
            // A pipe or a device cannot be replaced, so it is written in place. Opening also refuses a read-only file.
            var existing = new FileStream(_path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            string target = existing.CanSeek ? FollowLinks(_path) : _path;
            if (!existing.CanSeek || Path.GetDirectoryName(target) == "/dev")
            {
                Stream = existing;
                return;
            }

            existing.Dispose();
            _path = target;
        }

        string temporary = Path.Combine(Path.GetDirectoryName(_path)!, $".apa10x-{Path.GetRandomFileName()}");
        _temporaryPath = temporary;
        Stream = CreateTemporary(temporary);
        if (exists && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(temporary, File.GetUnixFileMode(_path));
        }

        _signals = host.OnStopSignal(() =>
        {
            File.Delete(temporary);
            return false;
        });
    }

    public Stream Stream { get; }

    public void Commit()
    {
        Stream.Dispose();
        if (_temporaryPath is not null)
        {
            File.Move(_temporaryPath, _path, overwrite: true);
        }
    }

    public void Dispose()
    {
        _signals?.Dispose();
        if (_temporaryPath is not null)
        {
            File.Delete(_temporaryPath);
        }

        Stream.Dispose();
    }

    private static string FollowLinks(string path) =>
        File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;

    private static FileStream CreateTemporary(string path)
    {
        try
        {
            return new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Delete);
        }
        catch (UnauthorizedAccessException)
        {
            throw new UsageException(
                $"--output: there is no permission to create a file in '{Path.GetDirectoryName(path)}'. "
                + "Name another folder, or redirect --output -.");
        }
    }
}
