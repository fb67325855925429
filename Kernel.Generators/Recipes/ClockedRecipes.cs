using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Recipes;

/// <summary>Clocked chips need no symbols: only the shuffle, and for APA102 the byte in front of each pixel.</summary>
internal sealed class ClockedRecipes(RecipeTarget target) : RecipeBuilder(target)
{
    public override string Explanation => ShuffleDrawing.Draw(Shape)
        + (Shape.Level == LevelSource.None ? "" : "\n// Each gap takes the bits 111 and the pixel's 5-bit level.");

    private bool IsAvx512 => Set.Size == VectorSize.Bits512;

    protected override Local[] Finish(string bytes, int vector, int phase) => Shape.Level switch
    {
        LevelSource.Shared when IsAvx512 => [SelectHeaders(bytes, GetSharedHeaders())],
        LevelSource.PerPixel when IsAvx512 =>
        [
            new($"headers{vector}", $"{GetLevels(vector)} | {Table("Markers")}"),
            SelectHeaders(bytes, $"headers{vector}"),
        ],
        LevelSource.Shared => [new(bytes, $"{bytes} | {GetSharedHeaders()}")],
        LevelSource.PerPixel =>
        [
            new(bytes, $"{bytes} | {GetLevels(vector)}"),
            new(bytes, $"{bytes} | {Table("Markers")}"),
        ],
        _ => [],
    };

    /// <summary>VPERMB has no index for zero, so the shuffle leaves a stray byte where the header goes.</summary>
    private Local SelectHeaders(string bytes, string headers)
    {
        string firstBytes = Constant("firstBytes", "Vector512.Create(0xFFu).AsByte()");
        return new(bytes, $"Vector512.ConditionalSelect({firstBytes}, {headers}, {bytes})");
    }

    private string GetSharedHeaders() =>
        Constant("headers", $"{Set.Vector}.Create(0x{Apa102Format.PixelMarker:X2}u | level).AsByte()");

    private string GetLevels(int vector)
    {
        int first = vector * Set.Size / Shape.BytesPerPixel;
        string load = Set.Size switch
        {
            VectorSize.Bits512 => $"Vector128.LoadUnsafe(ref level, {first}).ToVector256Unsafe().ToVector512Unsafe()",
            VectorSize.Bits256 => $"Broadcast(ref level, {first})",
            _ => $"Vector128.Create(Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref level, {first}))).AsByte()",
        };
        return $"{Set.Shuffle}({Input($"levels{first}", load)}, {Table("LevelShuffle")})";
    }
}
