using Apa10x.Network.Sequences;

namespace Apa10x.Network.Frames;

// Which source holds each universe, and what becomes of its pixels when it goes.
internal sealed partial class UniverseAssembler
{
    private static readonly TimeSpan s_sweepInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>After this, frames no longer wait for a universe that the sender has never sent.</summary>
    private static readonly TimeSpan s_firstUniversesTime = TimeSpan.FromSeconds(1);

    /// <summary>The source of the newest levels.</summary>
    private Source _source;

    private TimeSpan _streamBegan;
    private TimeSpan _lastSweep;
    private TimeSpan _rivalHeard = Timeouts.LongAgo;

    /// <summary>Some programs send their syncs under another id. That is believed while there is no rival.</summary>
    private bool MaySync(Source source, TimeSpan now) =>
        !IsSilent(now) && (source == _source || (source.Address == Sender && now - _rivalHeard >= Silence));

    /// <summary>Tells whether levels are from the source that holds their universe, or that takes it now.</summary>
    private bool Admit(int index, Source source, int priority, TimeSpan now)
    {
        if (IsSilent(now))
        {
            BeginUniverses(source, now);
        }

        Universe universe = _universes[index];
        if (!universe.IsHeldBy(source, now))
        {
            Source? before = universe.Source;
            if (!universe.TryTakeOver(source, priority, now))
            {
                // A backup that is standing by keeps the strip from going dark before it takes over.
                Log.CountRival(source.Address);
                LastHeard = _rivalHeard = now;
                return false;
            }

            if (before is not null && before != source)
            {
                ShowLevelsSoFar(index, now);
                Darken(index);
                _sync.Reset();
            }
        }

        (_source, Sender) = (source, source.Address);
        return true;
    }

    private void BeginUniverses(Source source, TimeSpan now)
    {
        BeginStream(source.Address, now);
        (_streamBegan, _hasCounted, _hasOnlyRepeats) = (now, false, false);
        _arrivals.Reset();
        _sizes.Reset();
        _sync.Reset();
        foreach (Universe universe in _universes)
        {
            universe.Vacate();
        }
    }

    /// <summary>A sender that starts again does so in all its universes, where it may be harder to see.</summary>
    private void RestartOthers(UniverseSequence restarted)
    {
        _sync.NoteRestart();
        foreach (Universe universe in _universes)
        {
            if (universe.Source == _source && universe.Sequence != restarted)
            {
                universe.Sequence.Restart();
            }
        }
    }

    private void Terminate(int index, TimeSpan now)
    {
        ShowLevelsSoFar(index, now);
        Universe terminated = _universes[index];
        terminated.Release();
        if (!terminated.HasBackup(now))
        {
            Vacate(index, now);
        }

        if (!HoldsAnyUniverse(source: null, now))
        {
            EndStream(_rivalHeard);
        }
    }

    /// <summary>Shows a universe's last levels, if they are still waiting for other universes.</summary>
    private void ShowLevelsSoFar(int index, TimeSpan now)
    {
        if (_arrivals.Has(index) && now >= _sync.Expiry)
        {
            EndFrame(now);
        }
    }

    /// <summary>Frees the universes whose source has gone, while other sources go on.</summary>
    private void SweepIfDue(TimeSpan now)
    {
        if (now - _lastSweep < s_sweepInterval || IsSilent(now + Timeouts.MissingUniverse))
        {
            return;
        }

        _lastSweep = now;
        Source? living = null;
        for (int index = 0; index < _universes.Length; index++)
        {
            Universe universe = _universes[index];
            if (universe.Source is null)
            {
                if (now - _streamBegan >= s_firstUniversesTime)
                {
                    _arrivals.StopExpecting(index);
                }
            }
            else if (universe.IsHeld(now) || universe.Source == living || HoldsAnyUniverse(universe.Source, now))
            {
                // A source that still sends other universes may only be leaving out what has not changed.
                living = universe.Source;
            }
            else if (!universe.HasBackup(now))
            {
                Vacate(index, now);
            }
        }
    }

    /// <summary>Tells whether a source, or any if none is named, has lately sent one of our universes.</summary>
    private bool HoldsAnyUniverse(Source? source, TimeSpan now)
    {
        foreach (Universe universe in _universes)
        {
            if (universe.IsHeld(now) && (source is null || universe.Source == source))
            {
                return true;
            }
        }

        return false;
    }

    private void Vacate(int index, TimeSpan now)
    {
        _universes[index].Vacate();
        _arrivals.StopExpecting(index);
        Darken(index);
        Deadline ??= now + Timeouts.MissingUniverse;
    }

    private void Darken(int index)
    {
        if (!Holds)
        {
            Frame.Clear(GetPosition(index), _universeSize);
        }
    }
}
