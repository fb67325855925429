using Apa10x.Simulation;

namespace Apa10x.Tests.Controller;

/// <summary>With <c>dimTogether</c>, one picture has no seam where only a part of it reaches a limit.</summary>
public class DimTogetherTests
{
    [Fact]
    public void The_parts_are_bright_again_once_no_limit_is_reached()
    {
        using LedController leds = LedController.Simulate(Bench.Settings("""
            { 'chip': 'ws2812b', 'dimTogether': true, 'outputs': [
                { 'pixels': 300, 'maxMilliamps': 5000 }, { 'pixels': 300, 'maxMilliamps': 5000 } ] }
            """));
        leds.Pixels[..301].Fill(Sample.White);
        leds.Show();

        // 300 LEDs at 66 of 255 draw 300 + 300 * 60 * 66 / 255 mA, and at 67 they would be over.
        Assert.Equal("424242 424242", Bench.Spell(Bench.Read(leds)[299..301]));

        leds.Pixels[..299].Clear();
        leds.Show();
        Assert.Equal("ffffff ffffff", Bench.Spell(Bench.Read(leds)[299..301]));
    }

    [Fact]
    public void Every_limit_holds_and_every_part_keeps_the_same_share_of_its_brightness()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            (int Leds, int Percent, int Budget)[] parts =
            [
                .. from _ in Enumerable.Range(0, 3)
                   let count = random.Next(1, 260)
                   select (count, random.Next(30, 101), count * random.Next(5, 40)),
            ];
            int whole = parts.Sum(part => part.Leds) * random.Next(5, 40);
            IEnumerable<string> outputs = parts.Select(part => FormattableString.Invariant(
                $"{{ 'pixels': {part.Leds}, 'brightness': {part.Percent / 100.0}, 'maxMilliamps': {part.Budget} }}"));
            string json = $"{{ 'chip': 'ws2816', 'dimTogether': true, 'maxMilliamps': {whole}, "
                + $"'outputs': [{string.Join(',', outputs)}] }}";
            WidePixel[] shown = Bench.Simulate(json, leds =>
            {
                leds.Pixels.Fill(Sample.White);
                leds.Show();
            });

            // Each LED idles at 1 mA, and white adds 60. The steps of the dimming are under 0.8%.
            double[] light = [.. parts.Select((_, i) => shown[parts[..i].Sum(part => part.Leds)].R / 65_535.0)];
            double[] drawn = [.. parts.Zip(light, (part, share) => part.Leds * (1 + (60 * share)))];
            double fullest = Math.Max(drawn.Sum() / whole, parts.Zip(drawn, (part, each) => each / part.Budget).Max());
            double[] shares = [.. parts.Zip(light, (part, share) => share * 100 / part.Percent)];
            Assert.All(shares, share => Assert.Equal(shares[0], share, 1e-4));
            Assert.InRange(fullest, shares[0] < 0.9999 ? 0.99 : 0, 1 + 1e-9);
        }
    }
}
