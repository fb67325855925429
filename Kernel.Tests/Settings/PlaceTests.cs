using System.Text.RegularExpressions;
using Apa10x.Tests.Controller;

namespace Apa10x.Tests.Settings;

/// <summary>A part's place in the picture, by example and against models that share no code with the planner.</summary>
public class PlaceTests
{
    private const int Dark = PixelLayout.Dark;

    [Theory]
    [InlineData("'outputs': [{ 'pixels': 2 }, { 'pixels': 2, 'start': 0 }]", 2, "0 1 0 1")]
    [InlineData("'outputs': [{ 'pixels': 1, 'start': 2 }, { 'pixels': 2 }]", 5, "2 3 4")]
    [InlineData("'pixels': 6, 'outputs': [{ 'pixels': 1 }, { 'pixels': 1, 'start': 3 }]", 6, "0 3")]
    [InlineData("'segments': [{ 'pixels': 1 }, { 'matrix': '2x2', 'serpentine': true }]", 5, "0 1 2 4 3")]
    [InlineData("'size': '4x1', 'outputs': [{ 'matrix': '2x1', 'x': 2 }]", 4, "2 3")]
    [InlineData("'size': '3x3', 'matrix': '2x2', 'x': 1, 'y': 1, 'columns': true", 9, "4 7 5 8")]
    [InlineData("'size': '2x2', 'start': 1", 4, "1 2 3")]
    [InlineData("'pixels': 4, 'shift': 3", 4, "3 0 1 2")]
    [InlineData("'pixels': 3, 'mirror': true", 3, "0 1 2 2 1 0")]
    [InlineData("'pixels': 2, 'spacing': 1", 2, "0 . 1 .")]
    [InlineData("'pixels': 2, 'skipEnd': 2", 2, "0 1 . .")]
    [InlineData("'shift': 1, 'segments': [{ 'pixels': 1 }, { 'pixels': 2, 'reverse': true }]", 3, "1 0 2")]
    [InlineData("'skip': 1, 'skipEnd': 1, 'segments': [{ 'pixels': 1 }, { 'pixels': 1 }]", 2, ". 0 1 .")]
    [InlineData("'outputs': [{ 'pixels': 1 }, { 'indices': [2, -1, 0] }, { 'pixels': 1 }]", 5, "0 3 . 1 4")]
    [InlineData("'matrix': '2x2', 'columns': true, 'outputs': [{ 'pixels': 4 }, { 'pixels': 2, 'start': 1 }]", 4,
        "0 2 1 3 2 1")]
    [InlineData("'outputs': [{ 'pixels': 1 }, { 'matrix': '2x2', 'columns': true, 'segments': [{ 'pixels': 3 }, {}] }]",
        5, "0 1 3 2 4")]
    public void Each_LED_shows_its_pixel(string keys, int pixels, string leds)
    {
        InstallationInfo info = Plan(keys);
        Assert.Equal((pixels, leds), (info.PixelCount, string.Join(' ', info.Layout!.Indices).Replace("-1", ".")));
    }

    [Theory]
    [InlineData("'pixels': 4, 'outputs': [{ 'pixels': 2 }, { 'pixels': 2, 'start': 3 }]", "outputs[1].start", "only 4")]
    [InlineData("'size': '2x2', 'outputs': [{ 'pixels': 3 }, { 'pixels': 2 }]", "outputs[1].pixels", "only 4")]
    [InlineData("'size': '4x4', 'outputs': [{ 'matrix': '2x2', 'x': 3 }]", "outputs[0].x", "outside the picture")]
    [InlineData("'size': '4x4', 'segments': [{ 'matrix': '2x2', 'x': 0, 'y': 3 }]", "segments[0].y", "outside")]
    [InlineData("'outputs': [{ 'matrix': '2x2', 'x': 0 }]", "outputs[0].x", "Add \"size\"")]
    [InlineData("'size': '4x4', 'outputs': [{ 'pixels': 2, 'y': 1 }]", "outputs[0].y", "Add \"matrix\"")]
    [InlineData("'size': '4x4', 'matrix': '2x2', 'x': 1, 'start': 1", "x", "both say")]
    [InlineData("'size': '4x4', 'shift': 1, 'segments': [{ 'matrix': '2x2', 'x': 1 }]", "segments[0].x", "\"shift\"")]
    [InlineData("'size': '4x4', 'pixels': 9, 'outputs': [{ 'pixels': 1, 'start': 1 }]", "pixels", "Leave")]
    [InlineData("'matrix': '4x4', 'outputs': [{ 'matrix': '4x4' }]", "outputs[0].matrix", "write \"size\"")]
    [InlineData("'matrix': '2x2', 'outputs': [{ 'pixels': 2, 'start': 3 }]", "outputs[0].start", "only 4")]
    [InlineData("'outputs': [{ 'matrix': '2x2', 'pixels': 5 }]", "outputs[0].pixels", "matrix has 4")]
    [InlineData("'outputs': [{ 'pixels': 4, 'serpentine': true }]", "outputs[0].serpentine", "describes a matrix")]
    [InlineData("'pixels': 4, 'shift': 4", "shift", "from 0 to 3")]
    [InlineData("'shift': 1, 'outputs': [{ 'pixels': 4 }]", "shift", "not inherited")]
    [InlineData("'mirror': true, 'segments': [{ 'pixels': 1 }, { 'pixels': 1 }]", "mirror", "as one")]
    [InlineData("'pixels': 4, 'outputs': [{}, { 'pixels': 2, 'start': 0 }]", "outputs[0].pixels", "is missing")]
    [InlineData("'pixels': 1, 'start': 16777216", "start", "over the limit")]
    [InlineData("'pixels': 16777216, 'mirror': true", "pixels", "over the limit")]
    [InlineData("'pixels': 16777216, 'spacing': 16777216", "spacing", "over the limit")]
    [InlineData("'outputs': [{ 'pixels': 4 }, { 'pixels': 1, 'start': 2, 'universe': 5 }]",
        "outputs[1].universe", "among")]
    [InlineData("'outputs': [{ 'pixels': 1, 'universe': 1 }, { 'pixels': 1, 'start': 0, 'universe': 2 }]",
        "outputs[0].universe", "among")]
    public void A_part_outside_the_picture_or_a_contradiction_is_refused(string keys, string place, string words)
    {
        var error = Assert.Throws<LedSettingsException>(() => Plan(keys));
        Assert.Equal(place, error.Place);
        Assert.Contains(words, error.Message);
    }

    [Fact]
    public void A_matrix_that_ignores_the_pictures_rows_is_warned_of() => Assert.Equal(
        ["unplaced-matrix outputs[0].matrix"],
        Plan("'size': '4x2', 'outputs': [{ 'matrix': '2x2' }, { 'matrix': '2x2', 'x': 2 }]").Warnings
            .Select(warning => $"{warning.Id} {warning.Place}"));

    [Fact]
    public void An_output_tells_where_its_universe_begins()
    {
        InstallationInfo info = Plan("""
            'outputs': [{ 'chip': 'sk6812-rgbw', 'pixels': 2, 'universe': 1, 'name': 'roof' },
                        { 'pixels': 3, 'reverse': true, 'skip': 1, 'universe': 7 }]
            """);
        Assert.Equal(
            [("roof", 1, 0, 2, 0), ("outputs[1]", 7, 2, 3, 8)],
            info.Outputs.Select(each =>
                (each.Name, each.Universe, each.FirstPixel, each.PixelCount, info.GetChannel(each.FirstPixel))));
    }

    [Fact]
    public void Random_places_light_the_LEDs_of_a_plain_model_within_the_limits()
    {
        const int Width = 9, Height = 7;
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            LedSettings settings = new() { Chip = "apa102", Size = $"{Width}x{Height}" };
            List<int> expected = [];
            for (int outputs = random.Next(1, 4); outputs > 0; outputs--)
            {
                OutputSettings output = new();
                output.Segments = [.. Enumerable.Range(0, random.Next(3)).Select(_ => new SegmentSettings())];
                settings.Outputs.Add(output);
                foreach (SegmentSettings part in output.Segments.DefaultIfEmpty(output))
                {
                    expected.AddRange(SpreadAtRandom(part, PlaceAtRandom(part, Width, Height, random), random));
                }
            }

            Rgb[] picture = [.. Enumerable.Range(1, Width * Height).Select(pixel => new Rgb((byte)pixel, 255, 255))];
            using LedController leds = LedController.Simulate(settings);
            leds.Show(picture);
            Assert.Equal(expected, Bench.Read(leds).Select(led => (led.R >> 8) - 1));

            // A pixel that several LEDs show counts for each of them, and a dark LED only idles.
            double idle = expected.Count, budget = idle + (15 * expected.Count(pixel => pixel != Dark));
            settings.MaxMilliamps = budget;
            leds.Apply(settings);
            leds.Show(picture);
            int steps = Bench.Read(leds).Sum(led => (led.R >> 8) + (led.G >> 8) + (led.B >> 8));
            Assert.InRange(idle + (steps * 20 / 255.0), 0.95 * budget, budget + 1e-6);
        }
    }

    /// <summary>
    /// Adafruit_NeoMatrix has four switches for the LEDs of a tile and four for the tiles: the first is at the bottom,
    /// it is at the right, lines are columns, and lines zigzag. In a line of tiles that zigzags back, it also starts
    /// each tile at the opposite corner.
    /// </summary>
    [Fact]
    public void Every_tiling_of_Adafruits_library_has_settings()
    {
        const int TileWidth = 3, TileHeight = 2, Across = 4, Down = 3;
        for (int tiling = 0; tiling < 256; tiling++)
        {
            Order inTile = new(tiling & 15), ofTiles = new(tiling >> 4);
            var segments = new SegmentSettings[Across * Down];
            int[] expected = new int[Across * Down * TileWidth * TileHeight];
            for (int pixel = 0; pixel < expected.Length; pixel++)
            {
                (int y, int x) = Math.DivRem(pixel, Across * TileWidth);
                (int tile, bool runsBack) = ofTiles.Count(x / TileWidth, y / TileHeight, Across, Down);
                Order own = runsBack ? new(inTile.Switches ^ 3) : inTile;
                int within = own.Count(x % TileWidth, y % TileHeight, TileWidth, TileHeight).Step;
                expected[(tile * TileWidth * TileHeight) + within] = pixel;
                segments[tile] ??= new()
                {
                    Matrix = $"{TileWidth}x{TileHeight}",
                    X = x,
                    Y = y,
                    FlipY = own.IsBottom,
                    FlipX = own.IsRight,
                    Columns = own.IsByColumns,
                    Serpentine = own.Zigzags,
                };
            }

            LedSettings settings = new() { Chip = "ws2812b", Size = "12x6", Segments = segments };
            Assert.Equal(expected, InstallationInfo.Of(LedSettings.Parse(settings.ToJson())).Layout!.Indices);
        }
    }

    [Theory]
    [InlineData(false, "7f0000 ff0000")]
    [InlineData(true, "7f0000 7f0000")]
    public void One_outputs_limit_dims_the_others_only_if_they_dim_together(bool together, string shown)
    {
        string json = $$"""
            { 'chip': 'apa102', 'dimTogether': '{{together}}',
              'outputs': [{ 'pixels': 1, 'maxMilliamps': 11 }, { 'pixels': 1 }] }
            """;
        using LedController leds = LedController.Simulate(LedSettings.Parse(json.Replace('\'', '"')));
        leds.Show([Sample.Red, Sample.Red]);
        Assert.Equal(shown, Bench.Spell(Bench.Read(leds)));
    }

    [Fact]
    public void Apply_needs_a_maps_file_again_only_if_its_path_changed()
    {
        using var workspace = new Workspace();
        string map = workspace.Write("ledmap.json", """{ "map": [1, 0] }"""u8.ToArray());
        string path = workspace.Write(
            "leds.json", """{ "chip": "apa102", "outputs": [{ "map": "ledmap.json" }] }"""u8.ToArray());
        using LedController leds = LedController.Simulate(LedSettings.Load(path));
        File.Delete(map);

        LedSettings changed = LedSettings.Load(path);
        changed.Outputs[0].Map = workspace.Write("other.txt", "0, 0"u8.ToArray());
        leds.Apply(LedSettings.Load(path));
        Assert.Equal<int>([1, 0], leds.Info.Layout!.Indices);
        leds.Apply(changed);
        File.Delete(changed.Outputs[0].Map!);
        leds.Apply(changed);
        Assert.Equal<int>([0, 0], leds.Info.Layout!.Indices);
    }

    [Fact]
    public void The_guides_files_are_planned_with_no_warning_about_their_places()
    {
        string text = File.ReadAllText(Path.Combine(Workspace.Repository, "docs", "guides", "settings.md"));
        InstallationInfo[] plans =
        [
            .. from block in Regex.Matches(text, "```json\r?\n(.*?)```", RegexOptions.Singleline)
               select InstallationInfo.Of(LedSettings.Parse(block.Groups[1].Value)),
        ];
        Assert.Equal([281, 150, 256, 300], plans.Select(plan => plan.PixelCount));
        Assert.Equal([2, 2, 1, 1], plans.Select(plan => plan.PlanPorts().Count));
        Assert.Empty(plans.SelectMany(plan => plan.Warnings));
    }

    private static InstallationInfo Plan(string keys) =>
        InstallationInfo.Of(LedSettings.Parse($"{{ 'chip': 'apa102', {keys} }}".Replace('\'', '"')));

    /// <summary>Gives a part a run or a rectangle, and lists its pixels in the order of its wiring.</summary>
    private static List<int> PlaceAtRandom(SegmentSettings part, int width, int height, Random random)
    {
        (int across, int down, int kind) = (random.Next(1, 5), random.Next(1, 4), random.Next(3));
        int[][] rows;
        if (kind == 0)
        {
            (part.X, part.Y) = (random.Next(width - across + 1), random.Next(height - down + 1));
            rows = [.. Enumerable.Range(0, width * height).Chunk(width).Skip(part.Y.Value).Take(down)
                .Select(row => row.Skip(part.X.Value).Take(across).ToArray())];
        }
        else
        {
            part.Start = random.Next((width * height) - (across * down) + 1);
            rows = [.. Enumerable.Range(part.Start.Value, across * down).Chunk(across)];
        }

        (part.Pixels, part.Matrix) = kind == 1 ? (across * down, null) : (default(int?), $"{across}x{down}");
        part.Serpentine = kind != 1 && random.Next(2) == 0;
        return [.. rows.SelectMany((row, y) => part.Serpentine is true && y % 2 == 1 ? Enumerable.Reverse(row) : row)];
    }

    /// <summary>Gives a part the keys that spread its pixels, and applies them one after the other.</summary>
    private static IEnumerable<int> SpreadAtRandom(SegmentSettings part, List<int> pixels, Random random)
    {
        static IEnumerable<int> Darks(int? count) => Enumerable.Repeat(Dark, count!.Value);

        (part.Shift, part.Mirror, part.Reverse) = (random.Next(pixels.Count), random.Next(3) == 0, random.Next(3) == 0);
        (part.Group, part.Spacing) = (1 + (random.Next(5) / 3), random.Next(5) / 2);
        (part.Skip, part.SkipEnd) = (random.Next(5) / 2, random.Next(5) / 2);
        IEnumerable<int> leds = pixels.Skip(part.Shift.Value).Concat(pixels.Take(part.Shift.Value));
        leds = part.Mirror.Value ? leds.Concat(leds.Reverse()) : leds;
        leds = leds.SelectMany(pixel => Enumerable.Repeat(pixel, part.Group.Value).Concat(Darks(part.Spacing)));
        return Darks(part.Skip).Concat(part.Reverse.Value ? leds.Reverse() : leds).Concat(Darks(part.SkipEnd));
    }

    /// <summary>The four switches that say how a chain runs through a grid.</summary>
    private sealed record Order(int Switches)
    {
        public bool IsBottom => (Switches & 1) != 0;

        public bool IsRight => (Switches & 2) != 0;

        public bool IsByColumns => (Switches & 4) != 0;

        public bool Zigzags => (Switches & 8) != 0;

        /// <summary>Gives the steps along the chain to a cell, and whether its line runs back.</summary>
        public (int Step, bool RunsBack) Count(int x, int y, int across, int down)
        {
            (x, y) = (IsRight ? across - 1 - x : x, IsBottom ? down - 1 - y : y);
            (int line, int along, int length) = IsByColumns ? (x, y, down) : (y, x, across);
            bool runsBack = Zigzags && line % 2 == 1;
            return ((line * length) + (runsBack ? length - 1 - along : along), runsBack);
        }
    }
}
