using Apa10x.Cli.Input;

namespace Apa10x.Cli.Displays;

/// <summary>What a display is to show, and where it reports.</summary>
/// <param name="Chip">The LEDs' chip.</param>
/// <param name="Options">The encoder's settings.</param>
/// <param name="Size">The source's pixels.</param>
/// <param name="Lanes">The LEDs in each lane. Without lanes, there is one.</param>
/// <param name="Host">Takes the warnings.</param>
/// <param name="Output">Takes the summary and the picture.</param>
internal sealed record DisplayRequest(
    ChipInfo Chip, LedOptions Options, FrameSize Size, int[] Lanes, Host Host, TextWriter Output);
