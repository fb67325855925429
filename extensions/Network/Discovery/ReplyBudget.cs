namespace Apa10x.Network.Discovery;

/// <summary>Bounds how often we answer, since a poll's source can be forged to aim the replies at somebody.</summary>
/// <remarks>
/// Each address, and all together, have a token bucket, which is kept as the time at which it will be full again.
/// Addresses share a fixed number of buckets, so that many of them can neither use up memory nor evict one another.
/// </remarks>
internal sealed class ReplyBudget
{
    /// <summary>xLights asks three questions at once.</summary>
    private const int BurstForOne = 4;
    private const int BurstForAll = 12;
    private const int BucketCount = 251;

    /// <summary>A lighting desk polls every 2.5 to 3 s.</summary>
    private static readonly TimeSpan s_intervalForOne = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan s_intervalForAll = TimeSpan.FromSeconds(0.25);

    private readonly TimeSpan[] _fullAt = new TimeSpan[BucketCount];
    private TimeSpan _allFullAt;

    public bool TrySpend(SenderAddress asker, TimeSpan now)
    {
        ref TimeSpan fullAt = ref _fullAt[(int)(asker.Bits % BucketCount)];
        TimeSpan forOne = (fullAt > now ? fullAt : now) + s_intervalForOne;
        TimeSpan forAll = (_allFullAt > now ? _allFullAt : now) + s_intervalForAll;
        if (forOne - now > BurstForOne * s_intervalForOne || forAll - now > BurstForAll * s_intervalForAll)
        {
            return false;
        }

        (fullAt, _allFullAt) = (forOne, forAll);
        return true;
    }
}
