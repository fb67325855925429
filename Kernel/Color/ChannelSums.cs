namespace Apa10x;

/// <summary>The output values of some LEDs, added up by channel.</summary>
/// <param name="Red">Red. Where only the brightest colour counts, that one, and then green and blue are 0.</param>
/// <param name="Green">Green.</param>
/// <param name="Blue">Blue.</param>
/// <param name="White">Both whites.</param>
internal readonly record struct ChannelSums(int Red, int Green, int Blue, int White);
