namespace Apa10x.Network.Frames;

/// <summary>What advice calls the settings: a program's properties, or the tool's flags.</summary>
internal sealed record SettingNames(string Offset, string Universe, string UniverseSize, string Allow, string Announce)
{
    public static SettingNames Properties { get; } = new(
        nameof(ReceiverOptions.Offset),
        nameof(ReceiverOptions.Universe),
        $"a {nameof(ReceiverOptions.UniverseSize)} of",
        nameof(ReceiverOptions.AllowedSenders),
        $"{nameof(ReceiverOptions)}.{nameof(ReceiverOptions.Announce)}");
}
