using Apa10x.Generators.Parse;
using Microsoft.CodeAnalysis;

namespace Apa10x.Generators.Plan;

/// <summary>Runs the shared solver on an attribute, and turns its refusals into diagnostics.</summary>
internal static class EncoderPlanner
{
    public static PlanResult Plan(EncoderDeclaration declaration)
    {
        if (declaration.Problems.Count > 0)
        {
            return new(null, declaration.Problems);
        }

        PlanResult Fail(DiagnosticDescriptor descriptor, string setting, string message) =>
            new(null, new([new Problem(descriptor, declaration.Locate(setting), message)]));

        try
        {
            var chip = ChipInfo.Get((Chip)declaration.Get<int>("Chip").GetValueOrDefault());
            return chip.Timing is null
                ? Fail(Diagnostics.ClockedChip, "Chip", $"{chip.Name} has a clock line, so it needs no one-wire symbols. Use {chip.Protocol}Encoder or LedEncoder.")
                : Solve(declaration, chip, ReadTiming(declaration, chip.Timing));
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
            // Each runtime appends the parameter's name in words of its own, so cut after our last sentence.
            return Fail(Diagnostics.InvalidValue, error.ParamName, error.Message.Substring(0, error.Message.LastIndexOf('.') + 1));
        }
        catch (FormatException error)
        {
            return Fail(Diagnostics.InvalidValue, declaration.GetText("Zero") is null ? "One" : "Zero", error.Message);
        }
    }

    private static PlanResult Solve(EncoderDeclaration declaration, ChipInfo chip, OneWireTiming timing)
    {
        int clockHz = Require.InRange(declaration.Get<int>("ClockHz") ?? chip.DefaultClockHz, 1, int.MaxValue, "ClockHz");
        ColorOrder order = Require.Defined((ColorOrder?)declaration.Get<int>("Order") ?? chip.Order, "Order");
        (string? zero, string? one) = (declaration.GetText("Zero"), declaration.GetText("One"));
        var request = new OneWireRequest(timing)
        {
            Slots = declaration.Get<int>("Slots"),
            Symbols = zero is null && one is null ? null : SymbolPair.Parse(zero ?? "", one ?? ""),
            AcceptTimingViolations = declaration.Get<bool>("AcceptTimingViolations") ?? false,
            ResetMicroseconds = declaration.Get<int>("ResetMicroseconds"),
            Invert = declaration.Get<bool>("Invert") ?? false,
        };
        var plan = OneWirePlan.Create(request, [new SpiClock(clockHz)]);

        List<Problem> notes = [];
        if (plan.ThinMarginWarning is { } thinMargin)
        {
            notes.Add(new(Diagnostics.ThinMargin, declaration.Locate("ClockHz"), thinMargin));
        }

        if (plan.AcceptedViolationWarning is { } violation)
        {
            notes.Add(new(Diagnostics.AcceptedViolation, declaration.Locate("AcceptTimingViolations"), violation));
        }

        return new(new EncoderSpec(declaration.Target, chip, order, timing, clockHz, new SymbolTables(plan.Waveform.Symbols, plan.Invert), plan.ResetLength), new(notes));
    }

    private static OneWireTiming ReadTiming(EncoderDeclaration declaration, OneWireTiming own)
    {
        TimingWindow Read(string name, TimingWindow window) =>
            new(declaration.Get<int>(name + "MinNs") ?? window.MinNs, declaration.Get<int>(name + "MaxNs") ?? window.MaxNs);

        int reset = declaration.Get<int>("MinResetMicroseconds") ?? own.MinResetMicroseconds;
        return new(Read("T0H", own.T0H), Read("T1H", own.T1H), Read("T0L", own.T0L), Read("T1L", own.T1L), reset) { Period = Read("Period", own.Period) };
    }
}
