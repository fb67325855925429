using Apa10x.Tests.Generators;

namespace Apa10x.Tests.Chips;

/// <summary>A refusal must not pass an assumed window off as the datasheet's.</summary>
public class AssumedWindowTests
{
    [Fact]
    public void A_refused_clock_names_the_assumed_windows() =>
        Assert.Contains("T0L, T1L, Period are assumed", Refuse(Chip.Fw1906, new() { ClockHz = 2_000_000 }));

    [Fact]
    public void Refused_symbols_name_them_too() => Assert.Contains(
        "T0H, T1H are assumed", Refuse(Chip.Ucs2904, new() { Symbols = SymbolPair.Parse("1000", "1110") }));

    [Fact]
    public void The_users_own_window_and_a_datasheets_are_not_called_assumed()
    {
        OneWireTiming own = ChipInfo.Get(Chip.Fw1906).Timing! with { T0L = new(800, 1200) };
        Assert.Contains("for T1L, Period are", Refuse(Chip.Fw1906, new() { ClockHz = 2_000_000, Timing = own }));
        Assert.DoesNotContain("assumed", Refuse(Chip.Ws2811, new() { ClockHz = 2_000_000 }));
    }

    [Fact]
    public void The_generator_says_the_same() => GeneratorHost.Default
        .Run("[OneWireEncoder(Chip.Fw1906, ClockHz = 2_000_000)] partial class E;")
        .AssertRefuses("APA003", "ClockHz = 2_000_000", "T0L, T1L, Period are assumed");

    private static string Refuse(Chip chip, LedOptions options) =>
        Assert.Throws<TimingException>(() => new LedEncoder(chip, options)).Message;
}
