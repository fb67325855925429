using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace Apa10x.Network.Sockets;

/// <summary>Waits for a datagram on any of some sockets. <c>Socket.Select</c> would allocate for many.</summary>
/// <remarks>
/// Nothing tells in which order datagrams reached different sockets. So those for data take turns, and one that may
/// carry a sync is read only when they are empty.
/// </remarks>
internal sealed partial class SocketSet
{
    private const short POLLIN = 1;

    private readonly Socket[] _sockets;
    private readonly PollEntry[] _entries;
    private readonly int _firstForData;
    private int _next;

    /// <summary>Takes one socket on any system, or several on Linux.</summary>
    public SocketSet(IReadOnlyList<Socket> forData, IReadOnlyList<Socket> forSync)
    {
        // poll looks at its entries in order, so when it sees a sync it also sees all the data that came before.
        _sockets = [.. forSync, .. forData];
        _entries = [.. _sockets.Select(socket => new PollEntry { Descriptor = (int)socket.Handle, Events = POLLIN })];
        _firstForData = forSync.Count;
        _next = _sockets.Length;
    }

    public Socket? WaitForReadable(int milliseconds)
    {
        if (_sockets is [Socket only])
        {
            return only.Poll(1000 * milliseconds, SelectMode.SelectRead) ? only : null;
        }

        if (TakeNextTurn() is { } waiting)
        {
            return waiting;
        }

        if (Poll(_entries, (nuint)_entries.Length, milliseconds) <= 0)
        {
            return null;
        }

        _next = _firstForData;
        return TakeNextTurn() ?? _sockets[FindReadable(start: 0)];
    }

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll([In, Out] PollEntry[] entries, nuint count, int milliseconds);

    private Socket? TakeNextTurn()
    {
        int index = FindReadable(_next);
        _next = index < 0 ? _entries.Length : index + 1;
        return index < 0 ? null : _sockets[index];
    }

    private int FindReadable(int start) => Array.FindIndex(_entries, start, static entry => entry.ReturnedEvents != 0);

    /// <summary>A <c>struct pollfd</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct PollEntry
    {
        public int Descriptor;
        public short Events;
        public short ReturnedEvents;
    }
}
