using Apa10x.Devices;
using Apa10x.Dpi;

namespace Apa10x.Cli.Doctor;

/// <summary>What <c>doctor</c> says of the display outputs. It sets no mode, and draws nothing.</summary>
internal static class DpiReport
{
    /// <summary>Reports on each DPI connector, or on the lack of one.</summary>
    public static void Write(TextWriter output, ChipInfo chip, DrmOutputs outputs)
    {
        IReadOnlyList<DrmOutput> all = outputs.List();
        if (all.Any(each => each.IsDpi))
        {
            DpiRequest? request = chip.Timing is null ? null : CreateRequest(chip, pixels: 1);
            foreach (DrmOutput connector in all.Where(each => each.IsDpi))
            {
                Examine(output, request, outputs, connector);
            }

            return;
        }

        string others = all.Count == 0 ? "" : $", only {string.Join(", ", all.Select(each => each.Name))}";
        output.WriteFinding($"DPI: no connector{others}");
        if (all.Any(each => outputs.DescribeConsole(each) is not null))
        {
            output.WriteCure(
                "The kernel's console is on the display outputs. That matters only if LEDs are wired to one: "
                + DrmOutputs.ConsoleCure);
        }
    }

    /// <summary>Plans one lane, behind the level shifter that its chip needs.</summary>
    public static DpiRequest CreateRequest(ChipInfo chip, int pixels) =>
        new(chip.Chip, [pixels], new() { Invert = chip.RestsHigh });

    /// <summary>Reports on the output that a device names, and tells whether it is ready for a lane.</summary>
    public static bool Check(TextWriter output, DpiRequest request, Device device, Machine machine)
    {
        DrmOutputs outputs = device.RequireDisplays(machine);
        return Examine(output, request, outputs, outputs.Require(device.Connector, request));
    }

    private static bool Examine(TextWriter output, DpiRequest? request, DrmOutputs outputs, DrmOutput connector)
    {
        string? hazard = outputs.DescribeConsole(connector);
        string[] problems = [.. Probe(output, request, connector).Append(hazard).OfType<string>()];
        Array.ForEach(problems, output.WriteCure);
        return problems.Length == 0;
    }

    /// <summary>Reports a connector's mode, and gives its problems.</summary>
    private static IReadOnlyList<string> Probe(TextWriter output, DpiRequest? request, DrmOutput connector)
    {
        try
        {
            using var screen = new DrmScreen(connector);
            string rate = Digits.AtMost(screen.Mode.FrameRate);
            output.WriteFinding($"DPI: {connector.Name} has {screen.Mode}, at {rate} frames a second");
            if (request is null)
            {
                return [];
            }

            var plan = DpiPlan.ForMode(request, screen.Mode, screen.Name);
            int room = request.CountMostPixels(plan.Waveform);
            output.WriteFinding($"  That is room for {room} {request.Encoder.ChipInfo} pixels a lane.");
            return plan.Warnings;
        }
        catch (ArgumentException error)
        {
            return [Messages.Describe(error)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            output.WriteFinding($"DPI: {connector.Name} cannot be opened");
            return [error.Message];
        }
    }
}
