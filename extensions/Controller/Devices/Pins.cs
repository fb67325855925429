using Apa10x.Dpi;

namespace Apa10x.Devices;

/// <summary>Checks the GPIOs of the ports on which an output may choose them.</summary>
internal sealed class Pins
{
    private const string Gpio = nameof(OutputPlan.Gpio), ClockGpio = nameof(OutputPlan.ClockGpio);
    private const int MostPioPorts = 4;

    /// <summary>The data and clock pins of a Pi's SPI0 and SPI1.</summary>
    private static readonly int[][] s_spiPins = [[10, 11], [20, 21]];

    private readonly Dictionary<int, OutputPlan> _header = [];
    private int _pioPorts;

    /// <param name="buses">Outputs, each with its SPI bus if it is on one.</param>
    public Pins(IEnumerable<(OutputPlan Output, int? Bus)> buses)
    {
        foreach ((OutputPlan output, int? bus) in buses.Where(each => each.Bus < s_spiPins.Length))
        {
            Array.ForEach(s_spiPins[bus!.Value], pin => _header[pin] = output);
        }
    }

    /// <summary>Gives the pin of each lane of a display output. One that names none follows the lane before.</summary>
    public static int[] ReadLanes(IReadOnlyList<OutputPlan> lanes)
    {
        int pin = DpiPlan.FirstGpio - 1;
        return [.. lanes.Select(lane => pin = lane.Gpio ?? (pin + 1))];
    }

    /// <summary>Refuses a pin that is missing, that the port cannot have, or that is another output's.</summary>
    /// <param name="outputs">The outputs on one port.</param>
    /// <param name="kind">The kind of that port. Simulated LEDs with no board take any pin.</param>
    public void Take(IReadOnlyList<OutputPlan> outputs, DeviceKind kind)
    {
        (bool isPio, bool isDpi) = (kind == DeviceKind.Pio, kind == DeviceKind.Dpi);
        if (isPio && ++_pioPorts > MostPioPorts)
        {
            throw outputs[0].Refuse(
                nameof(OutputPlan.Device), $"The PIO drives at most {MostPioPorts} outputs. Use dpi for more.");
        }

        // A display may have pins of its own. The one on the header is refused beside any other port there.
        Dictionary<int, OutputPlan> taken = isDpi ? [] : _header;
        string? FindFault(OutputPlan output, string key, int? pin, bool isNeeded) => pin switch
        {
            _ when kind == DeviceKind.Simulated => null,
            null => isNeeded ? $"The PIO can use any pin, and none is named. Add `{key}`." : null,
            _ when !isNeeded && key == Gpio => "Only `Device` pio and dpi can choose their pin. Leave `Gpio` out.",
            _ when !isNeeded => "Only a clocked chip on `Device` pio has a clock pin. Leave `ClockGpio` out.",
            < DpiPlan.FirstGpio when isDpi => $"GPIO{pin} is DPI's clock or sync. Give a pin from {DpiPlan.FirstGpio}.",
            int free when taken.TryAdd(free, output) => null,
            int used => $"GPIO{used} is already a pin of {taken[used].Name}. Give each signal its own.",
        };

        foreach ((OutputPlan output, int lanePin) in outputs.Zip(ReadLanes(outputs)))
        {
            if (FindFault(output, Gpio, isDpi ? lanePin : output.Gpio, isPio || isDpi) is { } ofData)
            {
                throw output.Refuse(Gpio, ofData);
            }

            if (FindFault(output, ClockGpio, output.ClockGpio, isPio && output.Chip.Timing is null) is { } ofClock)
            {
                throw output.Refuse(ClockGpio, ofClock);
            }
        }
    }
}
