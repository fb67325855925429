namespace Apa10x.Tests.Layouts;

public class PixelLayoutTests
{
    // The image is  0 1 2
    //               3 4 5
    [Theory]
    [InlineData(Wiring.Rows, 0, false, false, "012345")]
    [InlineData(Wiring.SerpentineRows, 0, false, false, "012543")]
    [InlineData(Wiring.Columns, 0, false, false, "031425")]
    [InlineData(Wiring.SerpentineColumns, 0, false, false, "034125")]
    [InlineData(Wiring.Rows, 90, false, false, "251403")]
    [InlineData(Wiring.Rows, 180, false, false, "543210")]
    [InlineData(Wiring.Rows, 270, false, false, "304152")]
    [InlineData(Wiring.Rows, 0, true, false, "210543")]
    [InlineData(Wiring.SerpentineRows, 0, false, true, "345210")]
    [InlineData(Wiring.Rows, 90, true, false, "031425")]
    public void Wiring_turns_and_flips_give_the_drawn_order(
        Wiring wiring,
        int rotation,
        bool flipX,
        bool flipY,
        string expected)
    {
        var matrix = new MatrixLayout(3, 2) { Wiring = wiring, Rotation = rotation, FlipX = flipX, FlipY = flipY };
        Assert.Equal(expected, Spell(matrix));
    }

    [Fact]
    public void Panels_are_filled_one_after_another()
    {
        var serpentine = new MatrixLayout(4, 4)
        {
            PanelWidth = 2,
            PanelHeight = 2,
            Wiring = Wiring.SerpentineRows,
            PanelWiring = Wiring.SerpentineRows,
        };
        Assert.Equal("0154" + "2376" + "ABFE" + "89DC", Spell(serpentine));
        Assert.Equal("32" + "76" + "10" + "54", Spell(new(4, 2) { PanelWidth = 2, PanelHeight = 1, Rotation = 90 }));
    }

    [Fact]
    public void The_encoder_sends_pixels_in_the_order_of_the_table()
    {
        int[] table = [.. Enumerable.Range(0, 700)];
        new Random(1).Shuffle(table);
        Rgb[] pixels = Sample.Pixels(700);
        var encoder = new LedEncoder(Chip.Apa104, new() { Layout = PixelLayout.FromIndices(table) });

        Rgb[] picked = [.. table.Select(index => pixels[index])];
        Assert.Equal(Reference.OneWireFrame(picked.ToBytes()), encoder.Frame(pixels));
        Assert.Contains("maps 700 pixels", Assert.Throws<ArgumentException>(() => encoder.Frame(pixels[1..])).Message);
    }

    [Theory]
    [InlineData(new[] { 0, 2 }, "LED 1 has index 2, which is out of range")]
    [InlineData(new[] { -1, 0 }, "LED 0 has index -1")]
    [InlineData(new[] { 1, 0, 1 }, "LED 2 has index 1, which LED 0 shows already")]
    public void Bad_tables_are_refused(int[] table, string message) =>
        Assert.Contains(message, Assert.Throws<ArgumentException>(() => PixelLayout.FromIndices(table)).Message);

    [Fact]
    public void Bad_matrices_are_refused_by_name()
    {
        (MatrixLayout Matrix, string Name)[] cases =
        [
            (new(0, 1), "Width"),
            (new(70_000, 70_000), "Height"),
            (new(4, 4) { Rotation = 45 }, "Rotation"),
            (new(4, 4) { PanelWidth = 3 }, "PanelWidth"),
            (new(4, 4) { Wiring = (Wiring)9 }, "Wiring"),
        ];
        Assert.All(cases, each =>
        {
            var error = Assert.ThrowsAny<ArgumentException>(() => PixelLayout.FromMatrix(each.Matrix));
            Assert.Equal(each.Name, error.ParamName);
        });
    }

    private static string Spell(MatrixLayout matrix) =>
        string.Concat(PixelLayout.FromMatrix(matrix).Indices.ToArray().Select(index => $"{index:X}"));
}
