namespace Apa10x.Cli.Output;

/// <summary>Writes beside the target and renames on success, so that a failed run leaves an existing file as it was.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string _path;
    private readonly string? _temporaryPath;
    private readonly IDisposable? _signals;

    public OutputFile(string path, Host host)
    {
        _path = path.Length == 0 || Directory.Exists(path) ? throw new UsageException($"--output: '{path}' is not a file name. Name a file.") : Path.GetFullPath(path);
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
            string target = existing.CanSeek ? File.ResolveLinkTarget(_path, returnFinalTarget: true)?.FullName ?? _path : _path;
            if (!existing.CanSeek || Path.GetDirectoryName(target) == "/dev")
            {
                Stream = existing;
                return;
            }

            existing.Dispose();
            _path = target;
        }

        string temporary = _temporaryPath = Path.Combine(Path.GetDirectoryName(_path)!, $".apa10x-{Path.GetRandomFileName()}");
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

    private static FileStream CreateTemporary(string path)
    {
        try
        {
            return new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Delete);
        }
        catch (UnauthorizedAccessException)
        {
            throw new UsageException($"--output: there is no permission to create a file in '{Path.GetDirectoryName(path)}'. Name another folder, or redirect --output -.");
        }
    }
}
