namespace Apa10x.Network.Sequences;

/// <summary>Tells a restarted counter, as when a script is run twice, from an old packet.</summary>
internal struct RestartSigns
{
    /// <summary>A stream's very first packet that comes again this many frames later is no duplicate.</summary>
    private const int FramesForRerun = 3;

    /// <summary>So many packets in a row cannot all be late.</summary>
    private const int MaxRefusals = 4;

    private static readonly TimeSpan s_echoTime = TimeSpan.FromMilliseconds(1);

    private int _port;
    private bool _keepsPort;
    private TimeSpan _lastTaken;
    private int _refusals;
    private bool _hasTaken;
    private bool _wasLow;

    /// <summary>The packet with which the numbers last began, at a start or as they wrapped round.</summary>
    private (int Number, int Hash, bool WasFirst)? _beginning;

    public readonly bool HasRefusedTooMany => _refusals >= MaxRefusals;

    /// <summary>A program that is started again gets another port. Some take a new one for every packet.</summary>
    public readonly bool IsNewSocket(int port) => _keepsPort && port != _port;

    public readonly bool FollowsPause(TimeSpan now) => now - _lastTaken >= Timeouts.Duplicate;

    /// <summary>Tells whether a packet with a low number that has been used begins a new count.</summary>
    public readonly bool IsNewBeginning(int number, ReadOnlySpan<byte> data, int framesBehind)
    {
        if (_beginning is not { } beginning || number > beginning.Number)
        {
            return false;
        }

        // A lower number may be that of a packet which the first one overtook.
        bool isLongAgo = framesBehind >= FramesForRerun;
        if (number < beginning.Number)
        {
            return isLongAgo;
        }

        return Hash(data) != beginning.Hash || (beginning.WasFirst && isLongAgo);
    }

    /// <summary>Tells whether a packet is the beginning once more, on the heels of the packet before.</summary>
    public readonly bool IsEchoOfBeginning(int number, ReadOnlySpan<byte> data, TimeSpan now) =>
        now - _lastTaken < s_echoTime && number == _beginning?.Number && Hash(data) == _beginning?.Hash;

    public void NoteRefused() => _refusals++;

    /// <summary>Notes a packet that was taken. A number is low if a sender might begin with it.</summary>
    public void NoteTaken(int number, bool isLow, ReadOnlySpan<byte> data, int port, TimeSpan now)
    {
        if (!_hasTaken || (isLow && !_wasLow))
        {
            _beginning = (number, Hash(data), WasFirst: !_hasTaken);
        }

        _keepsPort = _hasTaken && port == _port;
        (_port, _lastTaken, _refusals, _hasTaken, _wasLow) = (port, now, 0, true, isLow);
    }

    private static int Hash(ReadOnlySpan<byte> data)
    {
        HashCode hash = default;
        hash.AddBytes(data);
        return hash.ToHashCode();
    }
}
