namespace Apa10x;

/// <summary>The size of an 8-bit pixel as a type, so that the JIT makes a loop for each.</summary>
internal interface IPixelShape
{
    static abstract nuint Stride { get; }

    /// <summary>Gets the number of channels. Any alpha byte follows them.</summary>
    static abstract int Channels { get; }
}

internal readonly struct OneLevel : IPixelShape
{
    public static nuint Stride => 1;

    public static int Channels => 1;
}

internal readonly struct ThreeColors : IPixelShape
{
    public static nuint Stride => 3;

    public static int Channels => 3;
}

internal readonly struct ColorsAndAlpha : IPixelShape
{
    public static nuint Stride => 4;

    public static int Channels => 3;
}

internal readonly struct ColorsAndWhite : IPixelShape
{
    public static nuint Stride => 4;

    public static int Channels => 4;
}

internal readonly struct ColorsAndTwoWhites : IPixelShape
{
    public static nuint Stride => 5;

    public static int Channels => 5;
}
