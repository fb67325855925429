namespace Apa10x;

/// <summary>How a pixel's current follows its channels.</summary>
/// <param name="ChannelMilliamps">The current of one channel at full output.</param>
/// <param name="FollowsBrightest">Whether the colours are in series, so that only the brightest counts.</param>
internal sealed record PowerModel(double ChannelMilliamps, bool FollowsBrightest = false)
{
    /// <summary>The APA102 sheet's figure, which suits most 5 V LEDs.</summary>
    public const double UsualMilliamps = 20;

    public static PowerModel Usual { get; } = new(UsualMilliamps);
}
