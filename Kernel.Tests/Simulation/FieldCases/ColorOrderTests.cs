using Apa10x.Simulation;

namespace Apa10x.Tests.Simulation.FieldCases;

/// <summary>
/// Batches of one chip that differ in colour order, as users of other drivers have reported.
/// The tests show the right result, and that the simulated strip catches the fault when it is put in.
/// </summary>
public class ColorOrderTests
{
    [Theory]
    [MemberData(nameof(Sample.AllOrders), MemberType = typeof(Sample))]
    public void Each_batch_gets_its_own_colour_order(ColorOrder order)
    {
        Rgb[] pixel = [new(1, 2, 3)];
        Assert.All([Chip.Apa102, Chip.Apa104], chip =>
        {
            Rgb[] ShownWhenSentAs(ColorOrder sent)
            {
                using var leds = new SimulatedStrip(chip, 1, new() { Order = order });
                leds.Show(chip, new() { Order = sent }, pixel);
                return leds.Colors();
            }

            Assert.Equal(pixel, ShownWhenSentAs(order));
            Assert.Equal(order == ColorOrder.Gbr, pixel.SequenceEqual(ShownWhenSentAs(ColorOrder.Gbr)));
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void One_frame_holds_two_batches(bool throughColorStage)
    {
        Rgb[] pixels = Sample.Pixels(600);
        var options = new LedOptions
        {
            Order = ColorOrder.Rgb,
            OrderRuns = [new(301, ColorOrder.Brg)],
            Dither = throughColorStage,
        };
        Rgb[] expected = [.. pixels[..301], .. pixels[301..].Select(pixel => new Rgb(pixel.B, pixel.R, pixel.G))];
        Assert.All([Chip.Apa102, Chip.Apa104], chip =>
        {
            using var leds = new SimulatedStrip(chip, 600, new() { Order = ColorOrder.Rgb });
            leds.Show(chip, options, pixels);
            Assert.Equal(expected, leds.Colors());
        });
    }
}
