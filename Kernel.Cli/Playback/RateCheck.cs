using Apa10x.Cli.Input;

namespace Apa10x.Cli.Playback;

/// <summary>Warns when frames are due faster than the wire can carry them.</summary>
internal static class RateCheck
{
    /// <summary>Passes frames on, and warns at the first that is too short. A GIF times each one apart.</summary>
    public static IEnumerable<Frame> Watch(IEnumerable<Frame> frames, double? rate, double maxRate, Host host)
    {
        bool hasWarned = false;
        foreach (Frame frame in frames)
        {
            if (!hasWarned && frame.GetSeconds(rate, Player.DefaultRate) < 1 / maxRate)
            {
                host.Warn(Describe(rate is null ? frame.Duration : null, maxRate));
                hasWarned = true;
            }

            yield return frame;
        }
    }

    private static string Describe(TimeSpan? ownDuration, double maxRate)
    {
        string limit = Digits.AtMost(maxRate);
        if (ownDuration?.TotalMilliseconds is not double given)
        {
            return $"The wire carries at most {limit} frames a second, so real LEDs fall behind. Lower --fps.";
        }

        string needed = Digits.Keeping(1000 / maxRate, milliseconds => milliseconds > given);
        return $"A frame takes {needed} ms on the wire, and the GIF gives it {given}, so real LEDs fall behind. "
            + $"The wire carries at most {limit} frames a second: use fewer LEDs, or set --fps.";
    }
}
