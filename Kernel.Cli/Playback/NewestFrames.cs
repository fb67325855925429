using System.Threading.Channels;
using Apa10x.Cli.Input;

namespace Apa10x.Cli.Playback;

/// <summary>Reads a pipe as fast as it is written, and passes on only the newest frame whenever it is asked.</summary>
internal static class NewestFrames
{
    public static IEnumerable<Frame> Of(IEnumerable<Frame> frames)
    {
        Channel<Frame> newest = Channel.CreateBounded<Frame>(
            new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest });

        // Each frame is copied, since a source fills its buffer again. A closed channel ends the reading.
        Background.Start(() => _ = frames.All(frame => newest.Writer.TryWrite(new([.. frame.Pixels]))))
            .ContinueWith(read => newest.Writer.TryComplete(read.Exception?.InnerException), TaskScheduler.Default);
        try
        {
            foreach (Frame frame in newest.Reader.ReadAllAsync().ToBlockingEnumerable())
            {
                yield return frame;
            }
        }
        finally
        {
            newest.Writer.TryComplete();
        }
    }
}
