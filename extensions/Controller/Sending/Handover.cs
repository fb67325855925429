namespace Apa10x.Sending;

/// <summary>Posts a frame so that the limit of the whole also holds while only some of the ports have it.</summary>
internal sealed class Handover(Sender[] senders)
{
    private readonly bool[] _isHeldBack = new bool[senders.Length];

    /// <summary>Posts to all ports but those whose current must not rise until the others' has fallen.</summary>
    /// <returns>Whether any is held back.</returns>
    public bool PostFirst(double? maxMilliamps)
    {
        double worstMix = 0;
        for (int i = 0; i < senders.Length; i++)
        {
            (double lit, double next) = senders[i].SumMilliamps();
            worstMix += Math.Max(lit, next);
            _isHeldBack[i] = next > lit;
        }

        if (!(worstMix > maxMilliamps))
        {
            Array.Clear(_isHeldBack);
        }

        Post(heldBack: false);
        return _isHeldBack.AsSpan().Contains(true);
    }

    public void PostRest() => Post(heldBack: true);

    private void Post(bool heldBack)
    {
        for (int i = 0; i < senders.Length; i++)
        {
            if (_isHeldBack[i] == heldBack)
            {
                senders[i].Post();
            }
        }
    }
}
