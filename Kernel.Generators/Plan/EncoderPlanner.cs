using Apa10x.Generators.Parse;
using Microsoft.CodeAnalysis;

namespace Apa10x.Generators.Plan;

/// <summary>Runs the shared checks and solver on an attribute, and turns their refusals into diagnostics.</summary>
internal sealed class EncoderPlanner(EncoderDeclaration declaration)
{
    private readonly List<Problem> _notes = [];

    public static PlanResult Plan(EncoderDeclaration declaration) =>
        declaration.Problems.Count > 0 ? new(null, declaration.Problems) : new EncoderPlanner(declaration).Plan();

    private PlanResult Plan()
    {
        try
        {
            var chip = ChipInfo.Get((Chip)declaration.Get<int>("Chip").GetValueOrDefault());
            return CheckAttributeSuits(chip) ?? CheckMembers(CreateSpec(chip));
        }
        catch (TimingException error)
        {
            return error.Problem switch
            {
                TimingProblem.NothingFits => Fail(Diagnostics.NothingFits, error.Setting, error.Message),
                TimingProblem.ImpossibleWindows => Fail(Diagnostics.ImpossibleWindows, error.Setting, error.Message),
                _ => Fail(Diagnostics.SymbolsBreakWindow, "Zero", error.Message),
            };
        }
        catch (ArgumentException error)
        {
            return Fail(Diagnostics.InvalidValue, error.ParamName, Wording.Spell(Wording.Of(error)));
        }
        catch (FormatException error)
        {
            return Fail(Diagnostics.InvalidValue, declaration.GetText("Zero") is null ? "One" : "Zero", error.Message);
        }
    }

    private PlanResult? CheckAttributeSuits(ChipInfo chip) => (declaration.IsClocked, chip.Timing) switch
    {
        (IsClocked: false, Timing: null) => Fail(
            Diagnostics.ClockedChip,
            "Chip",
            $"{chip.Name} has a clock line, so it needs no one-wire symbols. Use [ClockedEncoder] instead."),
        (IsClocked: true, Timing: not null) => Fail(
            Diagnostics.OneWireChip,
            "Chip",
            $"{chip.Name} has no clock line, so its bits must be timed. Use [OneWireEncoder] instead."),
        _ => null,
    };

    private PlanResult CheckMembers(EncoderSpec spec)
    {
        Problem[] clashes =
        [
            .. from namesake in declaration.Namesakes
               where EncoderMember.Of(spec).Any(member => member.ClashesWith(namesake))
               select namesake.Problem,
        ];
        return clashes.Length > 0 ? new(null, new(clashes)) : new(spec, new(_notes));
    }

    private EncoderSpec CreateSpec(ChipInfo chip)
    {
        int clockHz = declaration.Get<int>("ClockHz") ?? chip.DefaultClockHz;
        Require.InRange(clockHz, 1, chip.MaxClockHz ?? int.MaxValue, "ClockHz");
        Note(Diagnostics.FastClock, "ClockHz", chip.DescribeFastClock(new SpiClock(clockHz)));
        var colors = (ColorOrder?)declaration.Get<int>("Order");
        ChannelOrder order = ChannelRules.ResolveOrder(chip, colors, declaration.GetText("Channels"));
        return new(declaration.Target, chip, order, ReadSetting(chip), clockHz)
        {
            Line = chip.Timing is null ? null : SolveLine(chip, ReadTiming(chip.Timing), clockHz),
        };
    }

    private int ReadSetting(ChipInfo chip)
    {
        int? gain = declaration.Get<int>("Gain");
        ChannelRules.CheckGain(chip, gain);
        if (declaration.Get<int>("Level") is not int level)
        {
            return chip.Format.GetSetting(gain);
        }

        return chip.Format.MaxLevel is int maxLevel
            ? Require.InRange(level, 0, maxLevel, "Level")
            : throw Require.Refusal(
                $"`Level` is only for the APA102 family, which {chip.Name} is not in. Leave it out.", "Level");
    }

    private LineCode SolveLine(ChipInfo chip, OneWireTiming timing, int clockHz)
    {
        (string? zero, string? one) = (declaration.GetText("Zero"), declaration.GetText("One"));
        bool shifterInverts = declaration.Get<bool>("Invert") ?? false;
        var request = new OneWireRequest(timing)
        {
            Slots = declaration.Get<int>("Slots"),
            Symbols = zero is null && one is null ? null : SymbolPair.Parse(zero ?? "", one ?? ""),
            AcceptTimingViolations = declaration.Get<bool>("AcceptTimingViolations") ?? false,
            ResetMicroseconds = declaration.Get<int>("ResetMicroseconds"),
            DefaultResetMicroseconds = chip.DefaultResetMicroseconds,
            Invert = shifterInverts != chip.RestsHigh,
        };
        OneWirePlan plan = chip.PlanLine(request, clockHz);
        Note(Diagnostics.ThinMargin, "ClockHz", plan.ThinMarginWarning);
        Note(Diagnostics.AcceptedViolation, "AcceptTimingViolations", plan.AcceptedViolationWarning);
        return new(plan.Waveform.Timing, new SymbolTables(plan.Waveform.Symbols, plan.Invert), plan.ResetLength);
    }

    private OneWireTiming ReadTiming(OneWireTiming own)
    {
        TimingWindow Read(string name, TimingWindow window) => new(
            declaration.Get<int>($"{name}MinNs") ?? window.MinNs,
            declaration.Get<int>($"{name}MaxNs") ?? window.MaxNs);

        return own with
        {
            T0H = Read(nameof(own.T0H), own.T0H),
            T1H = Read(nameof(own.T1H), own.T1H),
            T0L = Read(nameof(own.T0L), own.T0L),
            T1L = Read(nameof(own.T1L), own.T1L),
            Period = Read(nameof(own.Period), own.Period),
            MinResetMicroseconds = declaration.Get<int>("MinResetMicroseconds") ?? own.MinResetMicroseconds,
        };
    }

    private void Note(DiagnosticDescriptor descriptor, string setting, string? message)
    {
        if (message is not null)
        {
            _notes.Add(new(descriptor, declaration.Locate(setting), message));
        }
    }

    private PlanResult Fail(DiagnosticDescriptor descriptor, string setting, string message) =>
        new(null, new([new Problem(descriptor, declaration.Locate(setting), message)]));
}
