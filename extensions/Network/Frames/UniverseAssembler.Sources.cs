namespace Apa10x.Network.Frames;

// Which source holds each universe, and what becomes of its pixels when it goes.
internal sealed partial class UniverseAssembler
{
    /// <summary>The last sources that gave way. They cannot make another give way, or two would take turns.</summary>
    private readonly Source[] _replaced = new Source[8];

    /// <summary>The source of the newest levels.</summary>
    private Source _source;

    private TimeSpan _nextSweep;
    private TimeSpan _rivalHeard = Timeouts.LongAgo;

    /// <summary>xLights names no sync universe in its data, and some programs sync under another id.</summary>
    private bool MaySync(Source source, int universe, TimeSpan now) =>
        !IsSilent(now) && (SyncUniverse == 0 || universe == SyncUniverse)
        && (source == _source || (source.Address == Sender && now - _rivalHeard >= Timeouts.Silence));

    /// <summary>Tells whether levels are from the source that holds their universe, or that takes it now.</summary>
    private bool Admit(int index, Source source, int priority, TimeSpan now)
    {
        if (IsSilent(now))
        {
            BeginStream(source.Address, now);

            // For a while, frames wait even for universes that the sender has not sent yet.
            (_nextSweep, _syncExpiry) = (now + Timeouts.Stalled, Timeouts.LongAgo);
            _arrivals.Reset();
            _sizes.Reset();
            Array.ForEach(_universes, static each => (each.Source, each.LastHeard) = (null, Timeouts.LongAgo));
        }

        Universe universe = _universes[index];
        if (!universe.IsHeldBy(source, now))
        {
            if (universe.IsHeld(now) && priority <= universe.Priority && !GivesWay(universe, source, priority, now))
            {
                // A backup that is standing by keeps the strip from going dark before it takes over.
                Counts.Refused++;
                Clues.Rival = source.Address;
                LastHeard = _rivalHeard = universe.RivalHeard = now;
                return false;
            }

            if (universe.Source is not null && universe.Source != source)
            {
                ShowLevelsSoFar(index, now);
                Darken(universe.Slot.Position, universe.Slot.Length);
                _syncExpiry = Timeouts.LongAgo;
            }

            (universe.Source, universe.RivalHeard) = (source, Timeouts.LongAgo);
            universe.Sequence.Reset();
        }

        (_source, Sender) = (source, source.Address);
        return true;
    }

    /// <summary>A script has a new id for each run, so a quiet source yields to a new one on its address.</summary>
    private bool GivesWay(Universe universe, Source newcomer, int priority, TimeSpan now)
    {
        Source holder = universe.Source!.Value;
        bool givesWay = newcomer.Address == holder.Address && priority == universe.Priority
            && !_replaced.AsSpan().Contains(newcomer) && !HasSentSince(holder, now - Timeouts.Pause);
        if (givesWay && _replaced[0] != holder)
        {
            _replaced.AsSpan(..^1).CopyTo(_replaced.AsSpan(1));
            _replaced[0] = holder;
        }

        return givesWay;
    }

    private void Terminate(int index, Source source, TimeSpan now)
    {
        Universe universe = _universes[index];
        if (!universe.IsHeldBy(source, now))
        {
            // A sender says three times that it has ended.
            Note(source == _source ? Obstacles.None : Obstacles.Terminated, now);
            return;
        }

        ShowLevelsSoFar(index, now);
        universe.LastHeard = Timeouts.LongAgo;
        Vacate(index, now);
        if (!HasSentSince(source: null, now - Timeouts.Silence))
        {
            EndStream(_rivalHeard);
        }
    }

    /// <summary>Shows a universe's last levels, if they are still waiting for other universes.</summary>
    private void ShowLevelsSoFar(int index, TimeSpan now)
    {
        if (_arrivals.Has(index) && now >= _syncExpiry)
        {
            EndFrame(now);
        }
    }

    /// <summary>Frees the universes whose source has gone, while other sources go on.</summary>
    private void SweepIfDue(TimeSpan now)
    {
        if (now < _nextSweep || IsSilent(now + Timeouts.MissingUniverse))
        {
            return;
        }

        _nextSweep = now + Timeouts.Pause;
        Source? living = null;
        for (int index = 0; index < _universes.Length; index++)
        {
            Source? source = _universes[index].Source;
            if (source is null)
            {
                _arrivals.StopExpecting(index);
            }
            else if (source == living || HasSentSince(source, now - Timeouts.GetSilence(Map.Protocol)))
            {
                // A source that still sends other universes may only be leaving out what has not changed.
                living = source;
            }
            else
            {
                Vacate(index, now);
            }
        }
    }

    /// <summary>Tells whether a source, or any if none is named, has sent one of our universes since a time.</summary>
    private bool HasSentSince(Source? source, TimeSpan time)
    {
        foreach (Universe universe in _universes)
        {
            if (universe.LastHeard > time && (source is null || universe.Source == source))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Darkens a universe whose source has gone, unless a backup is about to take over.</summary>
    private void Vacate(int index, TimeSpan now)
    {
        Universe universe = _universes[index];
        if (!universe.HasBackup(now))
        {
            universe.Source = null;
            _arrivals.StopExpecting(index);
            Darken(universe.Slot.Position, universe.Slot.Length);
            Deadline ??= now + Timeouts.MissingUniverse;
        }
    }
}
