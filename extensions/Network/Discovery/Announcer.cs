using System.Net;
using System.Net.Sockets;
using Apa10x.Network.Packets;

namespace Apa10x.Network.Discovery;

/// <summary>Answers the polls of allowed senders with our universes or channels.</summary>
internal sealed class Announcer(ChannelMap map, IPEndPoint local, Action<ReadOnlySpan<byte>, SocketAddress> send)
{
    private readonly ReplyBudget _budget = new();
    private readonly SocketAddress _destination = local.Serialize();
    private readonly byte[] _ddpStatus = DdpReply.Status();
    private readonly byte[] _ddpConfig = DdpReply.Config(map.Bounds);

    private readonly int _artNetReplyCount =
        local.AddressFamily == AddressFamily.InterNetwork ? Math.Min(map.Universes.Length, ArtPollReply.MaxCount) : 0;

    public string? Warning => map.Protocol != PixelProtocol.ArtNet || _artNetReplyCount == map.Universes.Length ? null
        : _artNetReplyCount == 0
            ? "Art-Net's replies have no room for an IPv6 address, so none is sent. Listen on an IPv4 one."
            : $"Replies to a poll name universes only up to {map.Universes[_artNetReplyCount - 1].Number}. "
                + "Type the rest into the sender.";

    /// <summary>Answers within the budget. False means that the asker is no single host on our networks.</summary>
    public bool TryAnswer(ReadOnlySpan<byte> poll, Origin asker, OwnNetwork[] networks, TimeSpan now)
    {
        // Subnets may overlap, so a host on one may be the broadcast address of another.
        OwnNetwork? network = null;
        foreach (OwnNetwork each in networks)
        {
            if (each.IsBroadcast(asker.Address))
            {
                return false;
            }

            network ??= each.Contains(asker.Address) ? each : null;
        }

        if (network is not null && _budget.TrySpend(asker.Address, now))
        {
            Answer(poll, asker, network);
        }

        return network is not null;
    }

    private void Answer(ReadOnlySpan<byte> poll, Origin asker, OwnNetwork network)
    {
        Origin destination = map.IsDdp ? asker : asker with { Port = ArtPollReply.Port };
        destination.Write(_destination.Buffer.Span, _destination.Family);
        if (map.IsDdp)
        {
            send(DdpPacket.Parse(poll).Destination == DdpPacket.StatusId ? _ddpStatus : _ddpConfig, _destination);
            return;
        }

        Extent polled = ArtNetParser.GetPolledUniverses(poll);
        IPAddress address = local.Address.Equals(IPAddress.Any) ? network.Address : local.Address;
        Span<byte> reply = stackalloc byte[ArtPollReply.Length];
        for (int index = 0; index < _artNetReplyCount; index++)
        {
            int universe = map.Universes[index].Number;
            if (universe >= polled.Start && universe < polled.End)
            {
                ArtPollReply.Write(reply, universe, index, address, network);
                send(reply, _destination);
            }
        }
    }
}
