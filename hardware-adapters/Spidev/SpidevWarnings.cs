namespace Apa10x.Spidev;

/// <summary>Words what could upset one-wire timing on a bus, each with its cure.</summary>
internal static class SpidevWarnings
{
    private const string UseSpi0 = "Use SPI0 (/dev/spidev0.0, GPIO10).";
    private const string UseOtherHardware = "Use clocked LEDs such as APA102, or an FT232H.";
    private const string Refused = "Until then, opening the port is refused unless timing violations are accepted.";

    /// <summary>Gives what is known to garble one-wire LEDs.</summary>
    public static string[] FindFaults(BusFacts facts)
    {
        string?[] faults =
        [
            facts.Core is { SurelyFalls: true } core ? core.FindWarning() : null,
            facts.Controller.OneWireFault is null ? null : DescribeGaps(facts),
        ];
        return [.. faults.OfType<string>()];
    }

    /// <summary>Gives the faults and the doubts together.</summary>
    public static string[] Find(BusFacts facts, bool isAssumed)
    {
        string?[] warnings =
        [
            facts.IsBootEeprom ? SpidevErrors.DescribeBootEeprom($"SPI{facts.Bus}") : null,
            isAssumed ? DescribeAssumption(facts) : null,
            facts.Core?.FindWarning(),
            DescribeGaps(facts),
        ];
        string[] faults = FindFaults(facts);
        return [.. warnings.OfType<string>().Select(text => faults.Contains(text) ? $"{text} {Refused}" : text)];
    }

    private static string DescribeAssumption(BusFacts facts)
    {
        if (facts.Controller.Parent is { } parent)
        {
            return $"This {facts.Board.Name} controller's parent clock is assumed to be "
                + $"{new SpiClock(parent.UsualHz)}. Measure the result with 'apa10x doctor --device'. Root can read "
                + $"the real rate in {ClockSummary.Path}; give it as the parent clock.";
        }

        return facts.Board == BoardCatalog.Unknown
            ? "This board is not modelled, so its SPI clock is assumed to be as requested. "
                + "Measure it with 'apa10x doctor --device', or name the board if it is one that is modelled."
            : $"This {facts.Board.Name} controller leaves its clock to the kernel's clock tree, so that is assumed "
                + "to be as requested. Measure it with 'apa10x doctor --device'.";
    }

    private static string? DescribeGaps(BusFacts facts)
    {
        if (facts.Controller.OneWireFault is { } fault)
        {
            return $"SPI{facts.Bus} {fault} {(facts.Board.IsRaspberryPi ? UseSpi0 : UseOtherHardware)}";
        }

        if (facts.HasDma)
        {
            return null;
        }

        string gaps = facts.Controller.IsGapless
            ? "an idle clock follows each byte, which can stretch a low past its window, and load makes longer pauses"
            : "it pauses whenever the processor is late to refill it";
        string cure = facts.Board.IsRaspberryPi && facts.Bus != 0
            ? UseSpi0
            : "Boot a device tree that gives it DMA; dmesg tells if no channel was left.";
        return $"SPI{facts.Bus} has no DMA, so {gaps}. With 4 or 8 slots a short pause cuts no pulse, "
            + $"but a long one latches part of a one-wire frame. {cure}";
    }
}
