using System.Net;
using System.Net.Sockets;
using Apa10x.Network.Packets;

namespace Apa10x.Network.Discovery;

internal enum PollOutcome
{
    Answered,

    /// <summary>It asked for other universes, or too often.</summary>
    Ignored,

    /// <summary>It came from no single host on one of this machine's networks.</summary>
    TooDistant,
}

/// <summary>Answers the polls of allowed senders with our universes or channels.</summary>
internal sealed class Announcer
{
    /// <summary>Addresses change, as when DHCP answers late, but listing them for each poll is too slow.</summary>
    private static readonly TimeSpan s_relistForStranger = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan s_relistAnyway = TimeSpan.FromMinutes(1);

    private readonly PixelProtocol _protocol;
    private readonly IPAddress _local;
    private readonly Action<ReadOnlySpan<byte>, SocketAddress> _send;
    private readonly Func<OwnNetwork[]> _listNetworks;
    private readonly ReplyBudget _budget = new();
    private readonly SocketAddress _destination;
    private readonly Extent[] _artNetReplies = [];
    private readonly byte[] _ddpStatus = DdpReply.Status();
    private readonly byte[] _ddpConfig;

    private OwnNetwork[] _networks;
    private TimeSpan _listed;

    public Announcer(
        PixelProtocol protocol,
        IPEndPoint local,
        Extent ours,
        Action<ReadOnlySpan<byte>, SocketAddress> send,
        Func<OwnNetwork[]> listNetworks)
    {
        (_protocol, _local, _send, _listNetworks) = (protocol, local.Address, send, listNetworks);
        _networks = listNetworks();
        _destination = local.Serialize();
        _ddpConfig = DdpReply.Config(ours);
        if (protocol != PixelProtocol.ArtNet)
        {
            return;
        }

        if (local.AddressFamily != AddressFamily.InterNetwork)
        {
            Warnings = ["Art-Net's replies have no room for an IPv6 address, so none is sent. Listen on an IPv4 one."];
            return;
        }

        _artNetReplies = [.. ArtPollReply.Split(ours).Take(ArtPollReply.MaxCount)];
        if (_artNetReplies[^1].End is long end && end < ours.End)
        {
            Warnings = [$"Replies to a poll name universes only up to {end - 1}. Type the rest into the sender."];
        }
    }

    public IReadOnlyList<string> Warnings { get; } = [];

    public PollOutcome Answer(ReadOnlySpan<byte> poll, Origin asker, TimeSpan now)
    {
        OwnNetwork? network = FindNetwork(asker.Address);
        if (now - _listed >= (network is null ? s_relistForStranger : s_relistAnyway))
        {
            (_networks, _listed) = (_listNetworks(), now);
            network = FindNetwork(asker.Address);
        }

        if (network is null)
        {
            return PollOutcome.TooDistant;
        }

        if (!_budget.TrySpend(asker.Address, now))
        {
            return PollOutcome.Ignored;
        }

        if (_protocol == PixelProtocol.ArtNet)
        {
            return AnswerArtPoll(ArtNetParser.GetPolledUniverses(poll), asker.Address, network);
        }

        Send(DdpPacket.Parse(poll).Destination == DdpPacket.StatusId ? _ddpStatus : _ddpConfig, asker);
        return PollOutcome.Answered;
    }

    private PollOutcome AnswerArtPoll(Extent polled, SenderAddress asker, OwnNetwork network)
    {
        PollOutcome outcome = PollOutcome.Ignored;
        IPAddress address = _local.Equals(IPAddress.Any) ? network.Address : _local;
        Span<byte> reply = stackalloc byte[ArtPollReply.Length];
        for (int index = 0; index < _artNetReplies.Length; index++)
        {
            if (_artNetReplies[index].Overlaps(polled))
            {
                ArtPollReply.Write(reply, _artNetReplies[index], index, address, network);
                Send(reply, new(asker, ArtPollReply.Port));
                outcome = PollOutcome.Answered;
            }
        }

        return outcome;
    }

    private void Send(ReadOnlySpan<byte> reply, Origin destination)
    {
        destination.Write(_destination.Buffer.Span, _destination.Family);
        _send(reply, _destination);
    }

    /// <summary>Finds the network on which an address is a single host. Subnets may overlap.</summary>
    private OwnNetwork? FindNetwork(SenderAddress asker)
    {
        OwnNetwork? found = null;
        foreach (OwnNetwork network in _networks)
        {
            if (network.IsBroadcast(asker))
            {
                return null;
            }

            found ??= network.Contains(asker) ? network : null;
        }

        return found;
    }
}
