namespace Apa10x.Network.Sequences;

/// <summary>Learns how a sender counts, from the steps that its sequence number takes from frame to frame.</summary>
/// <remarks>
/// The most common step is the <em>stride</em>: 1 for a counter of our own, more for one that other universes or
/// outputs share, and 0 for a number that never changes. A step of several strides is then a loss. If the steps are
/// all over the place, they say nothing about loss. Recent steps are judged anew as more is learned.
/// </remarks>
/// <param name="size">How many values the number has.</param>
/// <param name="longestGap">The longest step that is taken for a loss, and not for a step back.</param>
internal sealed class StepTally(int size, int longestGap)
{
    /// <summary>After this many steps the losses are final, and the tally is halved so that it can adapt.</summary>
    private const int Window = 250;

    private const int StepsForTrust = 3;

    private readonly byte[] _steps = new byte[size];

    /// <summary>The steps whose skipped numbers were not seen on other packets.</summary>
    private readonly byte[] _gaps = new byte[size];

    /// <summary>The steps that have come twice in a row. On a shared counter, a step of 1 never does.</summary>
    private readonly bool[] _repeats = new bool[size];

    private int _previousStep = -1;
    private int _total;
    private long _finalLost;

    /// <summary>Gets or sets after how many values the number repeats, which is one less if it skips 0.</summary>
    public int Cycle { get; set; } = size;

    public int Stride { get; private set; } = 1;

    public long Lost { get; private set; }

    public bool IsEmpty => _total == 0;

    /// <summary>Gets whether the stride has been seen, and is not merely assumed.</summary>
    public bool HasSeenStride => _steps[Stride] > 0;

    /// <summary>Gets whether a third of the steps are the stride, and nearly all others are multiples of it.</summary>
    public bool IsRegular { get; private set; } = true;

    public bool IsTrusted => IsRegular && _repeats[Stride] && _steps[Stride] >= StepsForTrust;

    /// <summary>Gets whether the stride has been seen, in at least half of the steps.</summary>
    public bool IsMostlyStride => HasSeenStride && 2 * _steps[Stride] >= _total;

    private int MostStrides => Stride == 0 ? 1 : Math.Max(2, longestGap / Stride);

    public int GetStep(int from, int to) => (to - from + Cycle) % Cycle;

    /// <summary>Gives how many strides make a step, or 0 if it is no small multiple of the stride.</summary>
    public int CountStrides(int step)
    {
        for (int strides = 1; strides <= MostStrides; strides++)
        {
            if (strides * Stride % Cycle == step)
            {
                return strides;
            }
        }

        return 0;
    }

    public void Add(int step, bool isAccountedFor = false)
    {
        if (_total == Window)
        {
            Halve();
        }

        _repeats[step] |= step == _previousStep;
        _previousStep = step;
        _total++;
        _steps[step]++;
        _gaps[step] += (byte)(isAccountedFor ? 0 : 1);
        if (GetWeight(step) > GetWeight(Stride) || (step == 1 && GetWeight(step) == GetWeight(Stride)))
        {
            Stride = step;
        }

        Judge();
    }

    /// <summary>Starts afresh for another sender. The losses so far stay counted.</summary>
    public void Reset()
    {
        _finalLost = Lost;
        Retract();
    }

    /// <summary>Forgets the recent steps, and the losses that they seemed to show.</summary>
    public void Retract()
    {
        Array.Clear(_steps);
        Array.Clear(_gaps);
        Array.Clear(_repeats);
        (_total, _previousStep, Lost, Stride, IsRegular) = (0, -1, _finalLost, 1, true);
    }

    /// <summary>Notes that the next step does not follow on from the last.</summary>
    public void Interrupt() => _previousStep = -1;

    /// <summary>Most senders count in ones, so that step starts with one vote.</summary>
    private int GetWeight(int step) => _steps[step] + (step == 1 ? 1 : 0);

    private void Judge()
    {
        int others = _total - _steps[Stride];
        int lost = 0;
        for (int strides = 2; strides <= MostStrides && others > 0; strides++)
        {
            int step = strides * Stride % Cycle;
            others -= _steps[step];
            lost += (strides - 1) * _gaps[step];
        }

        bool isCommon = 3 * GetWeight(Stride) > _total && (_repeats[Stride] || _total <= StepsForTrust);
        IsRegular = isCommon && 8 * others <= _total;
        Lost = _finalLost + (IsRegular ? lost : 0);
    }

    private void Halve()
    {
        (_total, _finalLost) = (0, Lost);
        Array.Clear(_gaps);
        foreach (ref byte count in _steps.AsSpan())
        {
            count /= 2;
            _total += count;
        }
    }
}
