using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>How bright a colour looks, by the Rec. 709 weights.</summary>
internal static class Luminance
{
    private const float RedWeight = 0.2126f, BlueWeight = 0.0722f;

    /// <summary>Starts from green, so that a grey stays exactly as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Of<T>(T red, T green, T blue)
        where T : struct, IFloats<T> => green + (RedWeight * (red - green)) + (BlueWeight * (blue - green));
}
