namespace Apa10x.Cli.Playback;

/// <summary>Runs work that may block for ever on a thread of its own, which does not keep the process alive.</summary>
internal static class Background
{
    public static Task Start(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
