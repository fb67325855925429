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
    public void A_limit_whose_currents_are_all_zero_is_refused()
    {
        // What code that was generated for an earlier version makes of a lone budget.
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
