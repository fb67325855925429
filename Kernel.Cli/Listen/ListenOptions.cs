using System.CommandLine;
using System.Net;
using System.Text.Json;
using Apa10x.Cli.Options;
using Apa10x.Network;

namespace Apa10x.Cli.Listen;

/// <summary>What the options of <c>--listen</c> ask for.</summary>
internal sealed record ListenSettings(ListenAddress Address, ReceiverOptions Receiver);

/// <summary>The options that make <c>show</c> a pixel controller.</summary>
internal sealed class ListenOptions
{
    private readonly Option<string> _offset = Values.Text(
        "--offset", "N", "The channels (bytes) in front of this strip's first. Default: 0.");

    private readonly Option<string> _universe = Values.Text(
        "--universe", "N", "The first universe. Default: 1 for sACN, 0 for Art-Net.");

    private readonly Option<string> _universeSize = Values.Text(
        "--universe-size", "N", "The channels of a universe, usually 510 or 512. Default: 510.");

    private readonly Option<string> _syncUniverse = Values.Text(
        "--sync-universe", "N", "The universe of sACN's multicast sync packets, if the data does not name it.");

    private readonly Option<string> _allow = Values.Text(
        "--allow", "LIST", "The only IP addresses that may send, parted by commas. Default: any.");

    private readonly Option<bool> _hold = Values.Flag("--hold", "Keep the last frame when the sender falls silent.");

    private readonly Option<bool> _announce = Values.Flag(
        "--announce", "Answer ArtPoll and DDP's queries, so that senders on this network can find the strip.");

    public Option<string> Address { get; } = Values.Text(
        "--listen", "URL", "Take frames from a show program: ddp://ADDRESS[:PORT], sacn://... or artnet://...");

    public Option[] All => [Address, _offset, _universe, _universeSize, _syncUniverse, _allow, _hold, _announce];

    /// <summary>Gives the flag for a property of <see cref="ReceiverOptions"/>.</summary>
    public static string NameFlag(string property) => property == nameof(ReceiverOptions.AllowedSenders)
        ? "--allow"
        : $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(property)}";

    public ListenSettings? Read(ParseResult parsed)
    {
        if (parsed.Read(Address, ListenAddress.Parse) is not { } address)
        {
            Refuse(parsed, All, "is for frames from the network. Add --listen, or leave it out.");
            return null;
        }

        if (address.Protocol == PixelProtocol.Ddp)
        {
            Refuse(parsed, [_universe, _universeSize], "is for sACN and Art-Net. DDP has --offset instead.");
        }

        bool isSacn = address.Protocol == PixelProtocol.Sacn;
        Refuse(parsed, isSacn ? [] : [_syncUniverse], "is only for sACN. Leave it out.");
        Refuse(parsed, isSacn ? [_announce] : [], "is for DDP and Art-Net. sACN senders never ask. Leave it out.");

        var defaults = new ReceiverOptions();
        var receiver = new ReceiverOptions
        {
            Offset = parsed.ReadWhole(_offset, 0, int.MaxValue) ?? defaults.Offset,
            Universe = parsed.ReadWhole(_universe),
            UniverseSize = parsed.ReadWhole(_universeSize) ?? defaults.UniverseSize,
            SyncUniverse = parsed.ReadWhole(_syncUniverse),
            AllowedSenders = parsed.Read(_allow, ParseAddresses) ?? [],
            Hold = parsed.GetValue(_hold),
            Announce = parsed.GetValue(_announce),
        };
        return new(address, receiver);
    }

    private static IPAddress[] ParseAddresses(string list) =>
        [.. list.Split(',', StringSplitOptions.TrimEntries).Select(ListenAddress.ParseAddress)];

    private static void Refuse(ParseResult parsed, Option[] options, string reason)
    {
        if (options.FirstOrDefault(parsed.Has) is { } given)
        {
            throw new UsageException($"{given.Name} {reason}");
        }
    }
}
