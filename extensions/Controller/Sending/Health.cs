using Apa10x.Links;

namespace Apa10x.Sending;

/// <summary>Decides whether a port keeps up with the others, and reports each spell of trouble once.</summary>
internal sealed class Health(Link link, Action<Link, Exception?> report)
{
    /// <summary>How long a port may be late, in one call or again and again, before that is reported.</summary>
    private static readonly TimeSpan s_hangLimit = TimeSpan.FromMilliseconds(250);

    /// <summary>How long a port must work before it is trusted again.</summary>
    private static readonly TimeSpan s_probation = TimeSpan.FromSeconds(1);

    /// <summary>A display takes up to three frames to confirm one, and USB and the scheduler add a little.</summary>
    private readonly TimeSpan _lagLimit = TimeSpan.FromSeconds((3 / link.MaxFrameRate) + 0.025);

    private long _callTicks = long.MaxValue;
    private TimeSpan _overrun;
    private TimeSpan? _troubleStart;
    private TimeSpan _troubleSeen;
    private bool _isReported;

    /// <summary>Gets or sets why frames are not going out, or null.</summary>
    public Exception? Error { get; set; }

    /// <summary>Gets whether the other ports wait for this one.</summary>
    public bool IsInStep => !_isReported && _overrun <= TimeSpan.Zero;

    /// <summary>Gets whether it has hung for so long that a caller who gave no timeout stops waiting.</summary>
    public bool IsGivenUp => _overrun > TimeSpan.FromSeconds(2);

    /// <summary>Takes the start of a call, or null at its end. It takes no lock, whose wait would be lag.</summary>
    public void TimeCall(TimeSpan? start) => Volatile.Write(ref _callTicks, start?.Ticks ?? long.MaxValue);

    public void Watch(TimeSpan now, bool isClosed)
    {
        _overrun = link.MayHang ? now - new TimeSpan(Volatile.Read(ref _callTicks)) : TimeSpan.Zero;
        _overrun = _overrun > _lagLimit ? _overrun - _lagLimit : TimeSpan.Zero;
        Error ??= _overrun >= s_hangLimit ? CreateHangError() : null;
        if (Error is not null || _overrun > TimeSpan.Zero)
        {
            (_troubleStart, _troubleSeen) = (_troubleStart ?? now, now);
            if (!_isReported && (Error is not null || now - _troubleStart >= s_hangLimit))
            {
                _isReported = true;
                report(link, Error ?? CreateHangError());
            }
        }
        else if (isClosed || now - _troubleSeen >= s_probation)
        {
            if (_isReported)
            {
                report(link, null);
            }

            (_troubleStart, _isReported) = (null, false);
        }
    }

    private static TimeoutException CreateHangError() =>
        new("A write takes far longer than its frame. Check the port, and see dmesg.");
}
