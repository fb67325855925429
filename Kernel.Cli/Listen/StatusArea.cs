using Apa10x.Cli.Displays;

namespace Apa10x.Cli.Listen;

/// <summary>Standard error during a run with no end: messages, and on a terminal a line of status below them.</summary>
internal sealed class StatusArea(Host host, bool isSimulated) : IDisposable
{
    /// <summary>The rows under a picture for the newest message.</summary>
    public const int MessageRows = 3;

    private readonly Lock _gate = new();
    private readonly bool _sharesTerminal = isSimulated && host.OutputIsTerminal && host.ErrorIsTerminal;
    private string _status = "";
    private string? _message;
    private int _width;
    private bool _isDisposed;

    /// <summary>Gets whether a picture is redrawn above. A line that scrolled would then throw it out.</summary>
    public bool IsUnderPicture => _sharesTerminal && TerminalView.DrawsInPlace(host);

    public void Say(string message)
    {
        lock (_gate)
        {
            if (_isDisposed)
            {
                return;
            }

            if (IsUnderPicture)
            {
                _message = message;
            }
            else
            {
                Erase();
                host.Say(message);
            }

            Redraw();
        }
    }

    public void SetStatus(string status)
    {
        lock (_gate)
        {
            _status = status;
            Redraw();
        }
    }

    /// <summary>Draws the area again, as it needs after each picture.</summary>
    public void Redraw()
    {
        lock (_gate)
        {
            if (_isDisposed || !host.ErrorIsTerminal || (_sharesTerminal && !IsUnderPicture))
            {
                return;
            }

            int columns = Math.Max(host.GetTerminalSize().Columns - 1, 1);
            string line = _status[..Math.Min(_status.Length, columns)];
            if (IsUnderPicture)
            {
                IEnumerable<string> wrapped = TextWrap.Wrap((_message ?? " ").Split(' '), "", "", columns);
                string[] rows = [.. wrapped.Take(MessageRows).Select(row => row[..Math.Min(row.Length, columns)])];
                host.Error.Write($"\r{line}\e[K\n{string.Join("\e[K\n", rows)}\e[J\r\e[{rows.Length}A");
            }
            else
            {
                host.Error.Write($"\r{line.PadRight(_width)}");
                _width = line.Length;
            }
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            if (!_isDisposed)
            {
                Erase();
                _isDisposed = true;
            }
        }
    }

    private void Erase()
    {
        if (IsUnderPicture)
        {
            host.Error.Write("\r\e[J");
        }
        else if (_width > 0)
        {
            host.Error.Write($"\r{new string(' ', _width)}\r");
            _width = 0;
        }
    }
}
