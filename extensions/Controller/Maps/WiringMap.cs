namespace Apa10x.Maps;

/// <summary>The values of <see cref="SegmentSettings.MapFormat"/>.</summary>
internal enum MapFormat
{
    /// <summary>Each LED's pixel.</summary>
    List,

    /// <summary>Each pixel's LED, laid out as the viewer sees them.</summary>
    Grid,

    Wled,

    Xlights,

    /// <summary>Each LED's place: points in JSON or in rows, or FastLED's screen map.</summary>
    Pixelblaze,
}

/// <summary>A map file, whatever its format.</summary>
/// <param name="Indices">Each LED's pixel, or <see cref="PixelLayout.Dark"/>.</param>
/// <param name="Size">The frame that those pixels are in.</param>
internal sealed record WiringMap(int[] Indices, FrameSize Size)
{
    /// <summary>Stands for a pixel that no LED shows. A grid may have it in place of a blank cell.</summary>
    public const string NoLed = ".";

    /// <summary>Gets the width for a dither pattern in two dimensions. A list has the pattern of a strip.</summary>
    public int? DitherWidth { get; init; }

    /// <summary>Turns the map clockwise and then flips it, as a matrix is.</summary>
    public WiringMap Turn(int degrees, bool flipX, bool flipY)
    {
        if (degrees == 0 && !flipX && !flipY)
        {
            return this;
        }

        // A matrix wired in rows has its LEDs where the unturned map has its pixels.
        (int width, int height) = degrees is 90 or 270 ? (Size.Height, Size.Width) : (Size.Width, Size.Height);
        int[] turned = new MatrixLayout(width, height) { Rotation = degrees, FlipX = flipX, FlipY = flipY }.ToIndices();
        int[] indices = [.. Indices.Select(pixel => pixel == PixelLayout.Dark ? pixel : turned[pixel])];
        return new(indices, new(width, height, Size.IsMatrix || height > 1))
        {
            DitherWidth = DitherWidth is null ? null : width,
        };
    }
}

/// <summary>What the settings say about a map.</summary>
/// <param name="Format">How to read it. Without this, its content tells.</param>
/// <param name="Size">The frame, if a matrix or a number of pixels is given.</param>
/// <param name="Warn">Takes each doubt about the reading.</param>
internal sealed record MapRequest(MapFormat? Format, FrameSize? Size, Action<string> Warn)
{
    public FrameSize? Matrix => Size is { IsMatrix: true } ? Size : null;

    /// <summary>Gives the frame of a map that has its own size, which the settings must not contradict.</summary>
    public FrameSize Agree(long width, long height)
    {
        if (width > Limits.Pixels || height > Limits.Pixels || width * height > Limits.Pixels)
        {
            throw new FormatException($"The map is {width}x{height}, over the limit of {Limits.Pixels} pixels.");
        }

        var own = new FrameSize((int)width, (int)height, IsMatrix: height > 1);
        if (Matrix is { } matrix && (matrix.Width, matrix.Height) != (own.Width, own.Height))
        {
            throw new FormatException(
                $"The map is {width}x{height}, but `Matrix` is {matrix.Width}x{matrix.Height}. Leave `Matrix` out.");
        }

        if (Size is { } given && given.Pixels != own.Pixels)
        {
            throw new FormatException($"The map has {own.Pixels} pixels, not {given.Pixels}. Leave `Pixels` out.");
        }

        return Matrix ?? own;
    }
}
