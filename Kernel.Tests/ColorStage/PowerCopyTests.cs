using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Configuration;

namespace Apa10x.Tests.ColorStage;

/// <summary>A <see cref="PowerLimit"/> that a serializer or a binder has made still holds.</summary>
public partial class PowerCopyTests
{
    private const int Count = 100;

    public static TheoryData<string> Routes => ["reflection", "generated", "binder"];

    [Theory]
    [MemberData(nameof(Routes))]
    public void A_current_that_is_left_out_is_the_chips_own(string route)
    {
        AssertHolds(Read(route, """{"BudgetMilliamps":1000}"""), red: 310, others: 310);
        AssertHolds(Read(route, """{"BudgetMilliamps":1000,"RedMilliamps":400}"""), red: 400, others: 310);
    }

    [Theory]
    [MemberData(nameof(Routes))]
    public void A_round_trip_keeps_which_currents_were_set(string route)
    {
        PowerLimit Copy(PowerLimit limit) => Read(route, JsonSerializer.Serialize(limit));

        AssertHolds(Copy(Copy(new(1000))), red: 310, others: 310);
        AssertHolds(Copy(new(1000) { RedMilliamps = 20 }), red: 20, others: 310);
        AssertHolds(Copy(new(1000) { RedMilliamps = 0 }), red: 0, others: 310);
    }

    [Fact]
    public void A_copy_made_from_its_properties_holds_on_a_chip_whose_current_follows_its_gain()
    {
        var limit = new PowerLimit(600);
        var copy = new PowerLimit(limit.BudgetMilliamps)
        {
            RedMilliamps = limit.RedMilliamps,
            GreenMilliamps = limit.GreenMilliamps,
            BlueMilliamps = limit.BlueMilliamps,
            WhiteMilliamps = limit.WhiteMilliamps,
            IdleMilliamps = limit.IdleMilliamps,
        };

        // At gain 63, a TM1814 drives 38 mA a channel.
        var encoder = new LedEncoder(Chip.Tm1814, new() { Gain = 63, PowerLimit = copy });
        double drawn = encoder.ShownWide(Sample.Fill(Sample.White, Count).ToBytes())
            .Sum(led => 1 + (38.0 * (led.R + led.G + led.B + led.W) / ushort.MaxValue));
        Assert.InRange(drawn, 550, 600);
        Assert.Null(limit.RedMilliamps);
        Assert.NotEqual(limit, limit with { RedMilliamps = 20 });
    }

    [Fact]
    public void An_encoder_ignores_later_changes_to_its_options()
    {
        List<OrderRun> runs = [new(2, ColorOrder.Rgb)];
        var options = new LedOptions { Gamma = 2.2, PowerLimit = new(1000), OrderRuns = runs };
        var expected = new LedEncoder(Chip.Ws2812b, options).Frame(Sample.Pixels(Count));
        var encoder = new LedEncoder(Chip.Ws2812b, options);

        (options.PowerLimit.BudgetMilliamps, options.PowerLimit.IdleMilliamps) = (5, 50);
        (options.PowerLimit.RedMilliamps, options.PowerLimit.FollowsBrightest) = (1, true);
        (options.Gamma, options.Order, options.Dither, options.PowerLimit) = (1, ColorOrder.Bgr, true, null);
        runs.Clear();
        Assert.Equal(expected, encoder.Frame(Sample.Pixels(Count)));
    }

    [Fact]
    public void A_limit_whose_currents_are_all_zero_is_refused()
    {
        var limit = new PowerLimit(1000)
        {
            RedMilliamps = 0,
            GreenMilliamps = 0,
            BlueMilliamps = 0,
            WhiteMilliamps = 0,
            IdleMilliamps = 0,
        };
        var error = Assert.Throws<ArgumentException>(() => new LedEncoder(Chip.Ws2812b, new() { PowerLimit = limit }));
        Assert.Contains("would limit nothing", error.Message);
    }

    private static PowerLimit Read(string route, string json) => route switch
    {
        "reflection" => JsonSerializer.Deserialize<PowerLimit>(json)!,
        "generated" => JsonSerializer.Deserialize(json, LimitContext.Default.PowerLimit)!,
        _ => new ConfigurationBuilder()
            .AddJsonStream(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(json)))
            .Build()
            .Get<PowerLimit>()!,
    };

    /// <summary>At gain 31, an SM16825 drives 310 mA a channel.</summary>
    private static void AssertHolds(PowerLimit limit, double red, double others)
    {
        var encoder = new LedEncoder(Chip.Sm16825, new() { Gain = 31, PowerLimit = limit });
        double drawn = encoder.ShownWide(Sample.Fill(Sample.White, Count).ToBytes())
            .Sum(led => 1 + (((red * led.R) + (others * (led.G + led.B))) / ushort.MaxValue));
        Assert.InRange(drawn, 990, 1000);
    }

    [JsonSerializable(typeof(PowerLimit))]
    private sealed partial class LimitContext : JsonSerializerContext;
}
