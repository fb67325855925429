using System.CommandLine;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;
using Apa10x.Dpi;
using static Apa10x.SettingTopic;

namespace Apa10x.Cli.Commands;

internal sealed class TimingCommand : ToolCommand
{
    private const string Dpi = "dpi";
    private const string DpiChip = "ws2812b";

    private readonly SettingsOptions _settings = new(SettingTopic.Chip, Port, Line, Solver, Layout);
    private readonly Option<bool> _json = Values.Flag("--json", "Write one JSON object.");

    public TimingCommand(Host host)
        : base(
            host,
            "timing",
            "Check each port's waveform against the chip's windows at the real clock, with no hardware. "
                + "With no clock or board, list the clocks that work too.",
            "apa10x timing --chip apa104 --board pi4 --pixels 300",
            "apa10x timing --config leds.json --json",
            "apa10x timing --chip ws2812b --board dpi --lanes 24 --pixels 26400") =>
        AddAll([.. _settings.Groups, new(OptionGroup.MostUsed, _json)]);

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        Setup setup = _settings.Read(parsed, Host, leds => leds.Chip ??= IsDpi(leds) ? DpiChip : null);
        if (setup.Size is null && IsDpi(setup.Settings))
        {
            FillLanes(setup);
        }
        else if (setup is { Size: null, Lanes.Count: > 1 })
        {
            throw new UsageException("Lanes cut a number of LEDs. Add --pixels, or list their lengths in --lanes.");
        }

        var report = new TimingReport(setup);
        if (parsed.GetValue(_json))
        {
            output.WriteJson(report.ToJson());
        }
        else
        {
            report.WriteText(output);
        }

        output.Flush();
        Host.Warn(report.Warnings);
        return ExitCode.Success;
    }

    private static bool IsDpi(LedSettings leds) =>
        Names.Normalize(leds.Device?.Split(':')[0] ?? "") == Dpi || Names.Normalize(leds.Board ?? "") == Dpi;

    /// <summary>An overlay needs a length, so with none it gets the most that the usual rate allows.</summary>
    private static void FillLanes(Setup setup)
    {
        DpiRequest request = setup.Info.PlanPorts()[0].Dpi!.Request;
        bool hasLanes = setup.Lanes.IsGiven || setup.Lanes.Count > 1 || setup.Settings.Gpio is not null;
        setup.Lanes.Count = hasLanes ? setup.Lanes.Count : DpiRequest.MaxLanes;
        int ledCount = setup.Lanes.Count * DpiOverlay.CountMostPixels(request, DpiOverlay.UsualFrameRate);
        setup.Fit(setup.Settings.CountPixels(ledCount));
    }
}
