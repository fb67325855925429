using System.Text;
using Apa10x.Cli;

namespace Apa10x.Tests.Cli;

/// <summary>A run of the tool in this process, which can be watched and stopped while it lasts.</summary>
internal sealed class RunningTool : IDisposable
{
    private readonly Transcript _output = new();
    private readonly Transcript _error = new();
    private readonly Task<int> _run;
    private volatile Func<bool>? _signal;

    public RunningTool(string commandLine, Func<Host, Host>? configure = null)
    {
        var host = new Host(Stream.Null, _output, new StreamWriter(_error) { AutoFlush = true, NewLine = "\n" })
        {
            OnStopSignal = action =>
            {
                _signal = action;
                return Stream.Null;
            },
        };
        _run = Task.Factory.StartNew(
            () => Tool.Run(commandLine.Split(' '), configure?.Invoke(host) ?? host), TaskCreationOptions.LongRunning);
    }

    public string Output => _output.Text;

    public string Error => _error.Text;

    public void AwaitOutput(string text) => Await(() => Output.Contains(text, StringComparison.Ordinal));

    public void AwaitError(string text) => Await(() => Error.Contains(text, StringComparison.Ordinal));

    public void Interrupt()
    {
        Await(() => _signal is not null);
        _signal!();
    }

    public void EndsWith(int exitCode)
    {
        Await(() => _run.IsCompleted);
        Assert.True(_run.Result == exitCode, Error);
    }

    public void Dispose() => _signal?.Invoke();

    private void Await(Func<bool> condition)
    {
        Eventually.Holds(() => _run.IsCompleted || condition(), () => Output + Error);
        Assert.True(condition(), Output + Error);
    }

    /// <summary>A derived MemoryStream gets every write as an array.</summary>
    private sealed class Transcript : MemoryStream
    {
        private readonly Lock _gate = new();

        public string Text
        {
            get
            {
                lock (_gate)
                {
                    return Encoding.UTF8.GetString(ToArray());
                }
            }
        }

        public override void Write(byte[] buffer, int offset, int count)
        {
            lock (_gate)
            {
                base.Write(buffer, offset, count);
            }
        }
    }
}
