namespace Apa10x.Cli.Output;

/// <summary>Counts the frames of a long run on standard error, if that is a terminal and gets no results.</summary>
internal sealed class Progress(Host host, bool usesStandardOutput, Func<double?>? getShareDone = null) : IDisposable
{
    private static readonly TimeSpan s_interval = TimeSpan.FromMilliseconds(500);

    private readonly bool _isShown = host.ErrorIsTerminal && !(usesStandardOutput && host.OutputIsTerminal);
    private long _lastShown = host.Time.GetTimestamp();
    private int _width;

    public long Frames { get; private set; }

    public void CountFrame()
    {
        Frames++;
        if (_isShown && host.Time.GetElapsedTime(_lastShown) >= s_interval)
        {
            string share = getShareDone?.Invoke() is double done ? $", {100 * done:0}%" : "";
            string line = $"{Frames} frames{share}";
            host.Error.Write($"\r{line}");
            (_lastShown, _width) = (host.Time.GetTimestamp(), line.Length);
        }
    }

    public void Dispose() => host.Error.Write(_width == 0 ? "" : $"\r{new string(' ', _width)}\r");
}
